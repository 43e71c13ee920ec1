using Verifier.Core.Controls;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>Every check as it was verified, beside what its formula says now.</summary>
internal sealed class ChecksSheet
{
    private static readonly CheckStatus[] Order =
    [
        CheckStatus.Break,
        CheckStatus.Noted,
        CheckStatus.NotRun,
        CheckStatus.Agreed,
    ];

    public ChecksSheet(Book book, string currency, IReadOnlyList<Check> checks)
    {
        var sheet = book.Add(
            Tabs.Checks,
            "Every check as it was verified. The live test follows the formulas, so it moves if you change a blue figure.",
            18,
            18,
            9,
            10,
            10,
            13,
            13,
            13,
            11,
            7,
            50,
            14
        );
        sheet.List(
            [
                "Control",
                "Subject",
                "Basis",
                "Status",
                "Live test",
                "Ours",
                "Theirs",
                "Difference",
                "Limit",
                "Unit",
                "Remark",
                "Go to",
            ],
            checks.OrderBy(check => Array.IndexOf(Order, check.Status)).Select(Cells),
            checks.Count,
            "All are in result.json.",
            "No check was run."
        );
        var (first, last) = (sheet.Next - Math.Min(checks.Count, Sheet.MostRows), sheet.Next);
        CountOfAltered = $"SUMPRODUCT(({sheet.At('D', first, last)}<>{sheet.At('E', first, last)})*1)";

        Entry[] Cells(Check check)
        {
            var decimals = check.IsInBasisPoints ? Percent : Cents;
            return
            [
                SheetWords.Of(check.Control),
                Id(check.Subject),
                SheetWords.Of(check.Basis, currency),
                Status(check.Status),
                Status(check.Status) with
                {
                    Formula = book.TestOf(check),
                },
                Number(check.Ours, decimals),
                Number(check.Theirs, decimals),
                Number(check.Difference, Cents),
                Number(check.Limit, Cents),
                SheetWords.Unit(check, currency),
                SheetWords.Caveat(check),
                book.LinkTo(check),
            ];
        }
    }

    /// <summary>A formula for how many live tests no longer say what was verified.</summary>
    public string CountOfAltered { get; }
}
