using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Analyses.Style;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake;
using Verifier.Intake.Facts;
using Verifier.Intake.Files;
using Verifier.Intake.Layouts;
using Verifier.Ledger.Chain;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Wording;
using Verifier.Workflow.Machine;

namespace Verifier.Workflow.Analysis;

/// <summary>The analyses that take files and no fund file.</summary>
internal static class Analyses
{
    /// <summary>
    /// Over the months that all the series have. <paramref name="riskFreeFile"/> stands in for a column of the file
    /// itself.
    /// </summary>
    public static (RiskFigures Figures, IReadOnlyList<YearMonth> Months) Stats(
        string path,
        string portfolio,
        string benchmark,
        string? riskFree,
        string? riskFreeFile,
        bool inPercent,
        Layout? layout
    )
    {
        string[] columns = riskFree is null ? [portfolio, benchmark] : [portfolio, benchmark, riskFree];
        var series = UserFiles.Open(path, file => SeriesReader.Read(file, columns, inPercent, layout));
        var safe = riskFree is null ? null : series[riskFree];
        if (safe is null && riskFreeFile is not null)
        {
            safe = UserFiles.Open(riskFreeFile, SeriesReader.RiskFree);
        }

        var months = series[portfolio].Months.Where(IsInTheOthers).ToList();
        if (months.Count == 0)
        {
            throw new RefusalException(path, "The series have no month in common.", "Check the columns.");
        }

        var safeReturns = safe is null ? null : ReturnsOf(safe);
        return (RiskFigures.Of(ReturnsOf(series[portfolio]), ReturnsOf(series[benchmark]), safeReturns), months);

        bool IsInTheOthers(YearMonth month) =>
            series[benchmark][month] is not null && (safe is null || safe[month] is not null);

        List<double> ReturnsOf(MonthlySeries one) => [.. months.Select(month => one[month]!.Value)];
    }

    public static (Brinson Effects, IReadOnlyList<string> Gaps) Attribution(string path)
    {
        var rows = UserFiles.Open(path, file => FactReader.Read(file, "segments", SegmentRows.Needs, [])).Rows;
        var effects = SegmentRows.Attribute(rows)
            ?? throw new RefusalException(path, "The file has no rows.", "Check that it is the right file.");
        var gaps = SegmentRows.Gaps(SegmentRows.Months(rows));
        return (effects, [.. gaps.Select(English.Of)]);
    }

    public static Profile ProfileOf(
        string holdings,
        string benchmark,
        string? companies,
        string? returns,
        List<string> remarks
    )
    {
        var panel = returns is null ? null : Task.Run(() => UserFiles.Open(returns, StockReturns));
        var ours = TestLimits.LastHoldings([holdings], [], remarks);
        var theirs = TestLimits.LastHoldings([benchmark], [], remarks);
        var through = ours[0].Date == HoldingTable.Undated ? (YearMonth?)null : ours[0].Date.ToYearMonth();
        var companyData = companies is null ? [] : UserFiles.Open(companies, file => Companies(file, through));
        var stocks = Stock.Join(ours, theirs, companyData, Countries.Code);
        if (!stocks.Any(stock => stock.Weight != 0 && stock.BenchmarkWeight != 0))
        {
            remarks.Add("No security is in both files. They may use different identifiers.");
        }

        var past = panel is null ? null : new ReturnPanel(panel.GetAwaiter().GetResult(), through);
        if (past is { IsOld: true, Last: { } last })
        {
            remarks.Add(
                $"The returns end in {Display.Month(last)}, well before the holdings' date. "
                    + "Momentum is left out, and beta and risk are of that earlier time."
            );
        }

        return Profile.Of(stocks, past);
    }

    /// <summary>Nothing that was not known at the month's end.</summary>
    public static IReadOnlyList<Fact> Companies(InputFile file, YearMonth? through)
    {
        var table = FactReader.Read(
            file,
            "company data",
            [FactReader.Security],
            [FactReader.Date, .. StyleFactors.Reads]
        );
        return [.. table.Rows.Where(row => !IsLater(row))];

        bool IsLater(Fact row) => row.Day("date")?.ToYearMonth() > through;
    }

    public static FactTable StockReturns(InputFile file) =>
        FactReader.Read(
            file,
            "stock returns",
            FactReader.NeededFor(InputKind.SecurityReturns)!,
            [new(ReturnPanel.CurrencyColumn, FactType.Number)]
        );

    /// <summary>Gives the paths.</summary>
    public static IReadOnlyList<string> Write(
        Publication publication,
        string folder,
        string name,
        RunEnvironment environment
    )
    {
        List<string> paths = [];
        foreach (var file in publication.Files(name, letterhead: [], environment.Clock.GetCurrentInstant()))
        {
            var path = Path.Combine(folder, file.Name);
            WholeFile.Write(path, file.Content);
            paths.Add(path);
        }

        return paths;
    }
}
