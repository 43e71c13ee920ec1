using System.Runtime.InteropServices;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// Is shown every position that differs, a few at a time, from several threads and in no fixed order.
/// </summary>
internal delegate void DifferenceListener(IReadOnlyList<PositionDifference> positions);

/// <summary>
/// One portfolio's own differences. One wrong rate can make a million, so all are added up by cause and passed on to
/// the listener, and only those are kept that someone will look at: the largest, the largest of each cause, and those
/// that could break the control.
/// </summary>
/// <param name="portfolio">Its name.</param>
/// <param name="listener">Gets them all.</param>
/// <param name="watched">Accounts and securities to keep whatever their size.</param>
internal sealed class DifferenceTally(
    PortfolioId portfolio,
    DifferenceListener listener,
    IReadOnlySet<(AccountId Account, SecurityId Security)> watched
)
{
    public const int MostListed = 5_000;
    public const int MostSuspects = 100;

    // So few that they are dropped before the garbage collector has to move them.
    private const int AtATime = 256;

    private readonly Lock gate = new();
    private readonly LargestPositions largest = new(MostListed),
        suspects = new(MostSuspects),
        miscounted = new(MostSuspects);
    private readonly List<PositionDifference> alwaysKept = [];
    private readonly Dictionary<GroupKey, CauseTally> causes = [];
    private IReadOnlyList<PositionDifference>? kept;

    public int Count { get; private set; }

    public ExceptionTally Exceptions { get; } = new(portfolio);

    /// <summary>The largest of the securities whose quantities differ.</summary>
    public IReadOnlyList<PositionDifference> Miscounted => LargestFirst(miscounted.Positions);

    public decimal Amount => causes.Values.Sum(cause => cause.Amount ?? 0);

    /// <summary>Largest first.</summary>
    public IReadOnlyList<PositionDifference> Kept =>
        kept ??= LargestFirst(
            largest
                .Positions.Concat(suspects.Positions)
                .Concat(alwaysKept)
                .Concat(miscounted.Positions)
                .Concat(Exceptions.Positions)
                .Concat(causes.Values.SelectMany(cause => cause.Positions))
                .Distinct<PositionDifference>(ReferenceEqualityComparer.Instance)
        );

    /// <summary>
    /// By what the positions differ in all, so that those which offset are not lost. What is unexplained comes last.
    /// </summary>
    public IReadOnlyList<CauseGroup> Groups =>
        [
            .. from tally in causes
            let found = tally.Value.Group(portfolio)
            orderby found.Cause == Cause.Unexplained, found.Gross descending, tally.Key
            select found,
        ];

    public static IReadOnlyList<PositionDifference> LargestFirst(IEnumerable<PositionDifference> differences) =>
        [
            .. differences
                .OrderByDescending(difference => Math.Abs(difference.Amount))
                .ThenBy(difference => difference.Account)
                .ThenBy(difference => difference.Security),
        ];

    /// <summary>
    /// May be called from several threads. <paramref name="suspicion"/> ranks those that the position control will be
    /// shown.
    /// </summary>
    public void Add(IEnumerable<PositionDifference> differences, Func<PositionDifference, decimal?>? suspicion = null)
    {
        foreach (var some in differences.Chunk(AtATime))
        {
            listener(some);
            lock (gate)
            {
                foreach (var position in some)
                {
                    Add(position, suspicion?.Invoke(position));
                }
            }
        }
    }

    private void Add(PositionDifference position, decimal? suspicion)
    {
        kept = null;
        Count++;
        largest.Consider(position, position.Amount);
        Exceptions.Add(position);
        if (position.DiffersInQuantity())
        {
            miscounted.Consider(position, position.Amount);
        }

        if (suspicion is { } rank)
        {
            suspects.Consider(position, rank);
        }

        var isWatched = watched.Count > 0 && watched.Contains((position.Account, position.Security));
        if (!position.Security.IsGiven || isWatched)
        {
            alwaysKept.Add(position);
        }

        for (var at = 0; at < position.Causes.Count; at++)
        {
            var cause = position.Causes[at];
            var key = GroupKey.Of(position, cause);
            ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(causes, key, out _);
            tally ??= new CauseTally(cause, key.HeldBy);
            tally.Add(position, cause.Amount);
        }
    }

    /// <summary>What the positions of a group have in common. Each missing account is a group of its own.</summary>
    private readonly record struct GroupKey(
        Cause Cause,
        Party? Party,
        bool IsExpected,
        Party? HeldBy,
        AccountId? Account
    ) : IComparable<GroupKey>
    {
        public static GroupKey Of(PositionDifference position, PositionCause cause)
        {
            var isOneSided = cause.Cause is Cause.MissingPosition or Cause.AccrualEstimate;
            var holder = position.Ours.Count > 0 ? Funds.Party.Custodian : Funds.Party.Manager;
            var account = cause.Cause == Cause.MissingAccount ? position.Account : null;
            return new(cause.Cause, cause.Party, cause.IsExpected, isOneSided ? holder : null, account);
        }

        public int CompareTo(GroupKey other)
        {
            var order = SortKey().CompareTo(other.SortKey());
            return order != 0 ? order : Comparer<AccountId>.Default.Compare(Account, other.Account);
        }

        private (int, string, string?, bool, string?) SortKey() =>
            (Cause.PlaceInTheWalk(), Cause.Code(), Party?.Code(), IsExpected, HeldBy?.Code());
    }
}
