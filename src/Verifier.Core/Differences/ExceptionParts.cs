using Verifier.Core.Aligning;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Adds up the causes that make one exception.</summary>
internal sealed class ExceptionParts
{
    private readonly SortedSet<string> custodians = new(StringComparer.Ordinal);
    private readonly SortedSet<string> managers = new(StringComparer.Ordinal);
    private (PositionDifference Position, PositionCause Cause)? lead;
    private PositionDifference? latest;
    private string? latestCustodian;
    private bool isOfOneAccount = true;
    private int securities;
    private decimal amount;
    private decimal ofSecurities;
    private decimal gross;
    private decimal misstatedLessAmount;
    private decimal atOurPricesLessAmount;
    private decimal? cash;

    public int Count { get; private set; }

    public void Add(PositionDifference position, PositionCause cause)
    {
        var part = cause.Amount ?? 0;
        var isCashLeg = IsCashLeg(position, cause);
        amount += part;
        gross += Math.Abs(part);
        atOurPricesLessAmount += (cause.AtOurPrices - part) ?? 0;
        if (isCashLeg)
        {
            cash = (cash ?? 0) + cause.Cash;
        }
        else
        {
            ofSecurities += part;
        }

        if (cause.Misstated is { } misstated && cause.Party is { } party)
        {
            misstatedLessAmount += (party == Party.Custodian ? misstated : -misstated) - part;
        }

        if (!ReferenceEquals(position, latest))
        {
            latest = position;
            Count++;
            securities += isCashLeg || (position.Kind == PositionKind.Derivatives && lead is not null) ? 0 : 1;
            NoteProviders(position);
        }

        isOfOneAccount &= lead is null || lead.Value.Position.Account == position.Account;
        if (lead is not var (leader, leading) || Leads(position, cause, leader, leading))
        {
            lead = (position, cause);
        }
    }

    public ExceptionItem Item(string id)
    {
        var (position, cause) = lead ?? throw new InvalidOperationException(id);
        var isOfOne = securities <= 1 && cause.Cause != Cause.MissingAccount && cause.Nature.IsReal();
        var party = cause.Nature == Nature.Error ? ExceptionItem.BlameOf(cause.Party) : null;
        var row = position.Ours.Concat(position.Theirs).FirstOrDefault();
        var size = Math.Abs(
            securities > 1
                ? (cause.Nature.IsReal() ? gross : amount)
                : cause.Stake ?? (securities == 0 ? amount : ofSecurities)
        );
        var (ours, theirs) = isOfOne || cause.Cause.IsOfRate() ? FiguresOf(position, cause) : default;
        return new ExceptionItem(id, position.Portfolio, cause.Cause, cause.Nature, party, Rounding.To(size, 2), amount)
        {
            Account = isOfOneAccount ? position.Account : AccountId.None,
            Security = isOfOne ? position.Security : SecurityId.None,
            Name =
                cause.Cause == Cause.MissingAccount ? ""
                : position.Name.Length > 0 ? position.Name
                : position.Security.Code,
            Count = Math.Max(securities, 1),
            Currency = row?.Currency ?? Currency.Unstated,
            Ours = ours,
            Theirs = theirs,
            Cash = cash,
            OurError =
                party == Blame.Custodian ? Rounding.To(amount + misstatedLessAmount + atOurPricesLessAmount, 2) : 0,
            TheirError = party == Blame.Manager ? -Rounding.To(amount + misstatedLessAmount, 2) : 0,
            Custodians = [.. custodians],
            Managers = [.. managers],
            Detail = cause.Detail,
            Evidence = [.. position.EvidenceOf(cause).Take(ExceptionItem.MostOrigins)],
        };
    }

    private static bool IsCashLeg(PositionDifference position, PositionCause cause) =>
        position.Kind == PositionKind.Cash && cause.Cash is not null;

    // A quantity leads what follows from it. Among the rest the largest leads, whatever order they came in.
    private static bool Leads(
        PositionDifference position,
        PositionCause cause,
        PositionDifference leader,
        PositionCause leading
    )
    {
        static int Rank(PositionDifference of, PositionCause part) =>
            IsCashLeg(of, part) ? 0
            : part.Cause.IsOfQuantity() ? 2
            : 1;

        var order = Rank(position, cause).CompareTo(Rank(leader, leading));
        order = order != 0 ? order : Math.Abs(cause.Amount ?? 0).CompareTo(Math.Abs(leading.Amount ?? 0));
        order = order != 0 ? order : leader.Account.CompareTo(position.Account);
        return (order != 0 ? order : leader.Security.CompareTo(position.Security)) > 0;
    }

    private static (decimal? Ours, decimal? Theirs) FiguresOf(PositionDifference position, PositionCause cause)
    {
        var (our, their) = (position.Ours.ElementAtOrDefault(0), position.Theirs.ElementAtOrDefault(0));
        return cause switch
        {
            { Detail: AccruedDiffers accrued } => (accrued.Ours, accrued.Theirs),
            { Cause: Cause.AccrualEstimate } => (position.OurValue, position.TheirValue),
            { Cause: Cause.Price or Cause.StalePrice or Cause.PriceScale } => (our?.Price, their?.Price),
            { Cause: Cause.FxRate or Cause.FxInverted } => (our?.Rate?.Value, their?.Rate?.Value),
            _ when cause.Cause.IsOfQuantity() => (position.OurQuantity, position.TheirQuantity),
            _ => default,
        };
    }

    private void NoteProviders(PositionDifference position)
    {
        // A million positions have the same two providers.
        if (position.Ours is [var our, ..] && !ReferenceEquals(our.Provider, latestCustodian))
        {
            custodians.Add(latestCustodian = our.Provider);
        }

        if (position.Theirs is [var their, ..] && managers.Count == 0)
        {
            managers.Add(their.Provider);
        }
    }
}
