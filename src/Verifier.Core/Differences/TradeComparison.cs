using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// Holds the two parties' transactions in one account against each other, a security at a time and net, so that fills,
/// cancellations and rebookings are no difference.
/// </summary>
internal sealed class TradeComparison
{
    // A side with no income at all, where the other has this many rows of it, leaves income out of its files.
    private const int FewestForAHabit = 3;

    private readonly TradeLists lists;
    private readonly AccountEvidence evidence;
    private readonly MatchingTerms terms;
    private readonly ILookup<SecurityId, Transaction> ours;
    private readonly ILookup<SecurityId, Transaction> theirs;
    private readonly Dictionary<SecurityId, SecurityId> theirCodes = [];
    private readonly Dictionary<SecurityId, PositionCause> miscounted = [];
    private readonly HashSet<SecurityId> inOtherUnits = [];
    private readonly Lazy<List<TradeDifference>> differences;
    private ILookup<string, TradeDifference>? incomeApart;

    public TradeComparison(AccountId account, TradeLists lists, AccountEvidence evidence, MatchingTerms terms)
    {
        (Account, this.lists, this.evidence, this.terms) = (account, lists, evidence, terms);
        static bool LeavesOut(TradeList side, TradeList other) =>
            !side.ListsIncome && other.OfTheMonth.Count(trade => trade.IsIncome) >= FewestForAHabit;
        ComparesIncome = !LeavesOut(lists.Ours, lists.Theirs) && !LeavesOut(lists.Theirs, lists.Ours);
        ILookup<SecurityId, Transaction> InSecurities(TradeList side) =>
            side
                .OfTheMonth.Where(trade => IsCompared(trade) && (ComparesIncome || !trade.IsIncome))
                .ToLookup(trade => trade.Security);
        (ours, theirs) = (InSecurities(lists.Ours), InSecurities(lists.Theirs));
        differences = new(Compare);
    }

    public AccountId Account { get; }

    public bool ComparesIncome { get; }

    /// <summary>To be asked for once the account's securities have been noted.</summary>
    public IReadOnlyList<TradeDifference> Differences => differences.Value;

    /// <summary>
    /// Takes note of how the holdings were paired, and of a difference in quantity that the trades may be behind.
    /// </summary>
    public void Note(LikePosition like, List<PositionCause> causes)
    {
        if (
            like.Kind is not (PositionKind.Security or PositionKind.Contract)
            || !(ours.Contains(like.OurCode) || theirs.Contains(like.TheirCode))
        )
        {
            return;
        }

        if (like.OurCode != like.TheirCode)
        {
            theirCodes[like.OurCode] = like.TheirCode;
        }

        if (like.Theirs is { } their && their.Quantity != their.Rows.Quantity())
        {
            inOtherUnits.Add(like.OurCode);
        }

        if (causes.Find(cause => cause.Cause.IsOfQuantity() && !cause.IsExpected) is { } ofQuantity)
        {
            miscounted[like.OurCode] = ofQuantity;
        }
    }

    /// <summary>The custodian's income in a security less the manager's, or null if income is not compared.</summary>
    public decimal? IncomeApart(SecurityId security) =>
        ComparesIncome && lists.Theirs.ListsIncome
            ? (
                incomeApart ??= Differences
                    .Where(one => one.Detail.IsIncome)
                    .ToLookup(one => Isins.WholeOf(one.Security))
            )[Isins.WholeOf(security)]
                .Sum(one => one.Detail.CashApart())
            : null;

    /// <summary>What the differences that are in no position may have done to the parties' cash.</summary>
    public IEnumerable<CashLeg> Legs() =>
        from difference in Differences
        where !difference.IsKnownOtherwise && difference.Detail.CashApart() != 0
        let cause = new PositionCause(
            difference.Cause,
            null,
            difference.Party,
            difference.Detail,
            [.. difference.Evidence]
        )
        {
            Exception = difference.Exception,
        }
        select new CashLeg(difference.Detail.Currency, difference.Detail.CashApart(), IsEstimate: false, cause)
        {
            Likelihood =
                difference.MayBeTiming || difference.Detail.QuantityApart() != 0
                    ? Likelihood.Possible
                    : Likelihood.Likely,
        };

    private static bool IsCompared(Transaction trade) =>
        trade is { IsOfASecurity: true, IsOwnersCash: false, IsFee: false };

    private List<TradeDifference> Compare()
    {
        using var ourSide = evidence.Ours.Reopened();
        using var theirSide = evidence.Theirs.Reopened();
        var earlier = new Lazy<EarlierPairs>(() =>
            new EarlierPairs(ourSide, theirSide, terms.Aligning.HandedOn[Account])
        );
        var judge = new TradeJudge(Account, evidence with { Ours = ourSide, Theirs = theirSide }, lists, terms);
        var found = new List<TradeDifference>();
        foreach (var (our, their) in TradedCodes.Pair(ours, theirs, theirCodes, earlier))
        {
            foreach (var isIncome in (bool[])[false, true])
            {
                List<Transaction> Of(IEnumerable<Transaction> trades) =>
                    [.. trades.Where(trade => trade.IsIncome == isIncome)];
                var traded = new TradedSecurity(our, their, Of(ours[our]), Of(theirs[their]), isIncome)
                {
                    IsInOtherUnits = inOtherUnits.Contains(our),
                    Miscounted = miscounted.GetValueOrDefault(our),
                };
                if (judge.Judge(traded) is { } difference)
                {
                    found.Add(difference);
                }
            }
        }

        return found;
    }
}
