namespace Verifier.Core.Values;

/// <summary>From the end of one day to the end of a later one.</summary>
internal sealed record ValuationPeriod(LocalDate Opening, LocalDate Closing)
{
    public bool Contains(LocalDate date) => date > Opening && date <= Closing;

    /// <summary>The date itself, if it is within the period.</summary>
    public LocalDate NearestDayTo(LocalDate date) => LocalDate.Min(LocalDate.Max(date, Opening.PlusDays(1)), Closing);

    /// <summary>The share of the period that is left after a flow at the end of that day.</summary>
    public decimal WeightOf(LocalDate date) =>
        date >= Closing ? 0 : (decimal)Period.DaysBetween(date, Closing) / Period.DaysBetween(Opening, Closing);
}
