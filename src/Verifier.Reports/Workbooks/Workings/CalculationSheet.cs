using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;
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
        double[] widths =
        [
            20,
            12,
            12,
            15,
            16,
            15,
            16,
            11,
            13,
            .. hasBai ? new double[] { 10, 12, 12, 12, 12, 12 } : [],
        ];
        width = widths.Length;
        sheet = book.Add(
            Tabs.Calculation,
            "Our returns. Simple: (V1 − V0 − C) / V0. Modified Dietz: (V1 − V0 − C) / (V0 + ΣwC). BAI: the r that solves V1 = V0(1 + r) + ΣC(1 + r)^w."
                + (
                    hasBai
                        ? " Newton's steps find it from our rate, and the proof is what the equation then misses by: it should be zero."
                        : ""
                ),
            widths
        );
        sheet.FixedHeader(
            new Entry[]
            {
                "Portfolio",
                "From",
                "To",
                "Formula",
                "Opening value, V0",
                "Flows, C",
                "Closing value, V1",
                "Return, %",
                "Linked growth",
                "BAI proof",
                "Our rate",
                "Step 1",
                "Step 2",
                "Step 3",
                "Step 4",
            }.Take(width)
        );
        foreach (var month in findings.Portfolios)
        {
            Write(month);
        }
    }

    /// <summary>The cell with a portfolio's return in base currency.</summary>
    public string? ReturnOf(string portfolio) => returns.GetValueOrDefault(portfolio);

    private List<FlowRow> FlowsOf(PortfolioMonth month, SubPeriod subPeriod) =>
        flows.Between(month.Portfolio.Name.Code, subPeriod.Period.Opening.PlusDays(1), subPeriod.Period.Closing);

    // Flows that net to nothing on a day leave a piece simple, but only until someone changes one of them.
    private SubPeriodFormula FormulaOf(PortfolioMonth month, SubPeriod subPeriod) =>
        subPeriod.Formula == SubPeriodFormula.Simple
        && subPeriod.Return > -1
        && FlowsOf(month, subPeriod).Any(flow => flow.Date < subPeriod.Period.Closing)
            ? SubPeriodFormula.Bai
            : subPeriod.Formula;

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
        var row = sheet.AddTotal(
            Filled(
                name.Code,
                Date(findings.Period.Opening),
                Date(findings.Period.Closing),
                method,
                Empty,
                Empty,
                Empty,
                Live(working.SubPeriods.Count > 0 ? $"(I{sheet.Next - 1}-1)*100" : null, Percent, working.Pct.Value)
            )
        );
        returns[name.Code] = sheet.At('H', row);
        var isProvisional = findings.Returns.Any(figure =>
            figure is { IsProvisional: true, Period: ReturnPeriod.Month } && figure.Portfolio == name
        );
        if (
            SheetWords.Join([
                SheetWords.Reason(working.Pct.Gap),
                isProvisional ? SheetWords.Provisional : "",
                .. working.Notes.Select(English.Of),
            ]) is
            { Length: > 0 } notes
        )
        {
            sheet.Line(notes, Look.Aside);
        }
    }

    private void AddSubPeriod(PortfolioMonth month, SubPeriod subPeriod, SubPeriod? before)
    {
        var (row, rows, formula) = (sheet.Next, FlowsOf(month, subPeriod), FormulaOf(month, subPeriod));
        rows.ForEach(flow => flows.Weigh(flow, sheet.At('B', row), sheet.At('C', row)));
        var (amounts, weights) = rows.Count > 0 ? (flows.Amounts(rows), flows.Weights(rows)) : ("", "");
        var isBai = formula == SubPeriodFormula.Bai && rows.Count > 0;
        var rate =
            isBai ? $"{StepColumns[^1]}{row}"
            : formula == SubPeriodFormula.ModifiedDietz && rows.Count > 0
                ? $"(G{row}-E{row}-F{row})/(E{row}+SUMPRODUCT({amounts},{weights}))"
            : $"(G{row}-E{row}-F{row})/E{row}";
        var closing =
            subPeriod.Period.Closing == findings.Period.Closing && subPeriod.ClosingValue == month.ClosingValue
                ? values.ClosingOf(month.Portfolio.Name.Code)
                : null;
        Entry[] bai = isBai
            ?
            [
                Live($"ROUND({Miss(rate)},2)", Cents),
                Number(subPeriod.Return, RateDecimals).AsAside(),
                .. StepColumns[..^1].Select(column => Step($"{column}{row}")),
            ]
            : [];
        sheet.Add(
            Filled([
                month.Portfolio.Name.Code,
                Date(subPeriod.Period.Opening),
                Date(subPeriod.Period.Closing),
                formula switch
                {
                    SubPeriodFormula.Bai => "BAI",
                    SubPeriodFormula.Simple => "Simple",
                    _ => "Modified Dietz",
                },
                Opening(month, subPeriod, before),
                rows.Count > 0 ? Live($"SUM({amounts})", Cents) : Number(0, Cents),
                closing is null
                    ? Number(subPeriod.ClosingValue, Cents).AsInput()
                    : Live(closing, Cents, subPeriod.ClosingValue),
                Live($"{rate}*100", Percent, subPeriod.Return * 100),
                Live($"{(before is null ? "" : $"I{row - 1}*")}(1+H{row}/100)", RateDecimals),
                .. bai,
            ])
        );

        string Miss(string at) => $"E{row}*(1+{at})+SUMPRODUCT({amounts}*(1+{at})^{weights})-G{row}";

        Entry Step(string at) =>
            Live($"{at}-({Miss(at)})/(E{row}+SUMPRODUCT({amounts}*{weights}*(1+{at})^({weights}-1)))", RateDecimals)
                .AsAside();
    }

    private Entry Opening(PortfolioMonth month, SubPeriod subPeriod, SubPeriod? before)
    {
        if (
            before is not null
            && before.Period.Closing == subPeriod.Period.Opening
            && before.ClosingValue == subPeriod.OpeningValue
        )
        {
            return Live($"G{sheet.Next - 1}", Cents);
        }

        // A portfolio with no capital starts at its first flow.
        var firstFlows = flows.Between(month.Portfolio.Name.Code, subPeriod.Period.Opening, subPeriod.Period.Opening);
        return firstFlows.Count > 0
            ? Live($"SUM({flows.Amounts(firstFlows)})", Cents, subPeriod.OpeningValue)
            : Number(subPeriod.OpeningValue, Cents).AsInput();
    }

    private IEnumerable<Entry> Filled(params Entry[] entries) =>
        entries.Concat(Enumerable.Repeat(Empty, width - entries.Length));
}
