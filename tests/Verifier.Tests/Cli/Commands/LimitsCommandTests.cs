using System.Text.Json.Nodes;
using Verifier.Tests.Support;

namespace Verifier.Tests.Cli.Commands;

internal sealed class LimitsCommandTests
{
    private const string Share = "kind: share, where: {asset_class: equity}, of: nav, min: 60, max: 80";
    private const string Largest = "kind: largest, where: {asset_class: equity}, by: issuer, of: nav, max: 50";

    // The holdings are X and Y, both shares of one issuer, and a bond B. Together they are worth 100.
    [TestCase(Share, 70, "", "within 70")]
    [TestCase(Share, 80, "", "within 80")]
    [TestCase(Share, 80.01, "", "breach 80.01")]
    [TestCase(Share, 60, "", "within 60")]
    [TestCase(Share, 59.99, "", "breach 59.99")]
    [TestCase(Largest, 40, "", "within 40")]
    [TestCase(Largest, 50, "", "within 50")]
    [TestCase(Largest, 50.01, "", "breach 50.01")]
    [TestCase("kind: each, column: fact, max: 70", 70, "69", "within 69")]
    [TestCase("kind: each, column: fact, max: 70", 70, "70%", "within 70")]
    [TestCase("kind: each, column: fact, min: 70", 70, "69.9", "breach 69.9")]
    [TestCase("kind: each, column: fact, max: 70", 70, "", "not-measurable fact")]
    [TestCase("kind: none, where: {fact: yes}", 70, "N", "within 0")]
    [TestCase("kind: none, where: {fact: yes}", 70, "TRUE", "breach 3")]
    [TestCase("kind: none, where: {fact: yes}", 70, "unknown", "not-measurable fact")]
    [TestCase("kind: none, where: {fact: 60101010}", 70, "60101010.0", "breach 3")]
    [TestCase("kind: none, where: {fact: 60101010}", 70, "60101020", "within 0")]
    [TestCase("kind: none, where: {fact: 60101010}", 70, "601010", "not-measurable fact")]
    [TestCase("kind: none, where: {fact: 60101010}", 70, "Crude Producers", "not-measurable fact")]
    [TestCase("kind: none, where: {country: Kingdom of Norway}", 70, "", "breach 1")]
    [TestCase("kind: none, where: {country: Norge}", 70, "", "breach 1")]
    [TestCase("kind: none, where: {absent: yes}", 70, "", "not-measurable absent")]
    [TestCase("kind: none, except: {fact: {within_months: 12}}", 70, "2023-02-01", "within 0")]
    [TestCase("kind: none, except: {fact: {within_months: 12}}", 70, "2023-01-31", "within 0")]
    [TestCase("kind: none, except: {fact: {within_months: 12}}", 70, "2023-01-30", "breach 3")]
    [TestCase("kind: rating, column: fact, floor: BBB-", 70, "A", "within 0")]
    [TestCase("kind: rating, column: fact, floor: BBB-", 70, "Baa3", "within 0")]
    [TestCase("kind: rating, column: fact, floor: BBB-", 70, "BB+", "breach 3")]
    [TestCase("kind: rating, column: fact, floor: BBB-", 70, "good", "not-measurable fact")]
    [TestCase("kind: overlap, by: security, min: 70", 70, "", "within 80")]
    [TestCase("kind: overlap, by: security, min: 70", 80, "", "within 70")]
    [TestCase("kind: overlap, by: security, min: 70", 81, "", "breach 69")]
    public void Each_kind_holds_inside_and_on_its_boundary_and_not_past_it(
        string limit,
        decimal equity,
        string fact,
        string expected
    ) => Assert.That(Outcome(limit, equity, fact), Is.EqualTo(expected));

    [TestCase("emerging-debt", "market\nB,bond,100,US,Emerging Markets", null, "breach")]
    [TestCase("emerging-debt", "market\nB,bond,100,US,DM", null, "within")]
    [TestCase("emerging-debt", "market\nB,bond,100,US,Tier 2", null, "not-measurable")]
    [TestCase("norway", "currency\nB,bond,100,Unknown,USD", null, "not-measurable")]
    [TestCase("norway", "currency\nB,bond,100,Norway (NO),USD", null, "breach")]
    [TestCase("excluded-companies", "currency\nB,bond,100,US,USD", "security,excluded\nOTHER,yes", "not-measurable")]
    [TestCase("excluded-companies", "currency\nB,bond,100,US,USD", "security,excluded\nOTHER,yes\nB,", "within")]
    public void What_is_not_understood_is_never_within(string id, string holdings, string? reference, string expected)
    {
        using var folder = new TempFolder();
        string[] more = reference is null ? [] : ["--reference", folder.Write("reference.csv", reference)];
        var ran = new Tool().Run([
            "limits",
            folder.Write("held.csv", "security,asset_class,market_value,country," + holdings),
            "--rules",
            "gpfg",
            "--json",
            .. more,
        ]);

        Assert.That(
            (string?)ran.Json["limits"]!.AsArray().Single(limit => (string?)limit!["id"] == id)!["status"],
            Is.EqualTo(expected)
        );
    }

    // Y has an active weight of 10% and alternates between +1% and −1%, and nothing else moves: the active return is
    // ±0.1% a month. Tracking error is 0.1 × √(12/11) × √12 = 0.3618, and shortfall 0.1 × √12 = 0.3464.
    [TestCase("kind: tracking-error, max: 0.37", "within 0.3618")]
    [TestCase("kind: tracking-error, max: 0.3618136135", "within 0.3618")]
    [TestCase("kind: tracking-error, max: 0.36", "breach 0.3618")]
    [TestCase("kind: shortfall, max: 0.35", "within 0.3464")]
    [TestCase("kind: shortfall, max: 0.34", "breach 0.3464")]
    public void Risk_is_todays_active_weights_on_past_returns(string limit, string expected) =>
        Assert.That(Outcome(limit, 70, ""), Is.EqualTo(expected));

    [Test]
    public void A_limit_applies_from_its_date() =>
        Assert.That(
            Outcome("kind: none, from: 2024-02-01}\n  other: {kind: share, max: 100", 70, ""),
            Is.EqualTo("within 100")
        );

    [Test]
    public void The_sample_fund_makes_every_limit_measurable_and_its_breach_goes_through_review_into_the_letter()
    {
        using var fund = FundOnDisk.CopyOf("mandate");
        fund.Run("2024-01").Expect(1);
        var limits = fund.Result("2024-01")["limits"]!.AsArray();
        Assert.That(limits, Has.Count.GreaterThan(70));
        Assert.That(
            limits.Where(limit => (string?)limit!["status"] != "within").Select(Line),
            Is.EqualTo(["breach 10.4"])
        );
        Assert.That(
            Line(limits.Single(limit => (string?)limit!["id"] == "equity-share")),
            Is.EqualTo("within 70"),
            "6,900 of shares and 100 of exposure in 10,000"
        );
        fund.Do(
                "review",
                Reviewer.Write(
                    fund.Folder["out/2024-01/exceptions.xlsx"],
                    "mandate/voting-share",
                    null,
                    ("Explanation", "A buy-back.")
                )
            )
            .Expect(0);
        Assert.That(
            fund.Letter("2024-01"),
            Does.Contain(
                    "Voting shares in one company (section 3.2.12): 10.40%, where the mandate requires at most 10%"
                )
                .And.Contain("A buy-back.")
        );
        Assert.That(
            fund.Letter("2024-01"),
            Does.Contain("We had no figure from the manager").And.Not.Contain("None of the manager's figures")
        );
        fund.Do("audit").Expect(0);
    }

    private static string Line(JsonNode? limit) =>
        FormattableString.Invariant(
            $"{limit!["status"]} {(limit["value"] is { } value ? Math.Round((double)value, 4) : limit["needs"])}"
        );

    private static string Outcome(string limit, decimal equity, string fact)
    {
        using var folder = new TempFolder();
        var holdings = FormattableString.Invariant(
            $"""
            date,security,asset_class,country,issuer,fact,market_value
            2024-01-31,X,equity,US,Alder,{fact},{equity - 20}
            2024-01-31,Y,Aksjer,NO,Alder,{fact},20
            2024-01-31,B,bond,US,Birch,{fact},{100 - equity}

            """
        );
        var returns = string.Concat(
            Enumerable
                .Range(1, 12)
                .Select(month =>
                    $"2023-{month:00},X,0\n2023-{month:00},B,0\n2023-{month:00},Y,{(month % 2 == 0 ? "1" : "-1")}\n"
                )
        );
        var ran = new Tool().Run(
            "limits",
            folder.Write("h.csv", holdings),
            "--json",
            "--rules",
            folder.Write("r.yaml", $"amounts: {{nav: {{}}}}\nlimits:\n  it: {{{limit}}}\n"),
            "--benchmark",
            folder.Write("b.csv", "security,market_value\nX,40\nY,10\nB,50\n"),
            "--returns",
            folder.Write("p.csv", "month,security,return_pct\n" + returns)
        );
        Assert.That(ran.Error, Is.Empty);
        return Line(ran.Json["limits"]!.AsArray().Single());
    }
}
