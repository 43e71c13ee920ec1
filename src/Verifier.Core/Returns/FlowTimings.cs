using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Returns;

/// <summary>The day at whose end a flow counts, under each timing.</summary>
internal static class FlowTimings
{
    /// <summary>The day that decides which sub-period a flow belongs to.</summary>
    public static LocalDate DayOf(this FlowTiming timing, LocalDate date) =>
        timing == FlowTiming.NextDay ? date.NextWeekday() : date;

    /// <summary>
    /// The day from whose end a flow is weighted. One at the start of its day counts from the evening before, or from
    /// the last valuation if no market has been open since.
    /// </summary>
    public static LocalDate WeightedFrom(this FlowTiming timing, DatedAmount flow, LocalDate? lastValuation)
    {
        var isAtStart = timing == FlowTiming.StartOfDay || (timing == FlowTiming.InflowsFirst && flow.Amount > 0);
        if (!isAtStart)
        {
            return timing.DayOf(flow.Date);
        }

        var eve = flow.Date.PlusDays(-1);
        return lastValuation is { } valued && !MonthEnds.BusinessDayBetween(valued, eve) ? valued : eve;
    }
}
