using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>
/// A row for each break and noted check, with the reviewer's columns. Its figures are plain values: they are what is
/// signed off, so neither a sort nor a trial on another sheet may move them.
/// </summary>
internal sealed class ExceptionsSheet
{
    private const string Guide =
        "Breaks first, then the largest. Ours and theirs are amounts, or per cent where the unit is bp.";

    private static readonly Column[] Columns =
    [
        new("No.", 6),
        new(ReviewSheet.Check, 28),
        new("Status", 9),
        new(ReviewSheet.Ours, 13),
        new(ReviewSheet.Theirs, 13),
        new(ReviewSheet.Difference, 13),
        new("Limit", 11),
        new("Unit", 7),
        new("Unexplained", 13),
        new("Main causes", 34),
        new("What to do next", 38),
        new("Go to", 14),
    ];

    private readonly Book book;
    private readonly Sheet sheet;
    private readonly string currency;

    private ExceptionsSheet(Book book, Sheet sheet, string currency, IReadOnlyList<Check> ranked)
    {
        (this.book, this.sheet, this.currency) = (book, sheet, currency);
        Ranked = ranked;
    }

    public IReadOnlyList<Check> Ranked { get; }

    private int FirstRow => sheet.Next - Math.Min(Ranked.Count, Sheet.MostRows);

    public static ExceptionsSheet Plain(Book book, string currency, IReadOnlyList<Check> checks)
    {
        var sheet = book.Add(Tabs.Exceptions, "Largest first.", Columns);
        var exceptions = new ExceptionsSheet(book, sheet, currency, Rank(checks, valueBehind: _ => 0));
        exceptions.Write(Columns, moreCells: _ => []);
        return exceptions;
    }

    public static ExceptionsSheet ForReview(Book book, Edition edition, string fundId)
    {
        const string HowToReview =
            "Fill in the yellow columns, save, and run: verifier review FUND.yaml WORKBOOK. You may sort and filter.";
        Column[] columns = [.. Columns, .. ReviewColumns.Columns];
        var sheet = book.Add(Tabs.Exceptions, $"{Guide} {HowToReview}", columns);

        var findings = edition.Findings;
        var ranked = Rank(findings.Checks, check => ValueBehind(check, findings));
        var breaks = edition.Breaks.ToLookup(tracked => tracked.Id);
        var exceptions = new ExceptionsSheet(book, sheet, findings.Currency.Code, ranked);
        exceptions.Write(columns, check => ReviewColumns.Cells(breaks[check.Id].FirstOrDefault()));
        if (ranked.Count > 0)
        {
            ReviewColumns.Guard(sheet, exceptions.FirstRow);
        }

        ReviewColumns.Stamp(book, edition, fundId);
        return exceptions;
    }

    /// <summary>Finds the row by its number, wherever a sort has put it.</summary>
    public Entry LinkTo(int number) =>
        Link(Tabs.Exceptions, $"IFERROR(MATCH({number},{sheet.At('A', 1, sheet.Next)},0),1)", $"Exception {number}");

    private static List<Check> Rank(IEnumerable<Check> checks, Func<Check, decimal> valueBehind)
    {
        var differing = checks.Where(check => check.Differs);
        return [.. differing.OrderBy(check => check.Status != CheckStatus.Break).ThenByDescending(SizeInMoney)];

        double SizeInMoney(Check check)
        {
            // A break with no size, such as a missing account, puts every other figure in doubt and comes first.
            if (check.Difference is not { } difference)
            {
                return double.MaxValue;
            }

            var unit = check.IsInBasisPoints ? (double)valueBehind(check) / 10_000 : 1;
            return Math.Abs((double)difference * unit);
        }
    }

    /// <summary>What a basis point of the check is a part of, so that returns can be ranked among amounts.</summary>
    private static decimal ValueBehind(Check check, Findings findings)
    {
        var ofItsSubject = findings.Portfolios.Where(IsItsSubject).Max(Capital);
        return ofItsSubject ?? findings.Portfolios.Max(month => month.ClosingValue) ?? 0;

        bool IsItsSubject(PortfolioMonth month) =>
            check.Control == Control.BenchmarkWeight
                ? check.Subject == month.Portfolio.Benchmark
                : check.IsAbout(month.Portfolio.Name);

        static decimal? Capital(PortfolioMonth month) =>
            month.OpeningValue is null or 0 ? month.ClosingValue : month.OpeningValue;
    }

    private void Write(Column[] columns, Func<Check, Entry[]> moreCells)
    {
        const string IfEmpty = "Nothing broke, and nothing is noted. Checks shows whether every check was run.";
        sheet.List(columns, Ranked.Select(Row), Ranked.Count, "All are in result.json.", IfEmpty);
        sheet.Cells.SheetView.FreezeColumns(2);

        Entry[] Row(Check check, int index) => [.. Cells(check, number: index + 1), .. moreCells(check)];
    }

    private Entry[] Cells(Check check, int number)
    {
        var decimals = check.IsInBasisPoints ? Percent : Cents;

        return
        [
            Number(number, 0),
            Id(ReviewSheet.KeyOf(check.Id)),
            Status(check.Status),
            Number(check.Ours, decimals),
            Number(check.Theirs, decimals),
            Number(check.Difference, Cents),
            Number(check.Limit, Cents),
            SheetWords.Unit(check, currency),
            Number(check.Causes.Count > 0 ? check.Unexplained : null, Cents),
            (check.IsProvisional ? "Provisional.\n" : "") + SheetWords.MainCauses(check, "\n"),
            Advice.For(check),
            book.LinkTo(check),
        ];
    }
}
