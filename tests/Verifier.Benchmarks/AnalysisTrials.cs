using System.Diagnostics;
using Verifier.Core.Analyses.Study;
using Verifier.Intake;
using Verifier.Workflow.Analysis;
using Verifier.Workflow.Machine;

namespace Verifier.Benchmarks;

/// <summary>The index study and the risk split, each against the reading of its own input.</summary>
internal static class AnalysisTrials
{
    private const int Companies = 9_000;

    public static void Run(string folder)
    {
        var random = new Random(2020);
        string Write(string name, string header, int months, Func<string, int, string> row)
        {
            var dates = Enumerable
                .Range(0, months)
                .Select(back => $"{new DateOnly(2021, 1, 1).AddMonths(-back).AddDays(-1):yyyy-MM-dd}")
                .Reverse();
            File.WriteAllLines(
                Path.Combine(folder, name),
                dates
                    .SelectMany(date => Enumerable.Range(1, Companies).Select(company => row(date, company)))
                    .Prepend(header)
            );
            return Path.Combine(folder, name);
        }

        double Return() => (random.NextDouble() * 20) - 9.5;
        double Size(int company) => 1e9 / company * (0.9 + (random.NextDouble() / 5));
        string Holding(string date, int company) =>
            $"{date},S{company},{(company % 3 == 0 ? "EUR,DE" : "USD,US")},Sector {company % 11},{Size(company):F2}";

        var index = Write(
            "index.csv",
            "date,security,region,country,market,sector,size,market_cap,next_return_pct",
            200,
            (date, company) =>
                $"{date},S{company},{(company % 3 == 0 ? "europe,DE" : "north-america,US")},developed,Sector "
                + $"{company % 11},{(company < 4_000 ? "large" : "small")},{Size(company):F2},{Return():F2}"
        );
        Print(
            "index study, 200 months",
            () =>
                UserFiles.Open(index, file =>
                    FactReader.Read(
                        file,
                        "constituents",
                        FactReader.NeededFor(Core.Funds.InputKind.Constituents)!,
                        [FactReader.Date, .. Universe.Reads]
                    )
                ),
            () =>
                StudyIndex.Run(
                    new StudyFiles(index, null, null, null, null, 99),
                    new StudyQuestion([97, 96, 95], 98, [3, 9]),
                    _ => { }
                )
        );

        const string HoldingsHeader = "date,security,currency,country,sector,market_value";
        var (portfolio, benchmark) = (
            Write("portfolio.csv", HoldingsHeader, 1, Holding),
            Write("benchmark.csv", HoldingsHeader, 1, Holding)
        );
        var returns = Write("returns.csv", "date,security,return_pct", 60, (date, company) =>
            $"{date},S{company},{Return():F2}"
        );
        Print(
            "risk split, 60 months",
            () => UserFiles.Open(returns, Analyses.StockReturns),
            () => Analyses.ProfileOf(portfolio, benchmark, null, returns, [])
        );
    }

    private static void Print(string work, Func<object> read, Func<object> readAndCompute)
    {
        var costs = Cost.Medians(3, () => Time(read), () => Time(readAndCompute));
        var seconds = $"{costs[1].Seconds:F2}".PadLeft(7);
        var ratio = costs[1].Seconds / costs[0].Seconds;
        Console.WriteLine($"{work.PadRight(34)}{seconds} s   {ratio:F2} x the time of reading its input");
    }

    private static Cost Time(Func<object> work)
    {
        GC.Collect();
        var watch = Stopwatch.StartNew();
        work();
        return new Cost(watch.Elapsed.TotalSeconds, 0);
    }
}
