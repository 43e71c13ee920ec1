using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;
using Verifier.Core.Values;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>Our return of each portfolio, from its values and flows, piece by piece.</summary>
internal sealed class CalculationSheet
{
    // Each step doubles the digits that are right, and the first starts from our own rate.
    private const string StepColumns = "KLMNO";
    private const int RateDecimals = 8;

    private const string Guide =
        "Our returns. Simple: (V1 − V0 − C) / V0. Modified Dietz: (V1 − V0 − C) / (V0 + ΣwC). "
        + "BAI: the r that solves V1 = V0(1 + r) + ΣC(1 + r)^w.";

    private const string BaiGuide =
        "Newton's steps find it from our rate, and the proof is what the equation then misses by: it should be zero.";

    private static readonly Column[] Columns =
    [
        new("Portfolio", 20),
        new("From", 12),
        new("To", 12),
        new("Formula", 15),
        new("Opening value, V0", 16),
        new("Flows, C", 15),
        new("Closing value, V1", 16),
        new("Return, %", 11),
        new("Linked growth", 13),
    ];

    private static readonly Column[] BaiColumns =
    [
        new("BAI proof", 10),
        new("Our rate", 12),
        new("Step 1", 12),
        new("Step 2", 12),
        new("Step 3", 12),
        new("Step 4", 12),
    ];

    private readonly Sheet sheet;
    private readonly Findings findings;
    private readonly ValuesSheet values;
    private readonly FlowsSheet flows;
    private readonly Dictionary<string, string> returns = [];
    private readonly int width;

    public CalculationSheet(Book book, Findings findings, ValuesSheet values, FlowsSheet flows)
    {
        (this.findings, this.values, this.flows) = (findings, values, flows);
        var hasBai = findings.Portfolios.Any(month =>
            month.Working.SubPeriods.Any(subPeriod => FormulaOf(month, subPeriod) == SubPeriodFormula.Bai)
        );
        Column[] columns = hasBai ? [.. Columns, .. BaiColumns] : Columns;
        width = columns.Length;
        sheet = book.Add(Tabs.Calculation, hasBai ? $"{Guide} {BaiGuide}" : Guide, columns);
        sheet.FixedHeader(columns);
        foreach (var month in findings.Portfolios)
        {
            Write(month);
        }
    }

    /// <summary>The cell with a portfolio's return in base currency.</summary>
    public string? ReturnOf(string portfolio) => returns.GetValueOrDefault(portfolio);

    private List<FlowRow> FlowsOf(PortfolioMonth month, SubPeriod subPeriod) =>
        flows.CountingIn(
            month,
            subPeriod,
            month.Working.Notes.Contains(new StartsAtFirstFlow(subPeriod.Period.Opening))
        );

    private static LocalDate WeightedFrom(PortfolioMonth month, SubPeriod subPeriod, FlowRow flow) =>
        month.Portfolio.FlowTiming.WeightedFrom(
            new DatedAmount(flow.Date, 0),
            month.Portfolio.Method == ReturnMethod.Twr ? subPeriod.Period.Opening : null
        );

    // Flows that net to nothing on a day leave a piece simple, but only until someone changes one of them.
    private SubPeriodFormula FormulaOf(PortfolioMonth month, SubPeriod subPeriod)
    {
        var couldTurnBai = subPeriod.Formula == SubPeriodFormula.Simple && subPeriod.Return > -1;
        var hasFlowsWithin = FlowsOf(month, subPeriod)
            .Any(flow => WeightedFrom(month, subPeriod, flow) < subPeriod.Period.Closing);
        return couldTurnBai && hasFlowsWithin ? SubPeriodFormula.Bai : subPeriod.Formula;
    }

    private void Write(PortfolioMonth month)
    {
        var (name, working) = (month.Portfolio.Name, month.Working);
        foreach (var (index, subPeriod) in working.SubPeriods.Index())
        {
            AddSubPeriod(month, subPeriod, index > 0 ? working.SubPeriods[index - 1] : null);
        }

        var method = month.Portfolio.Method switch
        {
            ReturnMethod.Twr => "Time-weighted",
            ReturnMethod.Bai => "BAI",
            _ => "Modified Dietz",
        };
        var linked = working.SubPeriods.Count > 0 ? $"(I{sheet.Next - 1}-1)*100" : null;
        var row = sheet.AddTotal(
            Filled([
                name.Code,
                Date(findings.Period.Opening),
                Date(findings.Period.Closing),
                method,
                .. Blanks(3),
                Live(linked, Percent, working.Pct.Value),
            ])
        );
        returns[name.Code] = sheet.At('H', row);

        var isProvisional = findings.Returns.Any(figure =>
            figure is { IsProvisional: true, Period: ReturnPeriod.Month } && figure.Portfolio == name
        );
        var notes = SheetWords.Join([
            SheetWords.Reason(working.Pct.Gap),
            isProvisional ? SheetWords.Provisional : "",
            month.Portfolio.FlowTiming == FlowTiming.EndOfDay
                ? ""
                : $"Flows are timed {month.Portfolio.FlowTiming.Code()}.",
            .. working.Notes.Select(English.Of),
        ]);
        if (notes.Length > 0)
        {
            sheet.Line(notes, Look.Aside);
        }
    }

    private void AddSubPeriod(PortfolioMonth month, SubPeriod subPeriod, SubPeriod? before)
    {
        var row = sheet.Next;
        var flowRows = FlowsOf(month, subPeriod);
        flowRows.ForEach(flow =>
            flows.Weigh(flow, WeightedFrom(month, subPeriod, flow), from: sheet.At('B', row), to: sheet.At('C', row))
        );

        // With no flow, every formula comes down to the simple one.
        var formula = FormulaOf(month, subPeriod);
        var hasFlows = flowRows.Count > 0;
        var amounts = hasFlows ? flows.Amounts(flowRows) : "";
        var weights = hasFlows ? flows.Weights(flowRows) : "";
        var isBai = hasFlows && formula == SubPeriodFormula.Bai;
        var isDietz = hasFlows && formula == SubPeriodFormula.ModifiedDietz;

        var capital = isDietz ? $"(E{row}+SUMPRODUCT({amounts},{weights}))" : $"E{row}";
        var rate = isBai ? $"{StepColumns[^1]}{row}" : $"(G{row}-E{row}-F{row})/{capital}";
        var growthBefore = before is null ? "" : $"I{row - 1}*";
        Entry[] cells =
        [
            month.Portfolio.Name.Code,
            Date(subPeriod.Period.Opening),
            Date(subPeriod.Period.Closing),
            NameOf(formula),
            Opening(month, subPeriod, before),
            hasFlows ? Live($"SUM({amounts})", Cents) : Number(0, Cents),
            Closing(month, subPeriod),
            Live($"{rate}*100", Percent, subPeriod.Return * 100),
            Live($"{growthBefore}(1+H{row}/100)", RateDecimals),
            .. isBai ? BaiCells(row, amounts, weights, subPeriod.Return) : [],
        ];
        sheet.Add(Filled(cells));
    }

    private static string NameOf(SubPeriodFormula formula) =>
        formula switch
        {
            SubPeriodFormula.Bai => "BAI",
            SubPeriodFormula.Simple => "Simple",
            _ => "Modified Dietz",
        };

    /// <summary>The proof, our rate, and Newton's steps from it. Each step reads the cell to its left.</summary>
    private static Entry[] BaiCells(int row, string amounts, string weights, decimal? ourRate)
    {
        var proof = Live($"ROUND({Miss($"{StepColumns[^1]}{row}")},2)", Cents);
        var steps = StepColumns[..^1].Select(column => Step($"{column}{row}"));
        return [proof, Number(ourRate, RateDecimals).AsAside(), .. steps];

        string Miss(string rate) => $"E{row}*(1+{rate})+SUMPRODUCT({amounts}*(1+{rate})^{weights})-G{row}";

        string Slope(string rate) => $"E{row}+SUMPRODUCT({amounts}*{weights}*(1+{rate})^({weights}-1))";

        Entry Step(string rate) => Live($"{rate}-({Miss(rate)})/({Slope(rate)})", RateDecimals).AsAside();
    }

    private Entry Closing(PortfolioMonth month, SubPeriod subPeriod)
    {
        var closesTheMonth =
            subPeriod.Period.Closing == findings.Period.Closing && subPeriod.ClosingValue == month.ClosingValue;
        var cell = closesTheMonth ? values.ClosingOf(month.Portfolio.Name.Code) : null;
        return cell is null
            ? Number(subPeriod.ClosingValue, Cents).AsInput()
            : Live(cell, Cents, subPeriod.ClosingValue);
    }

    private Entry Opening(PortfolioMonth month, SubPeriod subPeriod, SubPeriod? before)
    {
        var followsOn = before?.Period.Closing == subPeriod.Period.Opening;
        if (followsOn && before?.ClosingValue == subPeriod.OpeningValue)
        {
            return Live($"G{sheet.Next - 1}", Cents);
        }

        // A portfolio with no capital starts at its first flow.
        var firstFlows = flows.Between(month.Portfolio.Name.Code, subPeriod.Period.Opening, subPeriod.Period.Opening);
        return firstFlows.Count > 0
            ? Live($"SUM({flows.Amounts(firstFlows)})", Cents, subPeriod.OpeningValue)
            : Number(subPeriod.OpeningValue, Cents).AsInput();
    }

    private IEnumerable<Entry> Filled(Entry[] entries) => entries.Concat(Blanks(width - entries.Length));
}
