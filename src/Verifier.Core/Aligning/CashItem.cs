using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>One thing that may net in an account's cash: a line, or what has accrued inside a position.</summary>
internal sealed class CashItem(Currency currency, IReadOnlyList<HoldingsRow> ours, IReadOnlyList<HoldingsRow> theirs)
{
    public Currency Currency { get; } = currency;

    /// <summary>Each row as so many units of the currency.</summary>
    public IReadOnlyList<HoldingsRow> Ours { get; } = ours;

    public IReadOnlyList<HoldingsRow> Theirs { get; } = theirs;

    /// <summary>Ours less theirs, in its own currency.</summary>
    public decimal Amount { get; } = (ours.Quantity() ?? 0) - (theirs.Quantity() ?? 0);

    /// <summary>The same in base currency.</summary>
    public decimal Value { get; } = (ours.Value() ?? 0) - (theirs.Value() ?? 0);

    /// <summary>How far rounding may have moved its amount.</summary>
    public decimal Slack { get; init; }

    /// <summary>What it is compared as if nothing offsets it. None for cash itself.</summary>
    public LikePosition? Alone { get; init; }

    /// <summary>For an amount inside a position: the position without it.</summary>
    public LikePosition? Emptied { get; init; }

    public bool IsBondsInterest => Emptied?.Any.IsBond == true;
}
