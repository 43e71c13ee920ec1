using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>What has accrued is a bond's interest, or else income such as a dividend.</summary>
internal sealed class AccruedRule : ICauseRule<AccruedDifference>
{
    public PositionCause? Recognise(AccruedDifference difference)
    {
        var cause = difference.IsBond ? Cause.AccruedInterest : Cause.Income;
        return new(cause, difference.Amount, null, new AccruedDiffers(difference.Ours, difference.Theirs), [])
        {
            Nature = difference.IsWithinModel ? Nature.Method : Nature.Open,
        };
    }
}

[StoredAs("accrued-differs", "ours", "theirs")]
internal sealed record AccruedDiffers(decimal Ours, decimal Theirs) : Finding;
