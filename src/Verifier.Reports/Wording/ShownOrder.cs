using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Results;
using Verifier.Core.Review;

namespace Verifier.Reports.Wording;

/// <summary>The order in which tables and lists show a set of choices.</summary>
internal static class ShownOrder
{
    public static IReadOnlyList<CheckStatus> Statuses { get; } =
    [CheckStatus.Agreed, CheckStatus.Noted, CheckStatus.Break, CheckStatus.NotRun];

    public static IReadOnlyList<ReturnPeriod> Periods { get; } =
    [ReturnPeriod.Month, ReturnPeriod.Qtd, ReturnPeriod.Ytd];

    public static IReadOnlyList<Measure> Measures { get; } = [Measure.Portfolio, Measure.Benchmark, Measure.Relative];

    public static IReadOnlyList<Decision> Decisions { get; } =
    [Decision.Explained, Decision.Queried, Decision.AwaitingCorrection, Decision.Unresolved];

    public static IReadOnlyList<Nature> Natures { get; } =
    [Nature.Error, Nature.Open, Nature.Reversal, Nature.Timing, Nature.Method];

    public static IReadOnlyList<Blame> Parties { get; } = [Blame.Custodian, Blame.Manager, Blame.Both];

    public static IReadOnlyList<LimitStatus> LimitStatuses { get; } =
    [LimitStatus.Within, LimitStatus.Breach, LimitStatus.NotMeasurable];

    /// <summary>The breaches, then those that are kept, then those that could not be measured.</summary>
    public static IEnumerable<LimitResult> BreachesFirst(IEnumerable<LimitResult> limits) =>
        limits
            .OrderBy(limit => limit.Status != LimitStatus.Breach)
            .ThenBy(limit => limit.Status == LimitStatus.NotMeasurable);

    public static int PlaceOf<T>(this IReadOnlyList<T> order, T choice) => order.ToList().IndexOf(choice);
}
