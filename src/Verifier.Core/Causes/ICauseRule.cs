namespace Verifier.Core.Causes;

internal interface ICauseRule;

/// <summary>Knows one cause when it sees it, at one step of the walk from their position to ours.</summary>
/// <typeparam name="TDifference">What differs at that step, such as a <see cref="PriceDifference"/>.</typeparam>
internal interface ICauseRule<in TDifference> : ICauseRule
{
    /// <summary>None if the evidence does not show this cause.</summary>
    PositionCause? Recognise(TDifference difference);
}
