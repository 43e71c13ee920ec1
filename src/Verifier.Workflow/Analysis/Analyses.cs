using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Analyses.Study;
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

internal sealed record StudyFiles(
    string Constituents,
    string? Rules,
    string? Factors,
    string? Costs,
    string? Other,
    double OtherCoverage
);

/// <summary>The analyses that take files and no fund file.</summary>
internal static class Analyses
{
    /// <summary>Over the months that all the series have. <paramref name="riskFreeFile"/> stands in for a column of the file itself.</summary>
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
        var series = UserFiles.Open(path, file =>
            SeriesReader.Read(
                file,
                [portfolio, benchmark, .. riskFree is null ? [] : new[] { riskFree }],
                inPercent,
                layout
            )
        );
        var safe =
            riskFree is not null ? series[riskFree]
            : riskFreeFile is null ? null
            : UserFiles.Open(riskFreeFile, SeriesReader.RiskFree);
        List<YearMonth> months =
        [
            .. series[portfolio]
                .Months.Where(month =>
                    series[benchmark][month] is not null && (safe is null || safe[month] is not null)
                ),
        ];
        List<double> Of(MonthlySeries one) => [.. months.Select(month => one[month]!.Value)];
        return months.Count > 0
            ? (RiskFigures.Of(Of(series[portfolio]), Of(series[benchmark]), safe is null ? null : Of(safe)), months)
            : throw new RefusalException(path, "The series have no month in common.", "Check the columns.");
    }

    public static (Brinson Effects, IReadOnlyList<string> Gaps) Attribution(string path)
    {
        var rows = UserFiles.Open(path, file => FactReader.Read(file, "segments", SegmentRows.Needs, [])).Rows;
        return (
            SegmentRows.Attribute(rows)
                ?? throw new RefusalException(path, "The file has no rows.", "Check that it is the right file."),
            [.. SegmentRows.Gaps(SegmentRows.Months(rows)).Select(English.Of)]
        );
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
        var (ours, theirs) = (
            TestLimits.LastHoldings([holdings], [], remarks),
            TestLimits.LastHoldings([benchmark], [], remarks)
        );
        var through = ours[0].Date == HoldingTable.Undated ? (YearMonth?)null : ours[0].Date.ToYearMonth();
        var stocks = Stock.Join(
            ours,
            theirs,
            companies is null ? [] : UserFiles.Open(companies, file => Companies(file, through)),
            Countries.Code
        );
        if (!stocks.Any(stock => stock.Weight != 0 && stock.BenchmarkWeight != 0))
        {
            remarks.Add("No security is in both files. They may use different identifiers.");
        }

        var past = panel is null ? null : new ReturnPanel(panel.GetAwaiter().GetResult(), through);
        if (past is { IsOld: true, Last: { } last })
        {
            remarks.Add(
                $"The returns end in {Display.Month(last)}, well before the holdings' date. Momentum is left out, and beta and risk are of that earlier time."
            );
        }

        return Profile.Of(stocks, past);
    }

    /// <summary>Nothing that was not known at the month's end.</summary>
    public static IReadOnlyList<Fact> Companies(InputFile file, YearMonth? through) =>
        [
            .. FactReader
                .Read(file, "company data", [FactReader.Security], [FactReader.Date, .. StyleFactors.Reads])
                .Rows.Where(row => !(row.Day("date")?.ToYearMonth() > through)),
        ];

    public static FactTable StockReturns(InputFile file) =>
        FactReader.Read(
            file,
            "stock returns",
            FactReader.NeededFor(InputKind.SecurityReturns)!,
            [new(ReturnPanel.CurrencyColumn, FactType.Number)]
        );

    public static IndexStudy Study(StudyFiles files, StudyQuestion question, Action<string> progress)
    {
        if (
            question.CutOffs.Any(cutOff => cutOff <= 0 || cutOff >= question.ParentCoverage)
            || question.ParentCoverage > 100
            || question.ReviewMonths.Any(month => month is < 1 or > 12)
        )
        {
            throw new RefusalException(
                "",
                "Each cut-off must lie between 0 and the parent's coverage, which is at most 100, and each review month between 1 and 12.",
                "Correct the options."
            );
        }

        var rules = files.Rules is null ? null : IndexWeights.Rules(files.Rules);
        if (rules is { Parts: not [{ Gdp: null }] })
        {
            throw new RefusalException(
                files.Rules!,
                "The study takes rules with one part and listed factors.",
                "Give equity rules, such as gpfg-equity."
            );
        }

        FactSpec[] costColumns = [new("market", FactType.Text), new("size", FactType.Text)];
        List<Fact> costs = files.Costs is null
            ? []
            :
            [
                .. UserFiles
                    .Open(files.Costs, file =>
                        FactReader.Read(file, "trading costs", [new("cost_bp", FactType.Number)], costColumns)
                    )
                    .Rows,
            ];
        Universe Read(string path)
        {
            progress($"Reading {path}");
            var table = UserFiles.Open(path, file =>
                FactReader.Read(
                    file,
                    "constituents",
                    FactReader.NeededFor(InputKind.Constituents)!,
                    [FactReader.Date, .. Universe.Reads, .. rules?.Reads ?? []]
                )
            );
            progress("Testing the alternatives");
            return new Universe(table, rules, costs);
        }

        // The benchmark stands for the market, and the risk-free rate is no factor.
        var factors = files.Factors is null
            ? []
            : UserFiles
                .Open(files.Factors, file => SeriesReader.Read(file, [], inPercent: true))
                .Where(factor => factor.Key.ToUpperInvariant() is not ("RF" or "MKT-RF" or "MKT"))
                .ToDictionary();
        return IndexStudy.Of(
            Read(files.Constituents),
            question,
            factors,
            files.Other is null ? null : Read(files.Other),
            files.OtherCoverage
        );
    }

    /// <summary>Gives the paths.</summary>
    public static IReadOnlyList<string> Write(
        Publication publication,
        string folder,
        string name,
        RunEnvironment environment
    ) =>
        [
            .. publication
                .Files(name, [], environment.Clock.GetCurrentInstant())
                .Select(file =>
                {
                    WholeFile.Write(Path.Combine(folder, file.Name), file.Content);
                    return Path.Combine(folder, file.Name);
                }),
        ];
}
