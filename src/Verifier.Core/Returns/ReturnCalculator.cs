using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Returns;

internal readonly record struct DatedAmount(LocalDate Date, decimal Amount);

/// <summary>All that a return depends on. A value includes the flows of its day.</summary>
internal sealed record ReturnInputs(
    DatedAmount Opening,
    IReadOnlyList<DatedAmount> Interim,
    DatedAmount Closing,
    IReadOnlyList<DatedAmount> Flows
)
{
    public FlowTiming Timing { get; init; }

    /// <summary>
    /// Last month's flows. Those of its last day count in this month under <see cref="FlowTiming.NextDay"/>.
    /// </summary>
    public IReadOnlyList<DatedAmount> EarlierFlows { get; init; } = [];
}

internal enum SubPeriodFormula
{
    Simple,
    Bai,
    ModifiedDietz,
}

/// <summary>
/// A stretch between two values, with its return as a fraction. Its flows are those after its opening day.
/// </summary>
internal sealed record SubPeriod(
    ValuationPeriod Period,
    decimal OpeningValue,
    decimal ClosingValue,
    SubPeriodFormula Formula,
    decimal Return
);

/// <summary>
/// A return in per cent, with the sub-periods that link to it and what a reader should know about it.
/// </summary>
internal sealed record ReturnWorking(Figure Pct, IReadOnlyList<SubPeriod> SubPeriods, IReadOnlyList<Finding> Notes)
{
    /// <summary>Nearly all of the capital came or went, so that a small amount can move the return far.</summary>
    public bool HasThinCapital { get; init; }
}

/// <summary>The three methods of computing a return from values and flows.</summary>
internal sealed class ReturnCalculator
{
    // Past this multiple of the capital, the day's gain or loss on the flow swamps the return on the capital.
    private const int DwarfingMultiple = 10;

    private readonly ReturnMethod method;
    private readonly List<SubPeriod> subPeriods = [];
    private readonly List<Finding> notes = [];
    private bool hasThinCapital;

    private ReturnCalculator(ReturnMethod method) => this.method = method;

    public static ReturnWorking Compute(ReturnMethod method, ReturnInputs inputs)
    {
        var calculator = new ReturnCalculator(method);
        try
        {
            return calculator.Link(inputs);
        }
        catch (OverflowException)
        {
            return calculator.Without(new CapitalTooSmall());
        }
    }

    private static List<DatedAmount> NetByDay(IEnumerable<DatedAmount> flows)
    {
        var days = flows.GroupBy(
            flow => flow.Date,
            (date, same) => new DatedAmount(date, same.Sum(flow => flow.Amount))
        );
        return [.. days.Where(day => day.Amount != 0).OrderBy(day => day.Date)];
    }

    private ReturnWorking Link(ReturnInputs inputs)
    {
        var timing = inputs.Timing;
        var flows = inputs.EarlierFlows.Concat(inputs.Flows).ToList();
        List<DatedAmount> cuts = [inputs.Opening, .. method == ReturnMethod.Twr ? inputs.Interim : [], inputs.Closing];
        foreach (var (opening, closing) in cuts.Zip(cuts.Skip(1)))
        {
            var period = new ValuationPeriod(opening.Date, closing.Date);
            LocalDate? lastValuation = method == ReturnMethod.Twr ? opening.Date : null;
            var within = flows
                .Where(flow => period.Contains(timing.DayOf(flow.Date)))
                .Select(flow => flow with { Date = timing.WeightedFrom(flow, lastValuation) });
            if (AddSubPeriod(opening, closing, NetByDay(within), isLast: closing == inputs.Closing) is { } obstacle)
            {
                return Without(obstacle);
            }
        }

        // What is lost whole does not come back, so such a value is a fault in the file.
        var totalLoss = subPeriods.Find(subPeriod => subPeriod is { ClosingValue: 0, Return: < -0.9m });
        if (totalLoss is not null && inputs.Closing.Amount != 0)
        {
            return Without(new ValueVanishesAndReturns(totalLoss.Period.Closing));
        }

        if (subPeriods.Count == 0)
        {
            return Without(new NoCapital());
        }

        var linkedPct = Linking.Link(subPeriods.Select(subPeriod => subPeriod.Return * 100));
        return new ReturnWorking(linkedPct, subPeriods, notes) { HasThinCapital = hasThinCapital };
    }

    private ReturnWorking Without(Finding reason) => new(new Gap(MissingInput.MeaningfulReturn, reason), [], notes);

    /// <summary>Gives the reason if the sub-period has no return.</summary>
    private Finding? AddSubPeriod(DatedAmount opening, DatedAmount closing, List<DatedAmount> flows, bool isLast)
    {
        if (opening.Amount == 0)
        {
            // Income that is paid out as it arrives is no capital either.
            var firstInflow = flows.FindIndex(flow => flow.Amount > 0);
            if (firstInflow < 0)
            {
                NoteIncomeWithoutCapital(closing.Amount - flows.Sum(flow => flow.Amount), closing.Date);
                return null;
            }

            if (firstInflow > 0)
            {
                NoteIncomeWithoutCapital(-flows[..firstInflow].Sum(flow => flow.Amount), flows[firstInflow - 1].Date);
            }

            opening = flows[firstInflow];
            flows = flows[(firstInflow + 1)..];
            notes.Add(new StartsAtFirstFlow(opening.Date));
        }

        closing = EndWhenEmptied(closing, flows);
        var period = new ValuationPeriod(opening.Date, closing.Date);
        var formula = FormulaFor(flows, period);
        var isDietz = formula == SubPeriodFormula.ModifiedDietz;
        var gain = closing.Amount - opening.Amount - flows.Sum(flow => flow.Amount);
        var weightedFlows = isDietz ? flows.Sum(flow => period.WeightOf(flow.Date) * flow.Amount) : 0;
        var capital = opening.Amount + weightedFlows;
        if (capital <= 0)
        {
            return new CapitalNotPositive(IsAverage: isDietz, opening.Date, capital);
        }

        var solved =
            formula == SubPeriodFormula.Bai
                ? BaiRate.Solve(period, opening.Amount, closing.Amount, flows)
                : gain / capital;
        if (solved is not { } rate)
        {
            return new NoBaiRate(opening.Amount, closing.Amount, closing.Date);
        }

        if (formula == SubPeriodFormula.Bai && method == ReturnMethod.Twr)
        {
            notes.Add(new SubPeriodUsesBai(period.Opening, period.Closing));
        }

        NoteLargeFlows(opening.Amount, flows, ends: isLast || closing.Amount == 0 ? closing.Date : null);
        subPeriods.Add(new SubPeriod(period, opening.Amount, closing.Amount, formula, rate));
        return null;
    }

    private SubPeriodFormula FormulaFor(List<DatedAmount> flows, ValuationPeriod period)
    {
        if (method == ReturnMethod.ModifiedDietz)
        {
            return SubPeriodFormula.ModifiedDietz;
        }

        if (flows.Exists(flow => flow.Date > period.Opening && flow.Date < period.Closing))
        {
            return SubPeriodFormula.Bai;
        }

        // A flow at the very opening has the weight 1, and so joins the opening value.
        var joinsTheOpening = flows.Exists(flow => flow.Date < period.Closing);
        return joinsTheOpening ? SubPeriodFormula.ModifiedDietz : SubPeriodFormula.Simple;
    }

    /// <summary>
    /// A withdrawal on the day that the period <paramref name="ends"/> leaves no time for a small remainder to count.
    /// </summary>
    private void NoteLargeFlows(decimal opening, List<DatedAmount> flows, LocalDate? ends)
    {
        var capital = opening;
        foreach (var flow in flows)
        {
            var left = capital + flow.Amount;
            if (flow.Amount > DwarfingMultiple * opening)
            {
                notes.Add(new FlowDwarfsCapital(flow.Amount, flow.Date, opening));
                hasThinCapital = true;
            }
            else if (flow.Amount < 0 && flow.Date != ends && left * DwarfingMultiple < capital)
            {
                notes.Add(new FlowLeavesLittleCapital(flow.Amount, flow.Date));
                hasThinCapital = true;
            }

            capital = left;
        }
    }

    // A portfolio that ends with nothing after a withdrawal had nothing from that day on: a valuation date of its own.
    private DatedAmount EndWhenEmptied(DatedAmount closing, List<DatedAmount> flows)
    {
        if (closing.Amount != 0 || flows is not [.., { Amount: < 0 } last] || last.Date == closing.Date)
        {
            return closing;
        }

        var endsPeriod = method == ReturnMethod.Twr;
        notes.Add(new EverythingWithdrawn(last.Date, endsPeriod));
        return endsPeriod ? closing with { Date = last.Date } : closing;
    }

    private void NoteIncomeWithoutCapital(decimal income, LocalDate date)
    {
        if (income != 0)
        {
            notes.Add(new IncomeWithoutCapital(income, date));
        }
    }
}
