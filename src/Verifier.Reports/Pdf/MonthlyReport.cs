using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Pdf;

/// <summary>The month's returns, values and controls, for the Ministry.</summary>
internal static class MonthlyReport
{
    private const int MostWaterfalls = 12,
        MostCharted = 4;
    private static readonly Notation Prose = Labels.English;

    public static byte[] Write(Edition edition, Correspondence correspondence)
    {
        var findings = edition.Findings;
        var title = $"{findings.Fund}: monthly report, {Prose.Month(findings.Month)}";
        Block[] blocks =
        [
            new Masthead(correspondence.Letterhead, Prose.Date(edition.Written.InUtc().Date)),
            new Paragraph(Role.Title, title),
            Verdict(findings),
            .. Corrections(edition),
            .. findings.Rebalancings.Select(one => new Paragraph(
                Role.Quote,
                $"Rebalancing is triggered: {one.Component} closed the month at {Prose.Percent(one.ClosingPct, one.StrategicPct + (Math.Sign(one.ClosingPct - one.StrategicPct) * one.Points))} "
                    + $"of {one.Benchmark}, more than {Display.Number(one.Points)} points from its strategic share of {Prose.ExactPercent(one.StrategicPct)}."
            )),
            new Paragraph(Role.Heading, "Returns"),
            Returns(findings, ReturnBasis.Base),
            findings.Basket is null
                ? new Paragraph(Role.Small, "No currency basket is set, so returns are given in base currency alone.")
                : Returns(findings, ReturnBasis.Basket),
            .. RelativeChart(findings),
            new Paragraph(Role.Heading, "Market values"),
            Values(findings),
            .. ControlOutcomes.Of(findings),
            .. Waterfalls(findings),
            .. Remarks(findings),
            new Paragraph(
                Role.Small,
                $"Revision {edition.Revision}, written by Verifier {edition.Version}. Ledger: {edition.Anchor}"
            ),
        ];
        return ExhibitPages.Write(
            blocks,
            title,
            correspondence.Letterhead is [var sender, ..] ? sender : "",
            edition.Written
        );
    }

    private static Paragraph Verdict(Findings findings)
    {
        var counts = findings.Checks.CountBy(check => check.Status).ToDictionary();
        var verdict = findings.Status switch
        {
            MonthStatus.Break => "Not agreed.",
            MonthStatus.Incomplete => "The verification is incomplete.",
            MonthStatus.Noted => "Agreed within the limits, with differences to note.",
            _ => counts.ContainsKey(CheckStatus.NotRun) ? "Agreed, as far as it could be checked." : "Agreed.",
        };
        var tally = ShownOrder
            .Statuses.Where(counts.ContainsKey)
            .Select(status =>
                $"{Display.Number(counts[status])} {status switch
        {
            CheckStatus.Break => "broke",
            CheckStatus.Noted => "differed within the limit",
            CheckStatus.NotRun => "could not be run",
            _ => "agreed",
        }}"
            );
        return new Paragraph(
            Role.Body,
            [
                new Run(verdict + " ", IsBold: true),
                new Run(
                    $"Of {Display.Count(findings.Checks.Count, "check")}, {Display.List(tally)}. The period runs from the close of {Prose.Date(findings.Period.Opening)} to the close of "
                        + $"{Prose.Date(findings.Period.Closing)}. Our figures come from the custodians' files and market data alone."
                ),
            ]
        );
    }

    private static IEnumerable<Block> Corrections(Edition edition) =>
        edition.StandingNotes.Select(note => new Paragraph(Role.Quote, Labels.Correction(note)));

    private static Figures Returns(Findings findings, ReturnBasis basis)
    {
        var periods = ShownOrder.Periods;
        object? Cell(ReturnFigure? figure) =>
            figure is { IsProvisional: true, Pct.Value: { } pct }
                ? new FormattedValue(pct, Suffix: "*")
                : figure?.Pct.Value;
        var rows = new List<IReadOnlyList<object?>>();
        foreach (var portfolio in findings.Portfolios.Select(one => one.Portfolio))
        {
            rows.Add([portfolio.Name.Code]);
            foreach (
                var measure in ShownOrder.Measures.Where(measure =>
                    measure == Measure.Portfolio || portfolio.Benchmark is not null
                )
            )
            {
                var figures = periods
                    .Select(period => findings.Return(portfolio.Name, measure, basis, period))
                    .ToList();
                var check = findings.Checks.FirstOrDefault(one =>
                    one.IsAbout(portfolio.Name)
                    && one.Basis == basis
                    && one.Control == (measure == Measure.Portfolio ? Control.Return : Control.BenchmarkReturn)
                    && measure != Measure.Relative
                );
                var decimals = check is { Status: CheckStatus.Break, Ours: { } our, Theirs: { } their }
                    ? Display.DecimalsToTellApart(our, their, 2)
                    : 2;
                rows.Add([
                    measure.ToString(),
                    decimals > 2 && !check!.IsProvisional ? new FormattedValue(check.Ours, decimals) : Cell(figures[0]),
                    .. figures.Skip(1).Select(Cell),
                    check is null ? "" : new FormattedValue(check.Theirs, decimals),
                    check is null ? "" : Labels.Outcome(check),
                ]);
            }
        }

        var isProvisional = findings.Returns.Any(figure => figure.IsProvisional);
        return new Figures(
            $"In {(basis == ReturnBasis.Base ? findings.Currency.Code : "the currency basket")}, per cent",
            ["", "Month", "Quarter to date", "Year to date", "Manager's month", "Outcome"],
            rows
        )
        {
            Note =
                "Relative return is the portfolio's less the benchmark's. A dash stands for a figure that is lacking."
                + (
                    isProvisional
                        ? " * Provisional and not verified: it counts an account without a value as zero."
                        : ""
                ),
        };
    }

    private static IEnumerable<Block> RelativeChart(Findings findings)
    {
        var returns = findings
            .YearSoFar.Where(one => one.Basis == ReturnBasis.Base && !one.IsProvisional)
            .ToLookup(one => (one.Portfolio, one.Measure, one.Month), one => one.OurPct);
        var months = findings.YearSoFar.Select(one => one.Month).Distinct().Order().ToList();
        List<Series> series =
        [
            .. findings
                .Portfolios.Select(one => one.Portfolio.Name)
                .Select(name =>
                    Series.Of(
                        name.Code,
                        months.Select(month =>
                            returns[(name, Measure.Portfolio, month)].FirstOrDefault()
                            - returns[(name, Measure.Benchmark, month)].FirstOrDefault()
                        )
                    )
                )
                .Where(one => one.Values.Any(value => value is not null))
                .Take(MostCharted),
        ];
        return series.Count == 0
            ? []
            :
            [
                new Graph(
                    $"Relative return by month, in {findings.Currency}",
                    "Percentage points",
                    GraphKind.Columns,
                    [.. months.Select(Labels.ShortMonth)],
                    series
                ),
            ];
    }

    private static Figures Values(Findings findings)
    {
        var (unit, name) = Labels.UnitFor(
            findings.Portfolios.Select(portfolio => portfolio.ClosingValue ?? 0),
            findings.Currency.Code
        );
        return new Figures(
            name,
            [
                "Portfolio",
                new("Opening", 0),
                new("Net transfers", 0),
                new("Closing", 0),
                new("Manager's", 0),
                "Difference",
                "Outcome",
            ],
            [
                .. from portfolio in findings.Portfolios
                let check = findings.Checks.First(one =>
                    one.Control == Control.MarketValue && one.IsAbout(portfolio.Portfolio.Name)
                )
                let gap = findings.Tolerances.IsRounding(check.Difference ?? 1 + findings.Tolerances.Amount)
                    ? 0
                    : check.Difference / unit
                select new object?[]
                {
                    portfolio.Portfolio.Name.Code,
                    portfolio.OpeningValue / unit,
                    portfolio.Flows.Sum(flow => flow.Value.Amount) / unit,
                    portfolio.ClosingValue / unit,
                    check.Theirs / unit,
                    new FormattedValue(gap, Display.DecimalsToTellApart(gap ?? 0, 0, 1)),
                    Labels.Outcome(check),
                },
            ]
        )
        {
            Note =
                $"The difference is ours less the manager's. The limit is {Display.Number(findings.Tolerances.MarketValuePct)}% of the manager's value.",
        };
    }

    private static IEnumerable<Block> Waterfalls(Findings findings)
    {
        // The basket's bridge repeats the base currency's, so it is drawn only where it broke alone.
        var broken = findings
            .Checks.Where(check =>
                check
                    is {
                        Control: Control.Return or Control.BenchmarkReturn,
                        Status: CheckStatus.Break,
                        IsProvisional: false,
                        Causes.Count: > 0
                    }
            )
            .OrderBy(check => check.Basis == ReturnBasis.Basket)
            .DistinctBy(check => (check.Control, check.Subject))
            .ToList();
        if (broken.Count > 0)
        {
            yield return new Paragraph(Role.Heading, "From the manager's return to ours");
        }

        foreach (var check in broken.OrderByDescending(check => Math.Abs(check.Difference ?? 0)).Take(MostWaterfalls))
        {
            yield return new Graph(
                $"{check.Subject}: {Labels.Name(check.Control).ToLowerInvariant()} in {(check.Basis == ReturnBasis.Basket ? "the currency basket" : findings.Currency.Code)}",
                "Per cent",
                GraphKind.Waterfall,
                ["Manager's", .. check.Causes.Select(step => Labels.Name(step.Cause)), "Ours"],
                [Series.Of("Return", [check.Theirs, .. check.Causes.Select(step => step.Amount / 100), check.Ours])]
            );
        }

        if (broken.Count > MostWaterfalls)
        {
            yield return new Paragraph(
                Role.Small,
                $"These are the {MostWaterfalls} largest of {broken.Count}. The workbook has them all."
            );
        }
    }

    private static IEnumerable<Block> Remarks(Findings findings)
    {
        const int Most = 12;
        List<string> remarks = [.. findings.Remarks.Select(remark => English.Of(remark.Detail))];
        return remarks.Count == 0
            ? []
            : remarks
                .Take(Most)
                .Concat(remarks.Count > Most ? [$"The workbook has {remarks.Count - Most} more."] : [])
                .Select(text => new Paragraph(Role.Bullet, text))
                .Prepend(new Paragraph(Role.Heading, "Remarks"));
    }
}
