using System.Globalization;
using Verifier.Core.Differences;
using Verifier.Tests.Support;

namespace Verifier.Tests.Reports.Data;

/// <summary>
/// More positions differ than the findings list. No figure, verdict or row of differences.csv may depend on that.
/// </summary>
internal sealed class ManyDifferencesTests
{
    private const int Positions = DifferenceTally.MostListed + 1_000;
    private const long Shares = (long)Positions * (Positions + 1) / 2;

    [Test]
    public void One_wrong_rate_adds_up_over_every_position_and_is_told_once()
    {
        using var fund = WithRates(ours: 10, theirs: 11);
        fund.Run("2024-01").Expect(1);

        var check = fund.Result("2024-01")["checks"]!
            .AsArray()
            .Single(one => (string?)one!["id"] == "market-value/total")!;
        Assert.That((decimal)check["difference"]!, Is.EqualTo(-100 * Shares));
        Assert.That(
            check["causes"]!.AsArray().Select(cause => ((string?)cause!["cause"], (decimal)cause["amount"]!)),
            Is.EqualTo([("fx-rate", -100m * Shares)])
        );
        Assert.That(
            Amounts(fund.Folder["out/2024-01/differences.csv"]),
            Is.EqualTo(Enumerable.Range(1, Positions).Reverse().Select(quantity => -100m * quantity))
        );
        Assert.That(fund.Letter("2024-01"), Does.Contain("S6000 and 5,999 more"));
        Assert.That(fund.Mail("2024-01-r1-query-bank").TextBody, Does.Contain("At least"));
        Assert.That(fund.Do("audit").Expect(0).Out, Does.Contain("computed again: 1"));
    }

    [Test]
    public void A_correction_to_a_position_too_small_to_be_listed_is_a_new_revision()
    {
        using var fund = WithRates(ours: 10, theirs: 11);
        fund.Run("2024-01").Expect(1);
        fund.Edit("inbox/2024-01/bank-holdings.csv", ",S1,USD,1,100,11,1100", ",S1,USD,1,100,10,1000");
        fund.Run("2024-01").Expect(1);

        Assert.That((int)fund.Result("2024-01")["revision"]!, Is.EqualTo(2));
        Assert.That(
            Amounts(fund.Folder["out/2024-01/differences.csv"]),
            Has.Count.EqualTo(Positions - 1).And.No.Member(-100m)
        );
    }

    [Test]
    public void Equal_differences_are_written_in_one_order_whatever_the_order_of_the_rows()
    {
        using var fund = FundOnDisk.Small();
        string[] Compared(IEnumerable<int> order)
        {
            string Side(string name, int rate) =>
                fund.Folder.Write(name, Holdings("2024-01-31", order.Select(number => Row(number, 1, rate))));
            fund.Tool.Run("compare", Side("ours.csv", 10), Side("theirs.csv", 11), "--out", fund.Folder["compared"])
                .Expect(1);
            return
            [
                .. File.ReadLines(fund.Folder["compared/differences.csv"]).Skip(1).Select(line => line.Split(',')[2]),
            ];
        }

        var securities = Compared(Enumerable.Range(1, Positions));

        Assert.That(
            securities,
            Has.Length.EqualTo(Positions).And.EqualTo(Compared(Enumerable.Range(1, Positions).Reverse()))
        );
    }

    private static FundOnDisk WithRates(int ours, int theirs)
    {
        var fund = FundOnDisk.Small();
        foreach (
            var (file, date, rate) in new[]
            {
                ("north", "2023-12-29", ours),
                ("bank-holdings", "2023-12-29", ours),
                ("north", "2024-01-31", ours),
                ("bank-holdings", "2024-01-31", theirs),
            }
        )
        {
            fund.Folder.Write(
                $"inbox/{date[..7]}/{file}.csv",
                Holdings(date, Enumerable.Range(1, Positions).Select(number => Row(number, number, rate)))
            );
        }

        return fund;
    }

    private static string Row(int number, int quantity, int rate) =>
        FormattableString.Invariant($"A,S{number},USD,{quantity},100,{rate},{quantity * 100 * rate}");

    private static string Holdings(string date, IEnumerable<string> rows) =>
        "date,account,security,currency,quantity,price,fx_rate,market_value\n"
        + string.Concat(rows.Select(row => $"{date},{row}\n"));

    private static List<decimal> Amounts(string path) =>
        [
            .. File.ReadLines(path)
                .Skip(1)
                .Select(line => decimal.Parse(line.Split(',')[4], CultureInfo.InvariantCulture)),
        ];
}
