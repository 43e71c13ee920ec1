using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Adds up the positions that differ for one cause, and notes what they all have in common.</summary>
internal sealed class CauseTally(PositionCause kind, Party? heldBy)
{
    /// <summary>As many as a query to a provider lists.</summary>
    public const int MostOfAProvider = 50;

    private const int MostNamed = 3;

    private readonly List<(string? Ours, string? Theirs, LargestPositions Largest)> byProviders = [];
    private int count;
    private decimal gross;
    private string? provider;
    private AccountId? account;
    private Currency? currency;
    private decimal? ours;
    private decimal? theirs;
    private bool isCash;

    /// <summary>None where no position has an amount.</summary>
    public decimal? Amount { get; private set; }

    public IEnumerable<PositionDifference> Positions => byProviders.SelectMany(pair => pair.Largest.Positions);

    public void Add(PositionDifference position, decimal? amount)
    {
        var our = position.Ours.Count > 0 ? position.Ours[0] : null;
        var their = position.Theirs.Count > 0 ? position.Theirs[0] : null;
        var row = our ?? their;
        if (amount is { } known)
        {
            Amount = (Amount ?? 0) + known;
            gross += Math.Abs(known);
        }

        // Each of these is kept for as long as every position has the same.
        var isFirst = count++ == 0;
        var blamed = kind.Party switch
        {
            Party.Custodian => our?.Provider,
            Party.Manager => their?.Provider,
            _ => null,
        };
        provider = isFirst || provider == blamed ? blamed : null;
        account = isFirst || account == position.Account ? position.Account : null;
        currency = isFirst || currency == row?.Currency ? row?.Currency : null;
        ours = isFirst ? FigureOf(position.Ours) : IfStillSo(ours, position.Ours);
        theirs = isFirst ? FigureOf(position.Theirs) : IfStillSo(theirs, position.Theirs);
        isCash = (isFirst || isCash) && row is not null && AssetClasses.IsCash(row.AssetClass, row.Security);
        LargestOf(our?.Provider, their?.Provider).Consider(position, amount ?? 0);
    }

    public CauseGroup Group(PortfolioId portfolio) =>
        new(portfolio, kind.Cause, kind.Party, kind.IsExpected, count, Amount, gross)
        {
            Largest = [.. Named().OrderByDescending(named => Math.Abs(named.Amount ?? 0)).Take(MostNamed)],
            HeldBy = heldBy,
            Provider = provider,
            Account = account,
            Currency = currency,
            Ours = ours == theirs ? null : ours,
            Theirs = ours == theirs ? null : theirs,
            IsCash = isCash,
        };

    private IEnumerable<NamedAmount> Named() =>
        from position in DifferenceTally.LargestFirst(
            Positions.Distinct<PositionDifference>(ReferenceEqualityComparer.Instance)
        )
        from cause in position.Causes
        where (cause.Cause, cause.Party, cause.IsExpected) == (kind.Cause, kind.Party, kind.IsExpected)
        let name = position.Name.Length > 0 ? position.Name : position.Security.Code
        select new NamedAmount(name, cause.Amount) { Account = account is null ? position.Account : null };

    private decimal? IfStillSo(decimal? figure, IReadOnlyList<HoldingsRow> rows) =>
        figure is not null && figure == FigureOf(rows) ? figure : null;

    private LargestPositions LargestOf(string? our, string? their)
    {
        foreach (var pair in byProviders)
        {
            if (pair.Ours == our && pair.Theirs == their)
            {
                return pair.Largest;
            }
        }

        byProviders.Add((our, their, new LargestPositions(MostOfAProvider)));
        return byProviders[^1].Largest;
    }

    /// <summary>
    /// The figure that the cause is about: the rows' sum for a quantity or an accrual, and else the one that they
    /// share.
    /// </summary>
    private decimal? FigureOf(IReadOnlyList<HoldingsRow> rows)
    {
        decimal? figure = null;
        for (var at = 0; at < rows.Count; at++)
        {
            var row = rows[at];
            figure = kind.Cause switch
            {
                Cause.Quantity or Cause.CorporateAction or Cause.Sign => at == 0 ? row.Quantity : figure + row.Quantity,
                Cause.AccruedInterest or Cause.Income => figure + row.Accrued?.Amount ?? figure ?? row.Accrued?.Amount,
                Cause.Price or Cause.StalePrice or Cause.PriceScale => at == 0 || figure == row.Price
                    ? row.Price
                    : null,
                Cause.FxRate or Cause.FxInverted => at == 0 || figure == row.Rate?.Value ? row.Rate?.Value : null,
                _ => null,
            };
        }

        return figure;
    }
}
