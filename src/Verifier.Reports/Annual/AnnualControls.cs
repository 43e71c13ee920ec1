using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Annual;

/// <summary>The year's controls, and the differences that they found.</summary>
internal static class AnnualControls
{
    private const int MostCauses = 4;

    public static Figures Outcomes(FundYear year)
    {
        const string Key =
            "A: agreed. N: within the limit, but different at two decimals. B: a break. "
            + "P: run for only some subjects. A dash: not run. Empty: the month is not verified.";
        var months = MonthlySeries.Range(year.January, new YearMonth(year.Year, 12));
        var statuses = year
            .Months.SelectMany(month => month.Findings.Checks.Select(check => (month.Findings.Month, Check: check)))
            .ToLookup(one => (one.Check.Control, one.Month), one => one.Check.Status);
        var controls = ControlList
            .All.Select(listed => listed.Control)
            .Intersect(statuses.Select(same => same.Key.Control));

        ColumnHeading[] heads = ["", .. months.Select(Labels.ShortMonth)];
        return new Figures("Each control's worst outcome, by month", heads, [.. controls.Select(Row)]) { Note = Key };

        object?[] Row(Control control) =>
            [Labels.Name(control), .. months.Select(month => Worst([.. statuses[(control, month)]]))];
    }

    public static IEnumerable<Block> Differences(FundYear year, AnnualView view)
    {
        yield return YearAgainstManagers(year, view);
        yield return MonthlyDifferences(year);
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

    private static FormattedValue Worst(List<CheckStatus> statuses) =>
        statuses switch
        {
            [] => new(""),
            _ when statuses.Contains(CheckStatus.Break) => new("B", IsMarked: true),
            _ when statuses.All(status => status == CheckStatus.NotRun) => new("–"),
            _ when statuses.Contains(CheckStatus.NotRun) => new("P"),
            _ when statuses.Contains(CheckStatus.Noted) => new("N"),
            _ => new("A"),
        };

    private static Figures YearAgainstManagers(FundYear year, AnnualView view)
    {
        const string Note =
            "The manager's year is its monthly returns, linked. "
            + "They are taken unrounded where its own values and flows reproduce them.";
        List<object?[]> rows = [];
        foreach (var basis in year.Bases)
        {
            rows.Add([$"In {AnnualReturns.Unit(year, basis)}"]);
            foreach (var portfolio in year.Fund.Portfolios)
            {
                var returns = view.YearOf(portfolio.Name, basis);
                var outcome = Labels.Outcome(QuotedReturns.StatusOf(returns.Ours, returns.Theirs, view.Limits));
                rows.Add([portfolio.Name.Code, returns.Ours, returns.Theirs, returns.DifferenceBp, outcome]);
            }
        }

        ColumnHeading[] heads = ["", "Ours", "Manager's", new("Difference, bp", 1), "Outcome"];
        return new Figures("Our year against the manager's, per cent", heads, rows) { Note = Note };
    }

    private static Block MonthlyDifferences(FundYear year)
    {
        List<object?[]> rows = [];
        foreach (var month in year.Months)
        {
            var checks = month.Findings.Checks.Where(check => check.Differs).DistinctBy(Matter).ToList();
            if (checks.Count > 0)
            {
                rows.Add([Labels.English.MonthName(month.Findings.Month)]);
                rows.AddRange(checks.Select(check => Row(month, check)));
            }
        }

        return rows.Count == 0
            ? new Paragraph(Role.Body, "No monthly check broke, and no return differed at two decimals.")
            : new Figures("The year's differences", ["Check", "Ours less theirs", "Why"], rows);
    }

    // A return's basket repeats its base currency, and a position its market value, so those are told only where they
    // stand alone.
    private static (Control, string) Matter(Check check) =>
        (check.Control == Control.Position ? Control.MarketValue : check.Control, check.Subject);

    private static object?[] Row(VerifiedMonth month, Check check)
    {
        var currency = month.Findings.Currency.Code;
        var size = check is { Difference: { } difference, IsProvisional: false }
            ? Size(check, difference, currency)
            : "";

        var tracked = month.Breaks.FirstOrDefault(one => one.Id == check.Id);
        var explanation = tracked is null ? null : BreakTracker.NoteThatHolds(tracked)?.Explanation;
        var staffsWord = string.IsNullOrEmpty(explanation) ? "" : $"Our staff: “{explanation}”";
        return [SheetWords.Of(check), size, SheetWords.Join(Why(check, currency), staffsWord)];
    }

    private static string Why(Check check, string currency)
    {
        var causes = SheetWords
            .LargestCauses(check)
            .Take(MostCauses)
            .Select(cause => $"{SheetWords.Of(cause.Cause)} {Size(check, cause.Amount, currency)}")
            .ToList();
        if (causes.Count > 0)
        {
            return string.Join("; ", causes) + ".";
        }

        return check.Faults is [var fault, ..] ? English.Of(fault.Detail) : SheetWords.MainCauses(check, "");
    }

    private static string Size(Check check, decimal amount, string currency) =>
        check.IsInBasisPoints
            ? $"{Labels.English.Fixed(amount, 1)}\u00A0bp"
            : Labels.English.Money(amount, currency, null);
}
