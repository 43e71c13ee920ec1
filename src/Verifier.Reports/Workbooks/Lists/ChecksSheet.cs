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

    private static readonly Column[] Columns =
    [
        new("Control", 18),
        new("Subject", 18),
        new("Basis", 9),
        new("Status", 10),
        new("Live test", 10),
        new("Ours", 13),
        new("Theirs", 13),
        new("Difference", 13),
        new("Limit", 11),
        new("Unit", 7),
        new("Remark", 50),
        new("Go to", 14),
    ];

    public ChecksSheet(Book book, string currency, IReadOnlyList<Check> checks)
    {
        const string Guide =
            "Every check as it was verified. "
            + "The live test follows the formulas, so it moves if you change a blue figure.";
        var sheet = book.Add(Tabs.Checks, Guide, Columns);
        var rows = checks
            .OrderBy(check => Array.IndexOf(Order, check.Status))
            .Select(check => Cells(book, currency, check));
        sheet.List(Columns, rows, checks.Count, "All are in result.json.", ifEmpty: "No check was run.");

        var firstRow = sheet.Next - Math.Min(checks.Count, Sheet.MostRows);
        var verified = sheet.At('D', firstRow, sheet.Next);
        var live = sheet.At('E', firstRow, sheet.Next);
        CountOfAltered = $"SUMPRODUCT(({verified}<>{live})*1)";
    }

    /// <summary>A formula for how many live tests no longer say what was verified.</summary>
    public string CountOfAltered { get; }

    private static Entry[] Cells(Book book, string currency, Check check)
    {
        var decimals = check.IsInBasisPoints ? Percent : Cents;
        var liveTest = Status(check.Status) with { Formula = book.TestOf(check) };
        return
        [
            SheetWords.Of(check.Control),
            Id(check.Subject),
            SheetWords.Of(check.Basis, currency),
            Status(check.Status),
            liveTest,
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
