using System.Text.Json.Nodes;
using Verifier.Tests.Support;

namespace Verifier.Tests.Cli.Commands;

internal sealed class IndexCommandTests
{
    // Factors of 1 and 2.5 on caps of 500 and 200 make two halves.
    private const string Equities = """
        security,country,market,region,market_added,icb,excluded,market_cap,currency,return_pct,dividend_pct
        US1,United States,developed,north-america,2003-09-22,10101015,no,500,USD,1,2
        DE1,DE,developed,europe,2003-09-22,10101015,no,200,EUR,4,
        NO1,NO,developed,europe,2003-09-22,10101015,no,100,NOK,9,
        SA1,SA,emerging,other,2019-01-01,10101015,no,100,SAR,0,
        OIL,US,developed,north-america,2003-09-22,60101010,no,100,USD,0,

        """;

    [Test]
    public void Equity_weights_follow_the_factors_and_each_can_be_explained()
    {
        using var folder = new TempFolder();
        string[] command = ["index", "weights", folder.Write("c.csv", Equities), "--rules", "gpfg-equity"];
        Assert.That(Weights(new Tool().Run(command)), Is.EqualTo("US1 50, DE1 50"));
        Assert.That(
            new Tool().Run([.. command, "--explain", "DE1"]).Out,
            Does.Contain("2.5  (market is developed and region is europe)")
        );
        Assert.That(new Tool().Run([.. command, "--explain", "OIL"]).Out, Does.Contain("is out: crude oil producers"));
        folder.Write("c.csv", Equities.Replace("no,200", ",200", StringComparison.Ordinal));
        Assert.That(new Tool().Run(command).Expect(2).Error, Does.Contain("line 3, excluded"));
    }

    [Test]
    public void Another_spelling_gives_the_same_weights_and_an_unknown_word_is_refused()
    {
        using var folder = new TempFolder();
        Ran With(string words) =>
            new Tool().Run(
                "index",
                "weights",
                folder.Write("c.csv", Equities.Replace("DE,developed,europe", $"DE,{words}", StringComparison.Ordinal)),
                "--rules",
                "gpfg-equity"
            );

        Assert.That(Weights(With("DM,Developed Europe")), Is.EqualTo("US1 50, DE1 50"));
        Assert.That(
            With("developed,EMEA").Expect(2).Error,
            Does.Contain("line 3, region").And.Contain("do not know \"EMEA\"")
        );
    }

    // On 31 October the US has 90% of the caps and 50% of GDP, so its factor is 5/9, and Japan's 5 is capped at 2.
    // In January the caps are 900 and 250: 500 and 500 with those factors.
    [Test]
    public void Bond_factors_are_capped_and_hold_from_the_first_of_December()
    {
        using var folder = new TempFolder();
        static string Rows(string date, int japan) =>
            $"{date},US,US,USD,developed,treasury,no,900\n{date},JP,JP,JPY,developed,treasury,no,{japan}\n"
            + $"{date},CO,US,USD,developed,corporate,no,1\n";
        var file = folder.Write(
            "c.csv",
            "date,security,country,currency,market,segment,excluded,market_cap\n"
                + Rows("2023-10-31", 100)
                + Rows("2024-01-31", 250)
        );
        var ran = BondWeights(file, gdp: folder.Write("g.csv", "country,gdp\nUS,1\nJapan,1\nBR,7\n"));
        Assert.That(Weights(ran), Is.EqualTo("US 35, JP 35, CO 30"));
    }

    [TestCase("Dollar", "US,1", "do not know \"DOLLAR")]
    [TestCase("USD", "US,1\nUSA,2", "another GDP on line 2")]
    [TestCase("USD", "US,", "no GDP for US")]
    public void A_currency_or_a_GDP_that_leaves_doubt_is_refused(string currency, string gdp, string message)
    {
        using var folder = new TempFolder();
        var file = folder.Write(
            "c.csv",
            "security,country,currency,market,segment,excluded,market_cap\n"
                + "T,US,USD,developed,treasury,no,9\nC1,US,USD,developed,corporate,no,1\n"
                + $"C2,US,{currency},developed,corporate,no,1\n"
        );
        var ran = BondWeights(file, gdp: folder.Write("g.csv", $"country,gdp\n{gdp}\n"));
        Assert.That(ran.Expect(2).Error, Does.Contain(message));
    }

    // Ours: half of (1 + 2 × 0.85)% and half of 4% is 3.35%, with no move in the rates.
    // Theirs has 40/60 (3.48%), the whole dividend (3.60%), and a euro that rose 1% (4.224%).
    [Test]
    public void A_benchmark_by_rule_names_what_differs_and_bridges_weights_index_returns_and_rates()
    {
        using var fund = WithBenchmark(
            "b: {rules: gpfg-equity, constituents: ftse, withholding_tax_pct: {US: 15}}",
            "{party: market, name: ftse, kind: constituents, files: \"inbox/{month}/ftse.csv\"}",
            "{party: market, kind: fx, files: fx.csv}",
            "{party: manager, name: bank, kind: weights, files: weights.csv}",
            "{party: manager, name: bank, kind: fx, files: their-fx.csv}"
        );
        fund.Folder.Write("inbox/2024-01/ftse.csv", Equities);
        fund.Folder.Write(
            "fx.csv",
            "date,currency,rate\n2023-12-29,USD,10\n2024-01-31,USD,10\n2023-12-29,EUR,10\n2024-01-31,EUR,10\n"
        );
        fund.Folder.Write("their-fx.csv", "date,currency,rate\n2023-12-29,EUR,10\n2024-01-31,EUR,10.1\n");
        fund.Folder.Write(
            "weights.csv",
            "month,benchmark,component,weight_pct,local_return_pct\n2024-01,b,US1,40,3\n2024-01,b,DE1,60,4\n"
        );
        File.AppendAllText(fund.Folder["inbox/2024-01/bank-returns.csv"], "2024-01,total,benchmark,base,4.224\n");
        fund.Run("2024-01").Expect(1);
        var check = Check(fund, "2024-01", "benchmark-return");
        Assert.That((double)check["ours"]!, Is.EqualTo(3.35).Within(1e-9));
        Assert.That(
            check["causes"]!.AsArray().Select(cause => ((string?)cause!["cause"], (double)cause["amount"]!)),
            Is.EqualTo([("weights", -20.4), ("index-return", -15.0), ("fx-rate", -52.0)])
        );
        Assert.That(
            Check(fund, "2024-01", "benchmark-weight")["faults"]!.AsArray().Select(fault => (string?)fault!["account"]),
            Is.EquivalentTo(["US", "DE", "US1", "DE1"])
        );
        fund.Do("audit").Expect(0);
    }

    // Equities gain 10% in each month and bonds nothing: 77/107 = 71.96%, and then 84.7/114.7 = 73.84%.
    [Test]
    public void Rebalancing_is_triggered_past_two_points()
    {
        using var fund = WithLevels(
            "rebalance: drift, weights: {2023-12: {E: 70, B: 30}}, trigger: {component: E, strategic_pct: "
                + "70, points: 2}"
        );
        fund.Run("2024-01", "2024-02");
        Assert.That(
            fund.Outbox.Where(name => name.EndsWith("benchmarks", StringComparison.Ordinal)),
            Is.EqualTo(["2024-02-r1-benchmarks"])
        );
        Assert.That(fund.Mail("2024-02-r1-benchmarks").TextBody, Does.Contain("73.84%"));
        Assert.That(
            FundOnDisk.TextOfPdf(fund.Folder["out/2024-02/report.pdf"]),
            Does.Contain("Rebalancing is triggered")
        );
    }

    // April opens on 50/50 after a reset, and else on 133.1/233.1.
    [TestCase("rebalance: quarterly, weights: {2023-12: {E: 50, B: 50}}", 5.0)]
    [TestCase("rebalance: yearly, weights: {2023-12: {E: 50, B: 50}}", 5.709996)]
    [TestCase("weighted_by: {E: total}", 10.0)]
    public void A_benchmark_is_reset_as_its_rule_says(string rule, double aprilPct)
    {
        using var fund = WithLevels(rule)
            .Price("north", "2024-04-30", "104.0000")
            .Price("bank-holdings", "2024-04-30", "104.0000");
        fund.Folder.Write("inbox/2024-04/bank-returns.csv", "month,portfolio,return_pct\n");
        fund.Run("2024-04");
        Assert.That((double)Check(fund, "2024-04", "benchmark-return")["ours"]!, Is.EqualTo(aprilPct).Within(1e-6));
    }

    [TestCase(1_010_101, "agreed")]
    [TestCase(1_010_102, "break")]
    public void The_value_is_held_against_the_official_accounts(int booked, string status)
    {
        using var fund = FundOnDisk.Small();
        fund.Edit(
            "fund.yaml",
            "sources:",
            "sources:\n  - {party: manager, name: bank, kind: accounts, files: accounts.csv}"
        );
        fund.Folder.Write("accounts.csv", $"date,portfolio,market_value\n2024-01-31,total,{booked}\n");
        fund.Run("2024-01");
        Assert.That((string?)Check(fund, "2024-01", "official-accounts")["status"], Is.EqualTo(status));
    }

    private static Ran BondWeights(string constituents, string gdp) =>
        new Tool().Run("index", "weights", constituents, "--rules", "gpfg-bonds", "--gdp", gdp);

    private static string Weights(Ran ran) =>
        string.Join(
            ", ",
            ran.Expect(0)
                .Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells =>
                    FormattableString.Invariant(
                        $"{cells[0]} {Math.Round(double.Parse(cells[1], System.Globalization.CultureInfo.InvariantCulture), 8)}"
                    )
                )
        );

    private static JsonNode Check(FundOnDisk fund, string month, string control) =>
        fund.Result(month)["checks"]!.AsArray().Single(check => (string?)check!["control"] == control)!;

    private static FundOnDisk WithBenchmark(string benchmark, params string[] sources)
    {
        var fund = FundOnDisk.Small($"benchmarks:\n  {benchmark}");
        fund.Edit("fund.yaml", "accounts: [A]", "accounts: [A], benchmark: b");
        fund.Edit("fund.yaml", "sources:", string.Join("\n  - ", ["sources:", .. sources]));
        return fund;
    }

    private static FundOnDisk WithLevels(string rule)
    {
        var fund = WithBenchmark($"b: {{{rule}}}", "{party: market, kind: levels, files: levels.csv}");
        fund.Folder.Write(
            "levels.csv",
            "Currency: NOK\ndate,E,B\n2023-12-29,100,1\n2024-01-31,110,1\n2024-02-29,121,1\n"
                + "2024-03-28,133.1,1\n2024-04-30,146.41,1\n"
        );
        return fund;
    }
}
