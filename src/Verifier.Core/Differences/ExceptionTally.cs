using System.Runtime.InteropServices;
using Verifier.Core.Aligning;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// Gathers one portfolio's differences into exceptions. Timing, method, a rate and an account each have one, however
/// many positions they take in. Other errors and open items have one for each position, up to a limit past which the
/// smallest are added up by cause.
/// </summary>
internal sealed class ExceptionTally(PortfolioId portfolio)
{
    public const int MostPositions = 5_000;

    private readonly Dictionary<string, ExceptionParts> shared = [];
    private readonly LargestPositions largest = new(MostPositions);
    private readonly Dictionary<(Cause Cause, Nature Nature, Party? Party), Totals> ofSinglePositions = [];

    /// <summary>Those that have an exception of their own.</summary>
    public IEnumerable<PositionDifference> Positions => largest.Positions;

    public void Add(PositionDifference position)
    {
        decimal? stake = null;
        for (var at = 0; at < position.Causes.Count; at++)
        {
            var cause = position.Causes[at];
            if (IsShared(cause))
            {
                ref var parts = ref CollectionsMarshal.GetValueRefOrAddDefault(shared, cause.Exception, out _);
                (parts ??= new()).Add(position, cause);
            }
            else
            {
                stake = Math.Max(stake ?? 0, Math.Abs(cause.Stake ?? cause.Amount ?? 0));
                Count(ofSinglePositions, cause, 1);
            }
        }

        if (stake is { } size)
        {
            largest.Consider(position, size);
        }
    }

    public List<ExceptionItem> Items(ExceptionIds ids)
    {
        var parts = new Dictionary<string, ExceptionParts>(shared);
        var unlisted = new Dictionary<(Cause Cause, Nature Nature, Party? Party), Totals>(ofSinglePositions);

        // In the order in which they were matched, so that a contract comes before its pool.
        foreach (var position in largest.Positions.OrderBy(position => position.Kind == PositionKind.Derivatives))
        {
            foreach (var cause in position.Causes.Where(cause => !IsShared(cause)))
            {
                parts.TryAdd(cause.Exception, new ExceptionParts());
                parts[cause.Exception].Add(position, cause);
                Count(unlisted, cause, -1);
            }
        }

        return
        [
            .. parts.Select(one => one.Value.Item(one.Key)),
            .. unlisted.Where(rest => rest.Value.Count > 0).Select(rest => ItemOf(rest.Key, rest.Value, ids)),
        ];
    }

    private static bool IsShared(PositionCause cause) =>
        !cause.Nature.IsReal() || ExceptionIds.IsShared(cause.Exception);

    private static void Count(Dictionary<(Cause, Nature, Party?), Totals> totals, PositionCause cause, int sign)
    {
        ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(
            totals,
            (cause.Cause, cause.Nature, cause.Party),
            out _
        );
        var amount = cause.Amount ?? 0;
        sums = new(sums.Count + sign, sums.Amount + (sign * amount), sums.Gross + (sign * Math.Abs(amount)));
    }

    private ExceptionItem ItemOf((Cause Cause, Nature Nature, Party? Party) kind, Totals rest, ExceptionIds ids)
    {
        var id = ids.Of(
            Topic.Rest,
            kind.Party,
            portfolio.Code,
            kind.Cause.Code(),
            kind.Nature.Code(),
            kind.Party?.Code() ?? ""
        );
        var party = ExceptionItem.BlameOf(kind.Party);
        return new(
            id,
            portfolio,
            kind.Cause,
            party is null ? Nature.Open : Nature.Error,
            party,
            rest.Gross,
            rest.Amount
        )
        {
            Count = rest.Count,
            OurError = party == Blame.Custodian ? rest.Amount : 0,
            TheirError = party == Blame.Manager ? -rest.Amount : 0,
            Detail = new SmallestAddedUp(rest.Count),
        };
    }

    private readonly record struct Totals(int Count, decimal Amount, decimal Gross);
}

[StoredAs("smallest-added-up", "count")]
internal sealed record SmallestAddedUp(int Count) : Finding;
