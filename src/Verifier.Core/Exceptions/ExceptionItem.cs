using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Exceptions;

/// <summary>Who the evidence shows to be wrong.</summary>
internal enum Blame
{
    Custodian,
    Manager,
    Both,
}

/// <summary>One thing that happened, however many checks, rows and months it touches.</summary>
/// <param name="Id">It lasts until the files show the exception mended.</param>
/// <param name="Portfolio">The one that holds the account.</param>
/// <param name="Cause">What happened.</param>
/// <param name="Nature">What it means for the figures.</param>
/// <param name="Party">Who is wrong in an error, or was in the error that a reversal mends.</param>
/// <param name="Size">The amount at stake in base currency. It is never negative.</param>
/// <param name="ValueEffect">Its part of the difference in closing value, ours less theirs.</param>
internal sealed record ExceptionItem(
    string Id,
    PortfolioId Portfolio,
    Cause Cause,
    Nature Nature,
    Blame? Party,
    decimal Size,
    decimal ValueEffect
)
{
    /// <summary>As many rows as a reader would look up.</summary>
    public const int MostOrigins = 12;

    /// <summary>Not given where it spans several.</summary>
    public AccountId Account { get; init; } = AccountId.None;

    /// <summary>The custodian's identifier, or else the manager's. Not given where it spans several.</summary>
    public SecurityId Security { get; init; } = SecurityId.None;

    /// <summary>Of the security, or of the largest of several.</summary>
    public string Name { get; init; } = "";

    /// <summary>How many positions or flows it takes in.</summary>
    public int Count { get; init; } = 1;

    /// <summary>For a flow.</summary>
    public LocalDate? Date { get; init; }

    /// <summary>That of its price, rate or cash.</summary>
    public Currency Currency { get; init; } = Currency.Unstated;

    /// <summary>The custodian's quantity, price, rate or amount: whichever the cause is about.</summary>
    public decimal? Ours { get; init; }

    public decimal? Theirs { get; init; }

    /// <summary>What it does to the account's cash, ours less theirs, in its currency.</summary>
    public decimal? Cash { get; init; }

    /// <summary>By how much it overstates the custodians' closing value.</summary>
    public decimal OurError { get; init; }

    /// <summary>By how much it overstates the manager's.</summary>
    public decimal TheirError { get; init; }

    /// <summary>
    /// On its portfolio's return for the month. For an error it is by how much the wrong party's is too high, and else
    /// it is ours less theirs.
    /// </summary>
    public decimal? EffectBp { get; init; }

    /// <summary>The ids of the checks that break or are noted because of it.</summary>
    public IReadOnlyList<string> Checks { get; init; } = [];

    /// <summary>The providers of its rows, or of the files that lack them.</summary>
    public IReadOnlyList<string> Custodians { get; init; } = [];

    public IReadOnlyList<string> Managers { get; init; } = [];

    public Finding? Detail { get; init; }

    public IReadOnlyList<Origin> Evidence { get; init; } = [];

    /// <summary>The providers that can answer for it: the party in error, or both if it is open.</summary>
    public IReadOnlyList<string> WhoCanAnswer() =>
        !Nature.IsReal()
            ? []
            : [.. (Party == Blame.Manager ? [] : Custodians).Union(Party == Blame.Custodian ? [] : Managers)];

    /// <summary>None if nobody is shown to be wrong, or both are.</summary>
    public Party? SolePartyAtFault() =>
        Party switch
        {
            Blame.Custodian => Funds.Party.Custodian,
            Blame.Manager => Funds.Party.Manager,
            _ => null,
        };

    public static Blame? BlameOf(Party? party) =>
        party switch
        {
            Funds.Party.Custodian => Blame.Custodian,
            Funds.Party.Manager => Blame.Manager,
            _ => null,
        };

    /// <summary>
    /// Errors and open items together, then reversals, timing and method, each with the largest first.
    /// </summary>
    public static IReadOnlyList<ExceptionItem> InOrder(IEnumerable<ExceptionItem> items) =>
        [
            .. items
                .OrderBy(item => item.Nature.IsReal() ? Nature.Error : item.Nature)
                .ThenByDescending(item => item.Size)
                .ThenBy(item => item.Id, StringComparer.Ordinal),
        ];
}
