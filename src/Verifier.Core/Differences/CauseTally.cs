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

    private readonly List<(string? Ours, string? Theirs, Largest Largest)> byProviders = [];
    private int count;
    private decimal gross;
    private string? provider;
    private AccountId? account;
    private Currency? currency;
    private decimal? ours,
        theirs;
    private bool isCash;

    /// <summary>None where no position has an amount.</summary>
    public decimal? Amount { get; private set; }

    public IEnumerable<PositionDifference> Positions => byProviders.SelectMany(pair => pair.Largest.Positions);

    public void Add(PositionDifference position, decimal? amount)
    {
        var (our, their) = (
            position.Ours.Count > 0 ? position.Ours[0] : null,
            position.Theirs.Count > 0 ? position.Theirs[0] : null
        );
        var (lot, isFirst) = (our ?? their, count++ == 0);
        if (amount is { } known)
        {
            (Amount, gross) = ((Amount ?? 0) + known, gross + Math.Abs(known));
        }

        var blamed = kind.Party switch
        {
            Party.Custodian => our?.Provider,
            Party.Manager => their?.Provider,
            _ => null,
        };
        provider = isFirst || provider == blamed ? blamed : null;
        account = isFirst || account == position.Account ? position.Account : null;
        currency = isFirst || currency == lot?.Currency ? lot?.Currency : null;
        ours =
            isFirst ? FigureOf(position.Ours)
            : ours is not null && ours == FigureOf(position.Ours) ? ours
            : null;
        theirs =
            isFirst ? FigureOf(position.Theirs)
            : theirs is not null && theirs == FigureOf(position.Theirs) ? theirs
            : null;
        isCash = (isFirst || isCash) && lot is not null && AssetClasses.IsCash(lot.AssetClass, lot.Security);
        LargestOf(our?.Provider, their?.Provider).Consider(position, amount ?? 0);
    }

    public CauseGroup Group(PortfolioId portfolio) =>
        new(portfolio, kind.Cause, kind.Party, kind.IsExpected, count, Amount, gross)
        {
            Largest =
            [
                .. DifferenceTally
                    .LargestFirst(Positions.Distinct<PositionDifference>(ReferenceEqualityComparer.Instance))
                    .SelectMany(position =>
                        position
                            .Causes.Where(cause =>
                                (cause.Cause, cause.Party, cause.IsExpected)
                                == (kind.Cause, kind.Party, kind.IsExpected)
                            )
                            .Select(cause => new NamedAmount(
                                position.Name.Length > 0 ? position.Name : position.Security.Code,
                                cause.Amount
                            )
                            {
                                Account = account is null ? position.Account : null,
                            })
                    )
                    .OrderByDescending(named => Math.Abs(named.Amount ?? 0))
                    .Take(MostNamed),
            ],
            HeldBy = heldBy,
            Provider = provider,
            Account = account,
            Currency = currency,
            Ours = ours == theirs ? null : ours,
            Theirs = ours == theirs ? null : theirs,
            IsCash = isCash,
        };

    private Largest LargestOf(string? our, string? their)
    {
        foreach (var pair in byProviders)
        {
            if (pair.Ours == our && pair.Theirs == their)
            {
                return pair.Largest;
            }
        }

        byProviders.Add((our, their, new Largest(MostOfAProvider)));
        return byProviders[^1].Largest;
    }

    private decimal? FigureOf(IReadOnlyList<Lot> lots)
    {
        decimal? figure = null;
        for (var at = 0; at < lots.Count; at++)
        {
            var lot = lots[at];
            figure = kind.Cause switch
            {
                Cause.Quantity or Cause.CorporateAction or Cause.Sign => at == 0 ? lot.Quantity : figure + lot.Quantity,
                Cause.AccruedInterest or Cause.Income => figure + lot.Accrued?.Amount ?? figure ?? lot.Accrued?.Amount,
                Cause.Price or Cause.StalePrice or Cause.PriceScale => at == 0 || figure == lot.Price
                    ? lot.Price
                    : null,
                Cause.FxRate or Cause.FxInverted => at == 0 || figure == lot.Rate?.Value ? lot.Rate?.Value : null,
                _ => null,
            };
        }

        return figure;
    }
}
