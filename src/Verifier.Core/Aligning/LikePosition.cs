using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

internal enum PositionKind
{
    Security,

    /// <summary>An account's cash in one currency, with the receivables and payables that net against it.</summary>
    Cash,

    /// <summary>A line for an amount that is earned or owed, which nothing on the other side offsets.</summary>
    Accrual,

    /// <summary>Accruals that offset but for their exchange rates.</summary>
    AccrualsAcrossCurrencies,

    /// <summary>Bonds' accrued interest, which one side has in the bonds and the other on lines of its own.</summary>
    InterestOnLines,

    /// <summary>All of an account's derivatives.</summary>
    Derivatives,

    /// <summary>One derivative, for its quantity alone. Its value is in the pool.</summary>
    Contract,
}

internal static class PositionKinds
{
    /// <summary>Whether it is compared as a whole, with no one quantity and price.</summary>
    public static bool IsPool(this PositionKind kind) =>
        kind is PositionKind.Derivatives or PositionKind.AccrualsAcrossCurrencies or PositionKind.InterestOnLines;
}

/// <summary>What the two sides have of one thing, shown alike. A side that lacks it is none.</summary>
internal sealed record LikePosition(PositionKind Kind, Position? Ours, Position? Theirs)
{
    /// <summary>Either side's, and ours if we have it.</summary>
    public Position Any => Ours ?? Theirs ?? throw new InvalidOperationException(nameof(Any));

    /// <summary>Whether the sides have it under different identifiers.</summary>
    public bool IsPaired { get; init; }

    /// <summary>For what only one side holds now: the other side's identifier, if it is known.</summary>
    public SecurityId? KnownToOtherAs { get; init; }

    /// <summary>
    /// It shares its code with something else, so transactions and last month's rows say nothing of it.
    /// </summary>
    public bool IsKeptApart { get; init; }

    /// <summary>A side has it under several codes, and the history of one says nothing of the whole.</summary>
    public bool IsJoined { get; init; }

    /// <summary>The side keeps dividends inside its values, so a value beyond the product may be one.</summary>
    public Party? HidesAccruals { get; init; }

    /// <summary>For cash: how far its amount is uncertain, where a part of it was hidden inside a value.</summary>
    public decimal Slack { get; init; }

    public SecurityId OurCode => Ours?.Security ?? KnownToOtherAs ?? Any.Security;

    public SecurityId TheirCode => Theirs?.Security ?? KnownToOtherAs ?? Any.Security;
}
