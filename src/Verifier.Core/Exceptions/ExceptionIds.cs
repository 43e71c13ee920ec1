using NodaTime.Text;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Exceptions;

/// <summary>What an exception is about. Its cause may change from month to month, and this does not.</summary>
internal enum Topic
{
    Quantity,
    Price,
    Accrued,
    Value,
    Cash,
    CashRoll,
    Derivatives,
    Rest,
    Flow,
    Return,
    Income,
    Trade,
    Expense,
    Statement,

    // One of these takes in any number of positions.
    Rate,
    Account,
    File,
}

/// <summary>
/// Makes exceptions' ids, such as <c>2025-02/price/N-1001/DE0007164600</c>: the month in which it was first found, its
/// topic, and where it is. One that last month had keeps its id.
/// </summary>
internal sealed class ExceptionIds(YearMonth? month, IEnumerable<ExceptionItem> lastMonth)
{
    private static readonly string[] SharedTopics = [Topic.Rate.Code(), Topic.Account.Code(), Topic.File.Code()];

    private readonly string prefix = month is { } known ? YearMonthPattern.Iso.Format(known) + "/" : "";

    private readonly ILookup<string, ExceptionItem> earlier = lastMonth
        .Where(item => item.Nature.IsReal())
        .ToLookup(item => WithoutMonth(item.Id));

    private readonly ILookup<AccountId, ExceptionItem> byAccount = lastMonth
        .Where(item => item.Nature.IsReal())
        .ToLookup(item => item.Account);

    public bool HasAny => earlier.Count > 0;

    /// <summary>Last month's errors and open items.</summary>
    public IEnumerable<ExceptionItem> Earlier => earlier.SelectMany(same => same);

    /// <summary>Timing and method have one exception for each portfolio and cause.</summary>
    public static string OfNoise(Nature nature, PortfolioId portfolio, Cause cause) =>
        Join([nature.Code(), portfolio.Code, cause.Code()]);

    public static string OfReversal(string id) => $"{Nature.Reversal.Code()}/{id}";

    /// <summary>None for timing, method and reversals.</summary>
    public static YearMonth? MonthOf(string id) =>
        YearMonthPattern.Iso.Parse(id.Split('/')[0]) is { Success: true } first ? first.Value : null;

    public static Topic? TopicOf(string id) => Codes.Parse<Topic>(WithoutMonth(id).Split('/')[0]);

    public static bool IsShared(string id)
    {
        var rest = id.AsSpan(StartOfTopic(id));
        return SharedTopics.Contains(rest[..Math.Max(rest.IndexOf('/'), 0)].ToString());
    }

    /// <summary>An error of the other party's is another thing, though it be in the same place.</summary>
    public string Of(Topic topic, Party? party, params ReadOnlySpan<string> place)
    {
        var key = Join([topic.Code(), .. place]);
        var blame = ExceptionItem.BlameOf(party);
        var same = earlier[key]
            .FirstOrDefault(item => blame is null || item.Party is null or Blame.Both || item.Party == blame);
        return same?.Id ?? prefix + key;
    }

    /// <summary>For what belongs to its month alone.</summary>
    public string OfThisMonth(Topic topic, params ReadOnlySpan<string> place) =>
        prefix + Join([topic.Code(), .. place]);

    public IEnumerable<ExceptionItem> EarlierIn(AccountId account) => byAccount[account];

    /// <summary>What an exception was last month. Null if it is new.</summary>
    public ExceptionItem? LastMonth(string id) => earlier[WithoutMonth(id)].FirstOrDefault(item => item.Id == id);

    public ExceptionItem? LastMonth(Topic topic, params ReadOnlySpan<string> place) =>
        earlier.Count == 0 ? null : earlier[Join([topic.Code(), .. place])].FirstOrDefault();

    private static string WithoutMonth(string id) => id[StartOfTopic(id)..];

    private static int StartOfTopic(string id) => id is [>= '0' and <= '9', ..] ? id.IndexOf('/') + 1 : 0;

    private static string Join(string[] parts) =>
        string.Join('/', parts.Where(part => part.Length > 0).Select(part => part.Replace('/', '\u2215')));
}
