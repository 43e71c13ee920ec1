using System.Text.Json.Nodes;
using Verifier.Core.Analyses.Study;
using Verifier.Tests.Support;
using Verifier.Workflow.Analysis;

namespace Verifier.Tests.Cli.Commands;

internal sealed class AnalysisCommandTests
{
    // Sixteen stocks of equal weight, one for each mix of four traits. Each trait is one bit of the stock's number.
    // A sector has four, so that none falls among the smallest 20% and makes the style groups uneven.
    private static readonly int[] Stocks = [.. Enumerable.Range(0, 16)];
    private const int Currency = 1,
        Country = 2,
        Sector = 4,
        Cheap = 8;

    // The cheap half is one deviation above the mean, and is eight equal holdings: 1 / √(1/8).
    [Test]
    public void A_portfolio_with_one_tilt_gets_that_tilt_and_no_other()
    {
        var tilts = Profile(stock => Has(stock, Cheap), _ => 0)["details"]!["tilts"]!
            .AsArray()
            .ToDictionary(tilt => (string)tilt!["factor"]!, tilt => tilt!);
        Assert.That(
            new[] { (double)tilts["book_to_price"]["value"]!, (double)tilts["low_gearing"]["value"]! },
            Is.EqualTo(new[] { Math.Sqrt(8), 0 }).Within(1e-9)
        );
        Assert.That(
            ((double?)tilts["sales_to_price"]["value"], (int)tilts["sales_to_price"]["left_out"]!),
            Is.EqualTo(((double?)null, 8))
        );
    }

    // Half of the stocks move ±1% and the portfolio holds only those: an active return of ±0.5%, over twelve months.
    [TestCase(Currency, "currency")]
    [TestCase(Country, "market")]
    [TestCase(Sector, "sector")]
    [TestCase(Cheap, "style")]
    [TestCase(Currency | Country, "stock")]
    public void A_portfolio_with_one_source_of_risk_gets_that_source_alone(int trait, string source)
    {
        var risk = Profile(stock => Has(stock, trait), stock => Has(stock, trait) ? 1 : 0)["details"]!["risk"]!;
        Assert.That(
            (double)risk["tracking_error_pct"]!,
            Is.EqualTo(0.5 * Math.Sqrt(12.0 / 11) * Math.Sqrt(12)).Within(1e-9)
        );
        Assert.That(
            risk["parts"]!
                .AsArray()
                .Select(part => (double)part!["share_pct"]! - ((string?)part["source"] == source ? 100 : 0)),
            Is.All.EqualTo(0).Within(1e-7)
        );
    }

    // A 90% cut first takes A and B. Then C overtakes B, which is left with 90.5% ahead of it: out, unless a buffer
    // keeps it.
    [Test]
    public void The_study_chooses_on_what_was_known_and_a_buffer_keeps_a_member()
    {
        using var folder = new TempFolder();
        var file = folder.Write(
            "parent.csv",
            """
            date,security,size,market_cap,next_return_pct
            2024-02-29,A,large,800,0
            2024-02-29,B,mid,105,-9.523809523809524
            2024-02-29,C,small,95,10.526315789473684
            2024-03-28,A,large,800,
            2024-03-28,B,mid,95,
            2024-03-28,C,small,105,

            """
        );
        var study = StudyIndex.Run(
            new StudyFiles(file, null, null, folder.Write("c.csv", "cost_bp\n10\n"), null, 99),
            new StudyQuestion([90], 100, [3]),
            _ => { }
        );
        var cut = study.Histories[1].Tests;
        Assert.That(
            cut[0].Returns,
            Is.EqualTo(new[] { -10.0 / 905 }).Within(1e-12),
            "C's gain came after it was left out"
        );
        Assert.That(
            new[] { cut[0].TurnoverPct, cut[1].TurnoverPct, study.Histories[0].Tests[0].TurnoverPct },
            Is.EqualTo(new[] { 1200 * 105.0 / 905, 1200 * 105.0 / 1000, 0 }).Within(1e-9)
        );
        Assert.That(
            new[] { study.Compositions[1].Transition.TradePct, study.Compositions[1].Transition.CostBp },
            Is.EqualTo(new[] { 19, 1.9 }).Within(1e-9)
        );
        Assert.That(study.Compositions.Select(one => one.Concentration.Stocks), Is.EqualTo([3, 2, 2]));
    }

    [Test]
    public void With_one_date_the_study_gives_the_tables_that_need_no_history()
    {
        using var folder = new TempFolder();
        new Tool()
            .Run(
                "index",
                "study",
                folder.Write("parent.csv", "security,market_cap\nA,990\nB,10\n"),
                "--out",
                folder.Root
            )
            .Expect(0);
        Assert.That(
            FundOnDisk.TextOfPdf(folder["index-study.pdf"]),
            Does.Contain("Number of stocks 2 1 1 1")
                .And.Contain("The back-test is left out")
                .And.Contain("names no regions")
        );
    }

    [Test]
    public void The_study_names_the_month_that_is_lacking()
    {
        using var folder = new TempFolder();
        var file = folder.Write("parent.csv", "date,security,market_cap\n2024-01-31,A,1\n2024-03-28,A,1\n");
        Assert.That(
            new Tool().Run("index", "study", file, "--out", folder.Root).Expect(2).Error,
            Does.Contain("lack 2024-02")
        );
    }

    [Test]
    public void Old_returns_give_no_momentum_and_data_for_little_of_the_benchmark_is_named()
    {
        using var folder = new TempFolder();
        string Holdings(int count) =>
            "date,security,market_value\n"
            + string.Concat(Stocks.Take(count).Select(stock => $"2024-06-28,S{stock},{10 + stock}\n"));
        var returns = string.Concat(
            Enumerable
                .Range(1, 12)
                .SelectMany(month => Stocks.Select(stock => $"2023-{month:00},S{stock},{stock * month % 5}\n"))
        );
        string[] command =
        [
            "profile",
            folder.Write("p.csv", Holdings(2)),
            "--against",
            folder.Write("b.csv", Holdings(4)),
            "--companies",
            folder.Write("c.csv", "security,book_to_price\nS0,1\nS1,2\n"),
            "--returns",
            folder.Write("r.csv", "month,security,return_pct\n" + returns),
        ];
        var tilts = new Tool().Run([.. command, "--json"]).Json["details"]!["tilts"]!
            .AsArray()
            .ToDictionary(tilt => (string)tilt!["factor"]!, tilt => tilt!);
        Assert.That((double?)tilts["momentum_medium"]["value"], Is.Null);
        Assert.That((double)tilts["book_to_price"]["benchmark_covered_pct"]!, Is.EqualTo(100 * 21.0 / 46).Within(1e-9));
        Assert.That(
            new Tool().Run(command).Said,
            Does.Contain("end in 2023-12").And.Contain("may mislead").And.Contain("expected tracking error")
        );
    }

    [Test]
    public void Index_levels_given_as_returns_get_a_warning()
    {
        using var folder = new TempFolder();
        var file = folder.Write("r.csv", "month,a,b\n2024-01,100,100\n2024-02,101,102\n2024-03,103,101\n");
        Assert.That(
            new Tool().Run("stats", file, "--portfolio", "a", "--benchmark", "b", "--unit", "percent").Error,
            Does.Contain("not index levels")
        );
    }

    private static bool Has(int stock, int traits) => int.PopCount(stock & traits) % 2 == 1;

    private static JsonNode Profile(Func<int, bool> isHeld, Func<int, int> swing)
    {
        using var folder = new TempFolder();
        string Holdings(IEnumerable<int> stocks) =>
            "security,currency,country,sector,market_value\n"
            + string.Concat(
                stocks.Select(stock =>
                    $"S{stock},{(Has(stock, Currency) ? "USD" : "EUR")},{(Has(stock, Country) ? "DE" : "FR")},"
                    + $"Sector {stock & (Sector | Currency)},10\n"
                )
            );

        var companies =
            "security,market_cap,price,book_per_share,dividend_per_share,debt,equity\n"
            + string.Concat(
                Stocks.Select(stock =>
                    $"S{stock},{100 - stock},10,{(Has(stock, Cheap) ? 8 : 4)},1,{(Has(stock, Sector) ? 5 : 1)},10\n"
                )
            );
        var returns =
            "month,security,return_pct\n"
            + string.Concat(
                Enumerable
                    .Range(1, 12)
                    .SelectMany(month =>
                        Stocks.Select(stock => $"2023-{month:00},S{stock},{swing(stock) * (month % 2 == 0 ? 1 : -1)}\n")
                    )
            );
        return new Tool()
            .Run(
                "profile",
                folder.Write("p.csv", Holdings(Stocks.Where(isHeld))),
                "--against",
                folder.Write("b.csv", Holdings(Stocks)),
                "--json",
                "--companies",
                folder.Write("c.csv", companies),
                "--returns",
                folder.Write("r.csv", returns)
            )
            .Expect(0)
            .Json;
    }
}
