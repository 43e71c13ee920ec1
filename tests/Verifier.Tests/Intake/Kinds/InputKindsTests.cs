using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Kinds;
using Verifier.Tests.Support;

namespace Verifier.Tests.Intake.Kinds;

internal sealed class InputKindsTests
{
    private const string Holdings =
        "date,account,security,name,asset_class,currency,quantity,price,price_factor,accrued,"
        + "fx_rate,market_value,country,sector\n2024-01-31,A1,X,Ex,equity,USD,5,20,1,,10,1000,US,Energy";
    private const string Flows =
        "date,account,portfolio,amount,currency,local_amount,fx_rate,type\n2024-01-31,,equity,100,USD,10,10,in-kind";

    [Test]
    public void The_list_has_each_kind_exactly_once() =>
        Assert.That(InputKinds.All.Select(one => one.Kind), Is.EquivalentTo(Enum.GetValues<InputKind>()));

    [Test]
    public void A_month_opens_from_the_last_ones_positions_movements_and_market_data() =>
        Assert.That(
            InputKinds.All.Where(one => one.OpensNextMonth).Select(one => one.Kind.Code()),
            Is.EquivalentTo(["holdings", "values", "flows", "transactions", "transfers", "fx", "levels"])
        );

    [Test]
    public void Only_a_list_of_movements_may_have_no_row_of_its_own_month() =>
        Assert.That(
            InputKinds.All.Where(one => one.MayHoldOnlyOlderRows).Select(one => one.Kind.Code()),
            Is.EquivalentTo(["flows", "transfers", "transactions", "cash", "events"])
        );

    [TestCase(InputKind.Holdings, Holdings)]
    [TestCase(InputKind.BenchmarkHoldings, Holdings)]
    [TestCase(InputKind.Values, "date,account,portfolio,market_value\n2024-01-31,A1,,100")]
    [TestCase(InputKind.Accounts, "date,account,portfolio,market_value\n2024-01-31,,equity,100")]
    [TestCase(InputKind.Flows, Flows)]
    [TestCase(InputKind.Transfers, Flows)]
    [TestCase(
        InputKind.Transactions,
        "trade_date,settle_date,account,security,type,quantity,currency,amount\n"
            + "2024-01-29,2024-01-31,A1,X,buy,5,USD,-50"
    )]
    [TestCase(InputKind.Cash, "date,account,currency,amount\n2024-01-31,A1,USD,-50")]
    [TestCase(InputKind.Returns, "month,portfolio,measure,basis,return_pct\n2024-01,equity,benchmark,basket,1.5")]
    [TestCase(InputKind.Weights, "month,benchmark,component,weight_pct\n2024-01,world,equity,100")]
    [TestCase(InputKind.Fx, "date,currency,rate\n2024-01-31,USD,10.5")]
    [TestCase(InputKind.Levels, "date,index,currency,level\n2024-01-31,WORLD,USD,250")]
    [TestCase(InputKind.Prices, "date,security,price,currency,factor\n2024-01-31,X,10.5,USD,0.9")]
    [TestCase(
        InputKind.Events,
        "ex_date,security,type,rate,pay_date,currency,tax_pct\n2024-01-10,X,dividend,1.5,2024-01-31,USD,15"
    )]
    [TestCase(InputKind.Gdp, "country,gdp\nNO,500")]
    [TestCase(InputKind.Constituents, "security,market_cap\nX,500")]
    [TestCase(InputKind.Reference, "security,date\nX,2024-01-31")]
    [TestCase(InputKind.SecurityReturns, "security,return_pct,date\nX,1.5,2024-01-31")]
    public void A_file_in_the_standard_columns_is_given_back_as_it_came(InputKind kind, string text)
    {
        var table = InputKinds.Of(kind).InStandardColumns(Readings.Read(text + "\n", kind).Book);

        var rows = table.Rows.Select(row => string.Join(',', row.Select(Written)));
        Assert.That(rows.Prepend(string.Join(',', table.Columns)), Is.EqualTo(text.Split('\n')));
    }

    private static string Written(object? cell) =>
        cell switch
        {
            LocalDate date => Display.Date(date),
            decimal number => Display.Plain(number),
            _ => (string?)cell ?? "",
        };
}
