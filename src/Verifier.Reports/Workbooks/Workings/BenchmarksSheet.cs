using Verifier.Core.Benchmarks;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>Each benchmark's return from levels, rates and weights; its weights against the manager's; and the currency basket.</summary>
internal sealed class BenchmarksSheet
{
    private readonly Book book;
    private readonly Findings findings;
    private readonly Sheet sheet;
    private readonly Dictionary<string, int> totals = [];

    public BenchmarksSheet(Book book, Findings findings)
    {
        (this.book, this.findings) = (book, findings);
        sheet = book.Add(
            Tabs.Benchmarks,
            $"Returns in {findings.Currency}, on the weights at the month's opening. The test is of the largest difference in a weight.",
            16,
            16,
            10,
            11,
            11,
            10,
            10,
            10,
            10,
            13,
            10,
            12,
            9,
            10
        );
        sheet.FixedHeader(
            "Benchmark",
            "Component",
            "Currency",
            "Opening level",
            "Closing level",
            "Opening rate",
            "Closing rate",
            "Return, %",
            "Our weight, %",
            "Contribution, %",
            "Their weight, %",
            "Difference, bp",
            "Limit, bp",
            "Test"
        );
        if (findings.Benchmarks.Count == 0)
        {
            sheet.Line("The fund file names no benchmark.", Look.Body);
        }

        foreach (var benchmark in findings.Benchmarks)
        {
            Write(benchmark);
        }

        BasketMove = findings.Basket is { } basket ? Write(basket) : null;
    }

    /// <summary>The cell with the basket's move in per cent.</summary>
    public string? BasketMove { get; }

    public string? ReturnOf(string? benchmark) =>
        benchmark is not null && totals.TryGetValue(benchmark, out var row) ? sheet.At('J', row) : null;

    private void Write(BenchmarkMonth benchmark)
    {
        var ours = benchmark.Ours;
        if (totals.ContainsKey(ours.Name))
        {
            return;
        }

        foreach (
            var nested in findings.Benchmarks.Where(other => ours.Components.Any(part => part.Name == other.Ours.Name))
        )
        {
            Write(nested);
        }

        var check = findings.Checks.FirstOrDefault(check =>
            check.Control == Control.BenchmarkWeight && check.Subject == ours.Name
        );
        var isCompared = check?.Difference is not null;
        var theirs = benchmark.Theirs.ToLookup(weight => weight.Component, weight => weight.Pct);
        var first = sheet.Next;
        foreach (var part in ours.Components)
        {
            sheet.Add([ours.Name, .. Cells(part), .. Against(part.Name)]);
        }

        foreach (var name in theirs.Select(weights => weights.Key).Except(ours.Components.Select(part => part.Name)))
        {
            sheet.Add([
                ours.Name,
                Id(name),
                .. Enumerable.Repeat(Empty, 6),
                Number(isCompared ? 0 : null, Percent),
                Empty,
                .. Against(name),
            ]);
        }

        var row = totals[ours.Name] = sheet.Next;
        sheet.AddTotal([
            ours.Name,
            "Benchmark",
            .. Enumerable.Repeat(Empty, 6),
            Sum('I', ours.Components.Count > 0),
            Live($"SUM(J{first}:J{row - 1})", Percent, ours.ReturnPct.Value),
            Sum('K', theirs.Count > 0),
            isCompared && row > first
                ? Live(Formulas.Largest($"L{first}:L{row - 1}"), BasisPoints)
                : Number(check?.Difference, BasisPoints),
            Number(check?.Limit, BasisPoints).AsInput(),
            check is null ? Empty : Formulas.Test(check, $"L{row}", $"M{row}"),
        ]);
        if (check is not null)
        {
            book.TestedAt(check, sheet, 'N', row);
        }

        Remark(
            ours.ReturnPct.Gap is { } gap ? $"No return: {English.Of(gap.Reason)}." : "",
            SheetWords.Reason(check?.Gap)
        );

        Entry Sum(char column, bool isKnown) =>
            isKnown ? Live($"SUM({column}{first}:{column}{row - 1})", Percent) : Number(null, Percent);

        Entry[] Against(string component) =>
            [
                Number(theirs.Contains(component) ? theirs[component].First() : null, Percent).AsInput(),
                isCompared
                    ? Live(Formulas.BasisPoints($"I{sheet.Next}", $"K{sheet.Next}"), BasisPoints)
                    : Number(null, BasisPoints),
                Empty,
                Empty,
            ];
    }

    private Entry[] Cells(Component part)
    {
        var (row, index) = (sheet.Next, part.Index);
        var formula =
            index is not null ? $"(E{row}*G{row}/(D{row}*F{row})-1)*100"
            : totals.TryGetValue(part.Name, out var total) ? $"J{total}"
            : null;
        return
        [
            Id(part.Name),
            index?.Currency.Code,
            AsGiven(index?.OpeningLevel).AsInput(),
            AsGiven(index?.ClosingLevel).AsInput(),
            AsGiven(index?.OpeningRate).AsInput(),
            AsGiven(index?.ClosingRate).AsInput(),
            Live(formula, Percent, part.ReturnPct.Value),
            Number(part.WeightPct, Percent).AsInput(),
            part.ReturnPct.Value is null ? Number(null, Percent) : Live($"H{row}*I{row}/100", Percent),
        ];
    }

    private string Write(BasketFigures basket)
    {
        const string Name = "Currency basket";
        var first = sheet.Next;
        var blanks = Enumerable.Repeat(Empty, 4).ToList();
        foreach (var part in basket.Currencies)
        {
            var row = sheet.Next;
            sheet.Add([
                Name,
                Empty,
                part.Currency.Code,
                Empty,
                Empty,
                AsGiven(part.OpeningRate).AsInput(),
                AsGiven(part.ClosingRate).AsInput(),
                Live($"(G{row}/F{row}-1)*100", Percent),
                Number(part.WeightPct, Percent).AsInput(),
                Live($"H{row}*I{row}/100", Percent),
                .. blanks,
            ]);
        }

        var total = sheet.AddTotal([
            Name,
            "Move",
            .. Enumerable.Repeat(Empty, 7),
            Live($"SUM(J{first}:J{sheet.Next - 1})", Percent, basket.MovePct.Value),
            .. blanks,
        ]);
        Remark(SheetWords.Reason(basket.MovePct.Gap));
        return sheet.At('J', total);
    }

    private void Remark(params string[] sentences)
    {
        if (SheetWords.Join(sentences) is { Length: > 0 } remark)
        {
            sheet.Line(remark, Look.Aside);
        }
    }
}
