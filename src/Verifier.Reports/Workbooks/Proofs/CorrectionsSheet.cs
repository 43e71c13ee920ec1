using Verifier.Core.Conclusions;
using Verifier.Core.Exceptions;
using Verifier.Core.Results;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using Verifier.Reports.Workbooks.Workings;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Proofs;

/// <summary>The bridge from our return to the corrected one. Left out where there is nothing to correct.</summary>
internal static class CorrectionsSheet
{
    private const string Guide =
        "From our return to the corrected one, with one error of the custodians put right on each row. "
        + "An error that was there last month is in the opening value too. "
        + "The steps are by Modified Dietz: (V1 − V0 − C) / (V0 + ΣwC).";

    private static readonly Column[] Columns =
    [
        new("Step", 44),
        new("Opening value, V0", 15),
        new("Flows, C", 14),
        new("Weighted flows, ΣwC", 14),
        new("Closing value, V1", 15),
        new("Step, bp", 10),
        new("Return, %", 10),
        new("Detail", 70),
    ];

    public static void Add(Book book, Findings findings, MonthProofs proofs, CalculationSheet calculation)
    {
        if (proofs.Corrections.Count == 0)
        {
            return;
        }

        var sheet = book.Add(Tabs.Corrections, Guide, Columns);
        sheet.FixedHeader(Columns);
        var exceptions = findings.Exceptions.ToDictionary(item => item.Id);
        foreach (var bridge in proofs.Corrections)
        {
            sheet.Heading(bridge.Portfolio.Code);
            Write(
                sheet,
                bridge,
                findings.ConclusionOn(bridge.Portfolio),
                exceptions,
                calculation.ReturnOf(bridge.Portfolio.Code)
            );
        }
    }

    private static void Write(
        Sheet sheet,
        CorrectionBridge bridge,
        Conclusion? conclusion,
        Dictionary<string, ExceptionItem> exceptions,
        string? ourReturn
    )
    {
        var first = sheet.AddTotal([
            "Our return",
            .. Terms(bridge.AsTheyStand),
            Empty,
            Live(ourReturn, Percent, conclusion?.OursPct),
            "The custodians' figures as they stand.",
        ]);
        string DietzThrough(int last)
        {
            string Sum(char column) => $"SUM({column}{first}:{column}{last})";
            return $"({Sum('E')}-{Sum('B')}-{Sum('C')})/({Sum('B')}+{Sum('D')})";
        }

        foreach (var correction in bridge.Corrections)
        {
            var (item, row) = (exceptions.GetValueOrDefault(correction.Exception), sheet.Next);
            var title = item is null ? "The smaller errors" : SheetWords.OfCorrection(item);
            var step = Live($"IFERROR(({DietzThrough(row)}-{DietzThrough(row - 1)})*10000,0)", BasisPoints);
            sheet.Add([
                title,
                .. Terms(correction.Terms),
                step,
                Live($"G{row - 1}+F{row}/100", Percent),
                English.Of(item?.Detail),
            ]);
        }

        var last = sheet.Next - 1;
        if (bridge.ByMethodBp(conclusion) is { } byMethod)
        {
            sheet.Add([
                "Method",
                .. Blanks(4),
                Number(byMethod, BasisPoints),
                Live($"G{last}+F{sheet.Next}/100", Percent),
                "What the portfolio's own method makes of the corrections, beyond Modified Dietz.",
            ]);
        }

        var end = sheet.Next - 1;
        sheet.AddTotal([
            "Corrected return",
            .. "BCDE".Select(column => Live($"SUM({column}{first}:{column}{last})", Cents)),
            Live($"SUM(F{first}:F{end})", BasisPoints),
            Live($"G{end}", Percent, conclusion?.CorrectedPct),
            Empty,
        ]);
    }

    private static IEnumerable<Entry> Terms(DietzTerms terms) =>
        new[] { terms.Opening, terms.Flows, terms.WeightedFlows, terms.Closing }.Select(amount =>
            Number(amount, Cents).AsInput()
        );
}
