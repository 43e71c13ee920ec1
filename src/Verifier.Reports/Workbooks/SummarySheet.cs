using ClosedXML.Excel;
using Verifier.Core.Books;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using Verifier.Reports.Workbooks.Lists;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks;

/// <summary>
/// The verdict on one screen: is it all right, what broke, by how much, and what to do. It shows the figures as
/// verified.
/// </summary>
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
        Width = 9;

    private readonly Sheet sheet = book.Add(Tabs.Summary, widths: [38, 13, 16, 12, 15, 15, 15, 15, 16]);

    public void WriteMonth(Edition edition)
    {
        var findings = edition.Findings;
        string[] subtitle =
        [
            $"{Display.Date(findings.Period.Opening)} to {Display.Date(findings.Period.Closing)}",
            $"revision {edition.Revision}",
            $"written {Display.Date(edition.Written.InUtc().Date)}",
            "ours is from the custodians, theirs from the manager",
        ];
        WriteTop(string.Join("  ·  ", subtitle), findings.Status, findings.DoubtsAReturn);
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
        WriteTop(
            $"Ours: {Describe(comparison.Ours)}\nTheirs: {Describe(comparison.Theirs)}",
            comparison.Status,
            doubtsAReturn: false
        );
        WriteExceptions();

        const string WorkDown = "Work down Exceptions: each row has its cause, and the lines in both files.";
        WriteSteps([exceptions.Rows.Any(row => row.NeedsAction) ? WorkDown : "Nothing."]);
        WriteGaps();
        WriteFoot("");
    }

    private string Describe(InputSummary input)
    {
        var worth = input.Total is { } total ? $", worth {SheetWords.Join(currency, Display.Amount(total))}" : "";
        return $"{input.File}, {Display.Count(input.Rows, "row")}{worth}";
    }

    private void WriteTop(string subtitle, MonthStatus status, bool doubtsAReturn)
    {
        sheet.Line(book.Subject, Look.Title);
        sheet.Line(subtitle, Look.Aside);
        VerdictBanner.Add(sheet, status, checks, doubtsAReturn);
    }

    private static IEnumerable<string> Warnings(Edition edition)
    {
        var returns = edition.Findings.Returns;
        var provisional = Names(returns.Where(figure => figure.IsProvisional));
        if (provisional.Length > 0)
        {
            yield return "Provisional, not verified: "
                + $"returns of {provisional} count an open account with no value as zero.";
        }

        // A relative return lacks only what its portfolio or its benchmark lacks, so the reason is theirs.
        var lacking = returns.Where(figure => figure is { Period: ReturnPeriod.Month, Pct.Value: null }).ToList();
        var gaps = lacking.Where(figure => figure.Measure != Measure.Relative).Select(figure => figure.Pct.Gap);
        if (gaps.OfType<Gap>().FirstOrDefault() is { } gap)
        {
            yield return $"Not computed: some returns of {Names(lacking)} ({English.Of(gap.Reason)}).";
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
        var toReview = exceptions.Rows.Where(row => row.NeedsAction).ToList();
        if (toReview.Count > 0)
        {
            sheet.Heading("What to review" + Part(MostExceptions, toReview.Count, Tabs.Exceptions));
            sheet.Header("What happened", "Nature", "Size", "Unit", Wide("Why", 4), "Go to");
        }

        foreach (var row in toReview.Take(MostExceptions))
        {
            var party = row.Item?.Party is { } blamed ? $"{SheetWords.Of(blamed)} at fault." : "";
            sheet.Add(
                row.Title(),
                row.Kind(),
                Number(row.Size, Cents),
                row.Unit(currency),
                Wide(SheetWords.Join(party, row.Why()), 4),
                exceptions.LinkTo(row.Number)
            );
        }

        if (exceptions.Rows.Where(row => !row.NeedsAction).ToList() is [var first, ..] others)
        {
            var kinds = others
                .CountBy(row => row.Item?.Nature.Code() ?? CheckStatus.Noted.Code())
                .Select(kind => $"{kind.Key} ({Display.Number(kind.Value)})");
            sheet.Gap();
            sheet.Add(
                Wide($"Set aside, since they need no action: {string.Join(", ", kinds)}.", Width - 1),
                exceptions.LinkTo(first.Number)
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
            var others = reasons.Count > 1 ? ", among other reasons" : "";
            AddGap(SheetWords.Of(control.Key), $"{subjects}: {reasons[0]}{others}");
        }

        var rest = gaps.Skip(shown).Select(control => SheetWords.Of(control.Key)).ToList();
        if (rest.Count > 0)
        {
            AddGap(Display.Count(rest.Count, "more control"), Display.List(rest, most: 9));
        }

        void AddGap(string what, string why) =>
            sheet.Add(what, Status(CheckStatus.NotRun), Wide(why, 6), Link(Tabs.Checks, "1", Tabs.Checks));
    }

    private void WriteReturns(Findings findings)
    {
        sheet.Heading($"Returns in {currency}" + Part(MostPortfolios, findings.Portfolios.Count, Tabs.Returns));
        sheet.Header(
            "Portfolio",
            "Verdict",
            "Ours, %",
            "Theirs, %",
            "Difference, bp",
            "Corrected, %",
            "Benchmark, %",
            "Year to date, %",
            "Go to"
        );
        foreach (var month in findings.Portfolios.Take(MostPortfolios))
        {
            WriteReturn(findings, month.Portfolio.Name);
        }
    }

    private void WriteReturn(Findings findings, PortfolioId name)
    {
        var check = checks.FirstOrDefault(check =>
            check is { Control: Control.Return, Basis: ReturnBasis.Base } && check.IsAbout(name)
        );
        var conclusion = findings.ConclusionOn(name);
        var ours = findings.Return(name, Measure.Portfolio, ReturnBasis.Base, ReturnPeriod.Month);
        sheet.Add(
            ours is { IsProvisional: true } ? $"{name} (provisional)" : name.Code,
            conclusion is null ? Status(check?.Status ?? CheckStatus.NotRun) : Of(conclusion.Verdict),
            Ours(Measure.Portfolio),
            Number(check?.Theirs, Percent),
            Number(check?.Difference, BasisPoints),
            Number(conclusion?.CorrectedPct, Percent).AsProvisional(ours is { IsProvisional: true }),
            Ours(Measure.Benchmark),
            Ours(Measure.Portfolio, ReturnPeriod.Ytd),
            check is null ? Empty : book.LinkTo(check)
        );

        Entry Ours(Measure measure, ReturnPeriod period = ReturnPeriod.Month)
        {
            var figure = findings.Return(name, measure, ReturnBasis.Base, period);
            return Number(figure?.Pct.Value, Percent).AsProvisional(figure is { IsProvisional: true });
        }
    }

    private static Entry Of(Verdict verdict)
    {
        var colour = verdict switch
        {
            Verdict.Misstated => CheckStatus.Break,
            Verdict.Open => CheckStatus.Noted,
            Verdict.NotVerified => CheckStatus.NotRun,
            _ => CheckStatus.Agreed,
        };
        return Text(SheetWords.Of(verdict), Look.Of(colour));
    }

    private void WriteFoot(string news)
    {
        sheet.Gap();
        if (notes > 0)
        {
            var text = SheetWords.Join(news, $"See {Display.Count(notes, "note")}.");
            sheet.Add(Wide(text, Width - 1), Link(Tabs.Notes, "1", Tabs.Notes));
        }

        const string Altered =
            "Someone has changed figures in this workbook: a live test differs from the verdict above.";
        var alarming = Look.Body with { Ink = Look.Of(CheckStatus.Break).Ink, IsBold = true };
        var warning = new Entry(Blank.Value, alarming)
        {
            Formula = $"IF({allChecks.CountOfAltered}>0,\"{Altered}\",\"\")",
        };
        sheet.Add(warning.Across(Width));
    }

    private static string Part(int shown, int count, string sheet) =>
        count > shown ? $" ({shown} of {Display.Number(count)}; all are on {sheet})" : "";
}
