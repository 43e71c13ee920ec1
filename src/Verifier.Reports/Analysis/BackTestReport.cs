using Verifier.Core.Analyses.Performance;
using Verifier.Core.Analyses.Study;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Analysis;

/// <summary>The part of the index study that looks back: each alternative's return, risk and upkeep.</summary>
internal static class BackTestReport
{
    private const int PercentAYear = 12 * 100;

    public static IEnumerable<Block> Of(IndexStudy study)
    {
        if (study.Histories.Count == 0)
        {
            return [Omission.Of("The back-test", $"constituents for several months, with {Universe.ReturnColumn}")];
        }

        return
        [
            ReturnAndRisk(study),
            RelativeGrowth(study),
            Exposures(study),
            new Chapter("Upkeep"),
            Turnover(study),
            CostOfUpkeep(study),
        ];
    }

    private static Figures ReturnAndRisk(IndexStudy study)
    {
        const string Note =
            "Members are chosen on the review dates from what was known on each. "
            + "Value at risk is the monthly 5% quantile. Twelve months or fewer are not annualised.";
        var period = $"{Labels.English.Month(study.Months[0])} to {Labels.English.Month(study.Months[^1])}";
        object?[][] rows =
        [
            Row("Return a year, %", risk => risk.AnnualReturnPct),
            Row("Risk a year, %", risk => risk.VolatilityPct),
            Row("Return over risk", risk => risk.AnnualReturnPct / risk.VolatilityPct),
            Row("Largest drawdown, %", risk => risk.MaxDrawdownPct),
            Row("Value at risk, %", risk => risk.VarPct),
            Row("Conditional value at risk, %", risk => risk.CvarPct),
            Row("Tracking error, bp", risk => new FormattedValue(risk.TrackingErrorPct * 100, 0)),
        ];
        return new Figures(period, ["", .. study.Histories.Select(one => one.Name)], rows) { Note = Note };

        object?[] Row(string label, Func<RiskFigures, object?> figure) =>
            [label, .. study.Histories.Select(one => figure(one.Risk))];
    }

    private static Graph RelativeGrowth(IndexStudy study)
    {
        var benchmark = GrowthOf(study.Histories[0]);
        var months = study.Months.Select(Labels.MonthAndYear).ToList();
        var lines = study.Histories.Skip(1).Select(Relative).ToList();
        return new Graph("Cumulative return relative to the benchmark", "Per cent", GraphKind.Lines, months, lines);

        Series Relative(AlternativeRecord alternative)
        {
            var relativePct = GrowthOf(alternative).Zip(benchmark, (own, parent) => 100 * ((own / parent) - 1));
            return new Series(alternative.Name, [.. relativePct]);
        }
    }

    /// <summary>What 1 has grown to at each month's end, with no buffer.</summary>
    private static List<double> GrowthOf(AlternativeRecord alternative)
    {
        List<double> growth = [];
        var value = 1.0;
        foreach (var monthly in alternative.Tests[0].Returns)
        {
            value *= 1 + monthly;
            growth.Add(value);
        }

        return growth;
    }

    private static Block Exposures(IndexStudy study)
    {
        const string Note =
            "The benchmark stands for the market. Errors are Newey-West with three lags. "
            + "* is significant at 5%, and ** at 1%.";
        var fitted = study.Histories.Where(one => one.Exposures is not null).ToList();
        if (fitted.Count == 0)
        {
            return Omission.Of("Factor exposure", "a file of factor returns for the same months");
        }

        var fits = fitted.Select(one => one.Exposures!).ToList();
        string[] terms = ["Intercept, % a year", "Benchmark", .. study.Factors];
        List<object?[]> rows = [];
        foreach (var (at, term) in terms.Index())
        {
            var scale = at == 0 ? PercentAYear : 1;
            var coefficients = fits.Select(fit => fit.Coefficients[at]).ToList();
            rows.Add([term, .. coefficients.Select(one => new FormattedValue(one.Value * scale, Suffix: one.Stars))]);
            rows.Add(["standard error", .. coefficients.Select(one => one.Error * scale)]);
        }

        rows.Add(["Months", .. fits.Select(fit => fit.Observations)]);
        rows.Add(["Adjusted R²", .. fits.Select(fit => fit.AdjustedRSquared)]);
        ColumnHeading[] heads = ["", .. fitted.Select(one => new ColumnHeading(one.Name, 3))];
        return new Figures("Factor exposures", heads, rows) { Note = Note };
    }

    private static Graph Turnover(IndexStudy study)
    {
        const string Note =
            "Half the sum of the differences between each month's opening weights and the closing weights before. "
            + "A buffer is in points of coverage.";
        return ByBuffer(study, "Turnover a year", "Per cent of the index", test => test.TurnoverPct) with
        {
            Note = Note,
        };
    }

    private static Block CostOfUpkeep(IndexStudy study) =>
        study.Histories[0].Tests[0].CostBp is null
            ? Omission.Of("The cost of upkeep", "a file of trading costs")
            : ByBuffer(study, "Cost of upkeep a year", "Basis points", test => test.CostBp);

    private static Graph ByBuffer(IndexStudy study, string title, string unit, Func<BackTest, double?> figure)
    {
        List<Series> buffers = [];
        foreach (var (at, points) in IndexStudy.Buffers.Index())
        {
            var tests = study.Histories.Select(one => one.Tests.ElementAtOrDefault(at));
            var figures = tests.Select(test => test is null ? null : figure(test));
            buffers.Add(new Series(at == 0 ? "No buffer" : $"Buffer of {points}", [.. figures]));
        }

        return new Graph(title, unit, GraphKind.Columns, [.. study.Histories.Select(one => one.Name)], buffers);
    }
}
