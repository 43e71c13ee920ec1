using ClosedXML.Excel;
using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using Verifier.Reports.Workbooks.Lists;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks;

/// <summary>The verdict on one screen: is it all right, what broke, by how much, and what to do. It shows the figures as verified.</summary>
internal sealed class SummarySheet(
    Book book,
    string currency,
    IReadOnlyList<Check> checks,
    ExceptionsSheet exceptions,
    ChecksSheet allChecks,
    int notes
)
{
    private const int MostExceptions = 5,
        MostGaps = 3,
        MostPortfolios = 5,
        MostPositions = 5,
        Width = 9;

    private readonly Sheet sheet = book.Add(Tabs.Summary, 38, 11, 16, 12, 15, 15, 15, 15, 16);

    public void WriteMonth(Edition edition)
    {
        var findings = edition.Findings;
        WriteTop(
            $"{Display.Date(findings.Period.Opening)} to {Display.Date(findings.Period.Closing)}  ·  revision {edition.Revision}  ·  "
                + $"written {Display.Date(edition.Written.InUtc().Date)}  ·  ours is from the custodians, theirs from the manager",
            findings.Status
        );
        foreach (var warning in Warnings(edition))
        {
            sheet.Line(warning, Look.Of(CheckStatus.Noted) with { IsBold = false });
        }

        WriteExceptions();
        WriteSteps(Advice.Steps(findings));
        WriteGaps();
        WriteReturns(findings);
        var cleared = edition.Breaks.Count(tracked => tracked.State == BreakState.Cleared);
        WriteFoot(cleared > 0 ? $"{Display.Count(cleared, "earlier break")} cleared." : "");
    }

    public void WriteComparison(Comparison comparison)
    {
        WriteTop($"Ours: {Describe(comparison.Ours)}\nTheirs: {Describe(comparison.Theirs)}", comparison.Status);
        WriteExceptions();
        WritePositions(comparison.Positions, comparison.PositionTotals.Count);
        WriteSteps([
            comparison.Positions.Count > 0
                ? "Work down Positions: each row has its cause, and the lines in both files."
                : "Nothing.",
        ]);
        WriteGaps();
        WriteFoot("");
    }

    private string Describe(InputSummary input) =>
        $"{input.File}, {Display.Count(input.Rows, "row")}{(input.Total is { } total ? $", worth {SheetWords.Join(currency, Display.Amount(total))}" : "")}";

    private int Count(CheckStatus status) => checks.Count(check => check.Status == status);

    private void WriteTop(string subtitle, MonthStatus status)
    {
        sheet.Line(book.Subject, Look.Title);
        sheet.Line(subtitle, Look.Aside);
        var (colour, verdict) = status switch
        {
            MonthStatus.Break => (
                CheckStatus.Break,
                $"Break: {Count(CheckStatus.Break)} of {Display.Count(checks.Count, "check")} broke"
            ),
            MonthStatus.Incomplete => (
                CheckStatus.NotRun,
                "Incomplete: nothing broke, but not everything could be verified"
            ),
            MonthStatus.Noted => (CheckStatus.Noted, "Noted: nothing broke, but a return differs at two decimals"),
            _ => (
                CheckStatus.Agreed,
                Count(CheckStatus.NotRun) > 0
                    ? "Agreed, as far as it was checked"
                    : "Agreed: every check is within its tolerance"
            ),
        };
        var banner = Look.Of(colour) with { Ink = Look.White, Fill = Look.Of(colour).Ink, IsRuled = false };
        var counts = new[] { CheckStatus.Agreed, CheckStatus.Noted, CheckStatus.NotRun }
            .Where(other => Count(other) > 0)
            .Select(other => $"{Display.Number(Count(other))} {SheetWords.Of(other).ToLowerInvariant()}");
        var row = sheet.Add(
            Text(verdict, banner with { Size = 14 }).Across(6),
            Text(string.Join("  ·  ", counts), banner with { Size = 11 }).Across(3)
        );
        sheet.Cells.Row(row).Height = 30;
        sheet.Cells.Cell(row, 7).Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Right;
        sheet.Cells.SetTabColor(XLColor.FromHtml(banner.Fill));
    }

    private static IEnumerable<string> Warnings(Edition edition)
    {
        var month = edition.Findings.Returns.Where(figure => figure.Period == ReturnPeriod.Month).ToList();
        if (Names(edition.Findings.Returns.Where(figure => figure.IsProvisional)) is { Length: > 0 } provisional)
        {
            yield return $"Provisional, not verified: returns of {provisional} count an open account with no value as zero.";
        }

        if (
            month.Find(figure => figure is { Measure: not Measure.Relative, Pct.Gap: not null }) is { Pct.Gap: { } gap }
        )
        {
            yield return $"Not computed: some returns of {Names(month.Where(figure => figure.Pct.Value is null))} ({English.Of(gap.Reason)}).";
        }

        if (edition.Restatement is { } restatement)
        {
            yield return $"Restated. {NotesSheet.Describe(restatement)}";
        }

        static string Names(IEnumerable<ReturnFigure> figures) =>
            Display.List(figures.Select(figure => figure.Portfolio).Distinct());
    }

    private void WriteExceptions()
    {
        if (exceptions.Ranked.Count == 0)
        {
            return;
        }

        sheet.Heading(
            (Count(CheckStatus.Break) > 0 ? "What broke" : "What is noted")
                + Part(MostExceptions, exceptions.Ranked.Count, Tabs.Exceptions)
        );
        sheet.Header("Check", "Status", "Ours less theirs", "Unit", Wide("Why", 4), "Go to");
        foreach (var (index, check) in exceptions.Ranked.Take(MostExceptions).Index())
        {
            sheet.Add(
                SheetWords.Of(check),
                Status(check.Status),
                Number(check.Difference, Cents),
                SheetWords.Unit(check, currency),
                Wide(SheetWords.Join(check.IsProvisional ? "Provisional." : "", SheetWords.MainCauses(check, "; ")), 4),
                exceptions.LinkTo(index + 1)
            );
        }
    }

    private void WritePositions(IReadOnlyList<PositionDifference> positions, int count)
    {
        if (positions.Count == 0)
        {
            return;
        }

        sheet.Heading("Positions that differ" + Part(MostPositions, count, Tabs.Positions));
        sheet.Header(Wide("Position", 2), "Ours less theirs", "Unit", Wide("Why", 4), "Go to");
        foreach (var position in positions.Take(MostPositions))
        {
            var isValued = position.Causes.Any(cause => cause.Amount is not null);
            sheet.Add(
                Wide(
                    position.Security.IsGiven
                        ? SheetWords.Join(new[] { position.Security.Code, position.Name }.Distinct())
                        : "The rest",
                    2
                ),
                Number(isValued ? position.Amount : null, Cents),
                isValued ? currency : "",
                Wide(string.Join("; ", position.Causes.Select(cause => SheetWords.Of(cause.Cause))), 4),
                Link(Tabs.Positions, "1", Tabs.Positions)
            );
        }
    }

    private void WriteSteps(IEnumerable<string> steps)
    {
        sheet.Heading("What to do next");
        sheet.Line(string.Join('\n', steps), Look.Body with { Fill = Look.Mist });
    }

    private void WriteGaps()
    {
        var gaps = checks.Where(check => check.Status == CheckStatus.NotRun).GroupBy(check => check.Control).ToList();
        if (gaps.Count == 0)
        {
            return;
        }

        sheet.Heading("What was not checked");
        var shown = gaps.Count > MostGaps ? MostGaps - 1 : MostGaps;
        foreach (var control in gaps.Take(shown))
        {
            var reasons = control.Select(check => English.Of(check.Gap?.Reason)).Distinct().ToList();
            var subjects = Display.List(control.Select(check => check.Subject).Distinct(), 3);
            AddGap(
                SheetWords.Of(control.Key),
                $"{subjects}: {reasons[0]}{(reasons.Count > 1 ? ", among other reasons" : "")}"
            );
        }

        if (gaps.Count > shown)
        {
            AddGap(
                Display.Count(gaps.Count - shown, "more control"),
                Display.List(gaps.Skip(shown).Select(control => SheetWords.Of(control.Key)), most: 9)
            );
        }

        void AddGap(string what, string why) =>
            sheet.Add(what, Status(CheckStatus.NotRun), Wide(why, 6), Link(Tabs.Checks, "1", Tabs.Checks));
    }

    private void WriteReturns(Findings findings)
    {
        sheet.Heading($"Returns in {currency}" + Part(MostPortfolios, findings.Portfolios.Count, Tabs.Returns));
        sheet.Header(
            "Portfolio",
            "Status",
            "Ours, %",
            "Theirs, %",
            "Difference, bp",
            "Benchmark, %",
            "Relative, %",
            "Year to date, %",
            "Go to"
        );
        foreach (var name in findings.Portfolios.Take(MostPortfolios).Select(month => month.Portfolio.Name))
        {
            var check = checks.FirstOrDefault(check =>
                check is { Control: Control.Return, Basis: ReturnBasis.Base } && check.Subject == name.Code
            );
            var isProvisional =
                findings.Return(name, Measure.Portfolio, ReturnBasis.Base, ReturnPeriod.Month)?.IsProvisional == true;
            sheet.Add(
                isProvisional ? $"{name} (provisional)" : name.Code,
                Status(check?.Status ?? CheckStatus.NotRun),
                Ours(Measure.Portfolio),
                Number(check?.Theirs, Percent),
                Number(check?.Difference, BasisPoints),
                Ours(Measure.Benchmark),
                Ours(Measure.Relative),
                Ours(Measure.Portfolio, ReturnPeriod.Ytd),
                check is null ? Empty : book.LinkTo(check)
            );

            Entry Ours(Measure measure, ReturnPeriod period = ReturnPeriod.Month) =>
                findings.Return(name, measure, ReturnBasis.Base, period) is { } figure
                    ? Number(figure.Pct.Value, Percent).AsProvisional(figure.IsProvisional)
                    : Number(null, Percent);
        }
    }

    private void WriteFoot(string news)
    {
        sheet.Gap();
        if (notes > 0)
        {
            sheet.Add(
                Text(SheetWords.Join(news, $"See {Display.Count(notes, "note")}."), Look.Text).Across(Width - 1),
                Link(Tabs.Notes, "1", Tabs.Notes)
            );
        }

        var warning =
            $"IF({allChecks.CountOfAltered}>0,\"Someone has changed figures in this workbook: a live test differs from the verdict above.\",\"\")";
        sheet.Add(
            new Entry(Blank.Value, Look.Body with { Ink = Look.Of(CheckStatus.Break).Ink, IsBold = true })
            {
                Formula = warning,
                Span = Width,
            }
        );
    }

    private static string Part(int shown, int count, string sheet) =>
        count > shown ? $" ({shown} of {Display.Number(count)}; all are on {sheet})" : "";
}
