using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Analysis;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Annual;

/// <summary>The benchmark, the year's controls, and the differences that they found.</summary>
internal static class AnnualControls
{
    private const int MostComponents = 12;

    public static IEnumerable<Block> Benchmarks(FundYear year)
    {
        var (first, last) = (year.Months[0].Findings, year.Months[^1].Findings);
        if (last.Benchmarks.Count == 0)
        {
            return [ProfileReport.Needs("The benchmark", "benchmarks in the fund file")];
        }

        IEnumerable<object?[]> Rows(BenchmarkMonth now) =>
            now
                .Ours.Components.Take(MostComponents)
                .Select(part =>
                    new object?[]
                    {
                        part.Name,
                        first
                            .Benchmarks.FirstOrDefault(one => one.Ours.Name == now.Ours.Name)
                            ?.Ours.Components.FirstOrDefault(one => one.Name == part.Name)
                            ?.WeightPct,
                        part.WeightPct,
                    }
                )
                .Prepend([$"{now.Ours.Name}: {Rule(year.Fund.FindBenchmark(now.Ours.Name))}"]);
        var changes = year
            .Fund.Benchmarks.SelectMany(benchmark =>
                benchmark
                    .Weights.Skip(1)
                    .Where(set => set.SetAt.PlusMonths(1).Year == year.Year)
                    .Select(set =>
                        $"From {Labels.English.Month(set.SetAt.PlusMonths(1))}, {benchmark.Name} has {Display.List(set.Percent.Select(weight => $"{weight.Key} {Display.Number(weight.Value)}%"), MostComponents)}."
                    )
            )
            .Concat(
                year.Months.SelectMany(month =>
                    month.Findings.Rebalancings.Select(one =>
                        $"Rebalancing of {one.Benchmark} was triggered at the end of {Labels.English.MonthName(month.Findings.Month)}."
                    )
                )
            );
        return
        [
            new Figures(
                "The benchmarks' opening weights, per cent",
                ["", Labels.English.MonthName(first.Month), Labels.English.MonthName(last.Month)],
                [.. last.Benchmarks.SelectMany(Rows)]
            ),
            .. changes
                .DefaultIfEmpty("No new weights were set in the year.")
                .Select(text => new Paragraph(Role.Body, text)),
        ];
    }

    public static Figures Outcomes(FundYear year)
    {
        var months = MonthlySeries.Range(year.January, new YearMonth(year.Year, 12));
        var checks = year
            .Months.SelectMany(month => month.Findings.Checks.Select(check => (month.Findings.Month, Check: check)))
            .ToLookup(one => (one.Check.Control, one.Month), one => one.Check.Status);
        static FormattedValue Cell(IEnumerable<CheckStatus> all) =>
            all.Contains(CheckStatus.Break)
                ? new("B", IsMarked: true)
                : new(
                    !all.Any() ? ""
                    : all.All(one => one == CheckStatus.NotRun) ? "–"
                    : all.Contains(CheckStatus.NotRun) ? "P"
                    : all.Contains(CheckStatus.Noted) ? "N"
                    : "A"
                );
        return new Figures(
            "Each control's worst outcome, by month",
            ["", .. months.Select(month => new ColumnHeading(Labels.ShortMonth(month)))],
            [
                .. ControlList
                    .All.Select(listed => listed.Control)
                    .Intersect(checks.Select(same => same.Key.Control))
                    .Select(
                        IReadOnlyList<object?> (control) =>
                            [Labels.Name(control), .. months.Select(month => Cell(checks[(control, month)]))]
                    ),
            ]
        )
        {
            Note =
                "A: agreed. N: within the limit, but different at two decimals. B: a break. P: run for only some subjects. A dash: not run. Empty: the month is not verified.",
        };
    }

    public static IEnumerable<Block> Differences(FundYear year, AnnualView view)
    {
        yield return new Figures(
            "Our year against the manager's, per cent",
            ["", "Ours", "Manager's", new("Difference, bp", 1), "Outcome"],
            [
                .. year.Bases.SelectMany(basis =>
                    year.Fund.Portfolios.Select(portfolio => view.YearOf(portfolio.Name, basis))
                        .Select(one =>
                            new object?[]
                            {
                                one.Name.Code,
                                one.Ours,
                                one.Theirs,
                                one.DifferenceBp,
                                Labels.Outcome(QuotedReturns.StatusOf(one.Ours, one.Theirs, view.Limits)),
                            }
                        )
                        .Prepend([$"In {AnnualReturns.Unit(year, basis)}"])
                ),
            ]
        )
        {
            Note =
                "The manager's year is its monthly returns, linked. They are taken unrounded where its own values and flows reproduce them.",
        };
        var rows = year
            .Months.SelectMany(month =>
                Rows(month).ToList() is [_, ..] found
                    ? found.Prepend([Labels.English.MonthName(month.Findings.Month)])
                    : []
            )
            .ToList();
        yield return rows.Count == 0
            ? new Paragraph(Role.Body, "No monthly check broke, and no return differed at two decimals.")
            : new Figures("The year's differences", ["Check", "Ours less theirs", "Why"], rows);
        if (view.StrategiesBreak)
        {
            yield return new Paragraph(
                Role.Body,
                "The strategies' benchmarks do not add up to the fund's. The chapter on attribution has the figure."
            );
        }

        foreach (var note in year.Restatements)
        {
            yield return new Paragraph(Role.Quote, Labels.Correction(note));
        }
    }

    // A return's basket repeats its base currency, and a position its market value, so those are told only where they stand alone.
    private static IEnumerable<object?[]> Rows(VerifiedMonth month) =>
        month
            .Findings.Checks.Where(check => check.Differs)
            .DistinctBy(check =>
                (check.Control == Control.Position ? Control.MarketValue : check.Control, check.Subject)
            )
            .Select(check =>
            {
                string Size(decimal amount) =>
                    check.IsInBasisPoints
                        ? $"{Labels.English.Fixed(amount, 1)}\u00A0bp"
                        : Labels.English.Money(amount, month.Findings.Currency.Code, null);
                var causes = SheetWords
                    .LargestCauses(check)
                    .Take(4)
                    .Select(cause => $"{SheetWords.Of(cause.Cause)} {Size(cause.Amount)}")
                    .ToList();
                var note = month
                    .Breaks.FirstOrDefault(one => one.Id == check.Id && one.State != BreakState.Changed)
                    ?.Note?.Explanation;
                return new object?[]
                {
                    SheetWords.Of(check),
                    check is { Difference: { } difference, IsProvisional: false } ? Size(difference) : "",
                    SheetWords.Join(
                        causes.Count > 0 ? string.Join("; ", causes) + "."
                            : check.Faults is [var fault, ..] ? English.Of(fault.Detail)
                            : SheetWords.MainCauses(check, ""),
                        note is { Length: > 0 } ? $"Our staff: “{note}”" : ""
                    ),
                };
            });

    private static string Rule(Benchmark? benchmark) =>
        benchmark switch
        {
            { ByRule: not null } => "built by rule from its constituents",
            { WeightedBy.Count: > 0 } => "weighted by its portfolios' values",
            { Rebalance: Rebalance.Drift } => "drifts with its parts' returns",
            _ => $"reset {benchmark?.Rebalance.Code()}",
        };
}
