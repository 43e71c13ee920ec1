using Verifier.Core.Books;
using Verifier.Core.Funds;

namespace Verifier.Core.Causes;

/// <summary>One party's holdings in an account, now and at the last close.</summary>
internal sealed class Side(AccountHoldings? now, AccountHoldings? before) : IDisposable
{
    private PositionIndex? earlier;

    public AccountHoldings? Now { get; } = now;

    public bool HasLastMonth => before is not null;

    public BookingBasis Basis => Now?.Source.Basis ?? BookingBasis.Trade;

    public Position? LastMonth(string security) => before is null ? null : (earlier ??= new PositionIndex(before)).Find(before.Symbols.Number(security));

    public void Dispose()
    {
        earlier?.Dispose();
        earlier = null;
    }
}

/// <summary>What can be brought to bear on one account's differences. For two files alone, that is only the two sides.</summary>
internal sealed record Clues(string BaseCurrency, Tolerances Tolerances, Side Ours, Side Theirs)
{
    /// <summary>The custodian's transactions of the month by security. None if it sent none for the account.</summary>
    public ILookup<string, Transaction>? Moves { get; init; }

    public ILookup<string, Transaction> Unsettled { get; init; } = Enumerable.Empty<Transaction>().ToLookup(trade => trade.Security);

    public Func<string, Observation?> MarketRate { get; init; } = _ => null;

    /// <summary>What the custodian's own opening and transactions say that it should hold.</summary>
    public decimal? RolledQuantity(string security) =>
        Moves is null || !Ours.HasLastMonth ? null : (Ours.LastMonth(security) is { } last ? last.Quantity : 0) + Moves[security].Sum(trade => trade.Quantity);

    /// <summary>How many units each of last month's has become through this month's splits.</summary>
    public decimal SplitRatio(string security) =>
        Moves?[security].Where(trade => trade.IsSplit).Sum(trade => trade.Quantity) is { } added and not 0
        && Ours.LastMonth(security)?.Quantity is { } before and not 0 && (before + added) / before is > 0 and var ratio ? ratio : 1;

    /// <summary>Both parties' positions at the last close, as far as they sent them.</summary>
    public IReadOnlyList<Position> LastMonth(string security) => [.. new[] { Ours.LastMonth(security), Theirs.LastMonth(security) }.OfType<Position>()];

    public bool IsBase(string currency) => currency.Length == 0 || currency == BaseCurrency;

    /// <summary>The one side of which the evidence holds. Of both or neither, it shows nothing.</summary>
    public static Party? OnlyOne(bool ours, bool theirs) => ours == theirs ? null : ours ? Party.Custodian : Party.Manager;
}
