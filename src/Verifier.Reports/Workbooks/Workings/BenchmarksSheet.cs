using Verifier.Core.Benchmarks;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>
/// Each benchmark's return from levels, rates and weights; its weights against the manager's; and the currency basket.
/// </summary>
internal sealed class BenchmarksSheet
{
    private static readonly Column[] Columns =
    [
        new("Benchmark", 16),
        new("Component", 16),
        new("Currency", 10),
        new("Opening level", 11),
        new("Closing level", 11),
        new("Opening rate", 10),
        new("Closing rate", 10),
        new("Return, %", 10),
        new("Our weight, %", 10),
        new("Contribution, %", 13),
        new("Their weight, %", 10),
        new("Difference, bp", 12),
        new("Limit, bp", 9),
        new("Test", 10),
    ];

    private readonly Book book;
    private readonly Findings findings;
    private readonly Sheet sheet;
    private readonly Dictionary<string, int> totals = [];

    public BenchmarksSheet(Book book, Findings findings)
    {
        (this.book, this.findings) = (book, findings);
        var guide =
            $"Returns in {findings.Currency}, on the weights at the month's opening. "
            + "The test is of the largest difference in a weight.";
        sheet = book.Add(Tabs.Benchmarks, guide, Columns);
        sheet.FixedHeader(Columns);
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

        // A benchmark inside this one is written first, so that its total can be referred to.
        var components = ours.Components.Select(part => part.Name).ToList();
        foreach (var nested in findings.Benchmarks.Where(other => components.Contains(other.Ours.Name)))
        {
            Write(nested);
        }

        var check = findings.Checks.FirstOrDefault(check =>
            check.Control == Control.BenchmarkWeight && check.Subject == ours.Name
        );
        var firstRow = sheet.Next;
        WriteComponents(benchmark, isCompared: check?.Difference is not null);
        WriteTotal(benchmark, check, firstRow);

        var noReturn = ours.ReturnPct.Gap is { } gap ? $"No return: {English.Of(gap.Reason)}." : "";
        Remark(noReturn, SheetWords.Reason(check?.Gap));
    }

    private void WriteComponents(BenchmarkMonth benchmark, bool isCompared)
    {
        var ours = benchmark.Ours;
        var theirs = benchmark.Theirs.ToLookup(weight => weight.Component, weight => weight.Pct);
        foreach (var part in ours.Components)
        {
            sheet.Add([ours.Name, .. Cells(part), .. Against(part.Name)]);
        }

        var onlyTheirs = theirs.Select(weights => weights.Key).Except(ours.Components.Select(part => part.Name));
        foreach (var name in onlyTheirs)
        {
            var ourWeight = Number(isCompared ? 0 : null, Percent);
            sheet.Add([ours.Name, Id(name), .. Blanks(6), ourWeight, Empty, .. Against(name)]);
        }

        Entry[] Against(string component)
        {
            var theirWeight = Number(theirs.Contains(component) ? theirs[component].First() : null, Percent);
            var difference = isCompared
                ? Live(Formulas.BasisPoints($"I{sheet.Next}", $"K{sheet.Next}"), BasisPoints)
                : Number(null, BasisPoints);
            return [theirWeight.AsInput(), difference, Empty, Empty];
        }
    }

    private void WriteTotal(BenchmarkMonth benchmark, Check? check, int firstRow)
    {
        var ours = benchmark.Ours;
        var row = sheet.Next;
        totals[ours.Name] = row;

        var hasDifferences = check?.Difference is not null && row > firstRow;
        var largest = hasDifferences
            ? Live(Formulas.Largest(Above('L')), BasisPoints)
            : Number(check?.Difference, BasisPoints);
        sheet.AddTotal([
            ours.Name,
            "Benchmark",
            .. Blanks(6),
            Sum('I', isKnown: ours.Components.Count > 0),
            Live($"SUM({Above('J')})", Percent, ours.ReturnPct.Value),
            Sum('K', isKnown: benchmark.Theirs.Any()),
            largest,
            Number(check?.Limit, BasisPoints).AsInput(),
            check is null ? Empty : Formulas.Test(check, $"L{row}", $"M{row}"),
        ]);
        if (check is not null)
        {
            book.TestedAt(check, sheet, 'N', row);
        }

        string Above(char column) => $"{column}{firstRow}:{column}{row - 1}";

        Entry Sum(char column, bool isKnown) =>
            isKnown ? Live($"SUM({Above(column)})", Percent) : Number(null, Percent);
    }

    private Entry[] Cells(Component part)
    {
        var row = sheet.Next;
        var index = part.Index;
        var ofNestedBenchmark = totals.TryGetValue(part.Name, out var total) ? $"J{total}" : null;
        var formula = index is null ? ofNestedBenchmark : $"(E{row}*G{row}/(D{row}*F{row})-1)*100";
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
                .. Blanks(4),
            ]);
        }

        var total = sheet.AddTotal([
            Name,
            "Move",
            .. Blanks(7),
            Live($"SUM(J{first}:J{sheet.Next - 1})", Percent, basket.MovePct.Value),
            .. Blanks(4),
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
