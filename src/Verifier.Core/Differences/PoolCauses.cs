using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>The causes of what is compared as a whole, and has no quantity and price to walk through.</summary>
internal static class PoolCauses
{
    /// <summary>None for anything else.</summary>
    public static PositionCause? Of(LikePosition like, Tolerances tolerances)
    {
        if (!like.Kind.IsPool())
        {
            return null;
        }

        var (ours, theirs) = (like.Ours?.Value ?? 0, like.Theirs?.Value ?? 0);
        if (like.Kind != PositionKind.Derivatives)
        {
            var cause = like.Kind == PositionKind.InterestOnLines ? Cause.AccruedInterest : Cause.FxRate;
            return new(cause, ours - theirs, null, new AccrualsOffset(ours, theirs), []) { Nature = Nature.Method };
        }

        var limit = tolerances.ModelLimit(Math.Max(Gross(like.Ours), Gross(like.Theirs)));
        return new(Cause.DerivativeValue, ours - theirs, null, new PoolsDiffer(ours, theirs, limit), [])
        {
            Nature = Math.Abs(ours - theirs) <= limit ? Nature.Method : Nature.Open,
        };
    }

    private static decimal Gross(Position? pool) => pool?.Rows.Sum(row => Math.Abs(row.Value?.Amount ?? 0)) ?? 0;
}

[StoredAs("pools-differ", "ours", "theirs", "limit")]
internal sealed record PoolsDiffer(decimal Ours, decimal Theirs, decimal Limit) : Finding;

[StoredAs("accruals-offset", "ours", "theirs")]
internal sealed record AccrualsOffset(decimal Ours, decimal Theirs) : Finding;
