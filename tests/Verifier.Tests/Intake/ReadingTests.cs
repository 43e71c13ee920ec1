using System.Text;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Drafts;
using Verifier.Intake.Files;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.Readings;

namespace Verifier.Tests.Intake;

internal sealed class ReadingTests
{
    private const string Header = "date,account,security,name,market_value\n",
        Row = "2024-01-31,A,X,Alder,100.50\n";

    [TestCase(
        "ISIN;Marktwert\nA;1.234,50\nB;(20,5)\nC;7-\nD;1,5E3\nE;1'000",
        "A 1234.50 | B -20.5 | C -7 | D 1500 | E 1000"
    )]
    [TestCase("security;market_value\nA;1,500\nB;100,50", "A 1.500 | B 100.50")]
    [TestCase("security,quantity,market_value\nA,2.25,\"1,500\"", "A 1500")]
    [TestCase(
        "Ticker,ISIN,Market Value (NOK m)\nAAA,no0010000001,1.5\nBBB,-,2",
        "NO0010000001 1500000.0 | BBB 2000000"
    )]
    [TestCase("Amounts in NOK thousands\nName,Market Value(USD),Market Value(NOK)\nAlder,1,10", "Alder 10000")]
    [TestCase("Ticker,Name,Exchange,Value\nALD,Alder,Oslo,1\nALD,Aldgate,London,2", "ALD (Oslo) 1 | ALD (London) 2")]
    [TestCase("name,market_value\nTotal SA,5\nBirch,7\nTotal,12\n\n* Prices are of the close.", "Total SA 5 | Birch 7")]
    [TestCase("name,market_value\nTotal,12\nAlder,5\nname,market_value\nBirch,7", "Alder 5 | Birch 7")]
    [TestCase(
        "name,market_value\nShares\nAlder,5\nSubtotal,5\nBonds\nBirch,7\nSubtotal,7\nGrand total,12\n",
        "Alder 5 | Birch 7"
    )]
    [TestCase("security,market_value,remark\nA,1\nB,2\n", "A 1 | B 2")]
    [TestCase("security,quantity,market_value\nA,5,\nB,6,\n", "A  | B ")]
    [TestCase("ISIN,Market Value,Base Market Value\nA,18000,189000", "A 189000")]
    [TestCase("ISIN,Market Value,Market Value in Base Currency\nA,18000,189000", "A 189000")]
    [TestCase("ISIN,Clean Market Value,Dirty Market Value\nA,985,990", "A 990")]
    [TestCase(
        "ISIN;Navn;Antall;Verdi\nA;Alder;1;12\nB;Birch;1;8\n"
            + ";Aksjer totalt;;20\nC;Cedar;1;5\n;Obligasjoner i alt;;5\n;Sluttsum;;25",
        "A 12 | B 8 | C 5"
    )]
    [TestCase("name,market_value\nAlder,5\nBirch,7\nNet assets,12", "Alder 5 | Birch 7")]
    [TestCase("name,market_value\nAlder,5\nBirch,7\nNet assets,3", "Alder 5 | Birch 7 | Net assets 3")]
    [TestCase(
        "name,quantity,market_value\nAlder,1,1000.25\nBirch,1,2000.37\nNorway,,3000.62\nCash,,17.05",
        "Alder 1000.25 | Birch 2000.37 | Cash 17.05"
    )]
    [TestCase("name,quantity,market_value\nAlder,1,100\nBirch,1,200\nCash,,300", "Alder 100 | Birch 200 | Cash 300")]
    [TestCase("ISIN,Long/Short,Market Value\nA,Long,5\nB,Short,-7", "A 5 | B -7")]
    public void Holdings_are_read_as_their_senders_meant_them(string text, string expected) =>
        Assert.That(Cells(Read(text), "security market_value"), Is.EqualTo(expected));

    [Test]
    public void Sums_above_their_rows_can_be_skipped_and_the_total_still_foots()
    {
        var content = (
            "name,quantity,market_value\nEquities,,20\nAlder,1,12\n"u8
            + "Birch,1,8\nBonds,,9\nCedar,1,5\nDogwood,1,4\nTotal,,29\n"u8
        ).ToArray();
        Assert.That(
            Cells(Read(content, layout: "skip: {name: [Equities, Bonds]}"), "security"),
            Is.EqualTo("Alder | Birch | Cedar | Dogwood")
        );
    }

    [Test]
    public void A_price_with_a_per_cent_sign_is_of_the_face_amount() =>
        Assert.That(
            Cells(
                Read("ISIN;Nominal;Kurs;Marktwert\nA;10000;98,50 %;9850,00\nB;10;17,20;172,00"),
                "price price_factor"
            ),
            Is.EqualTo("98.50 0.01 | 17.20 1")
        );

    [TestCase(
        "ISIN,Market Value,Total Market Value\nA,985,990",
        "from \"Market Value\", and not from \"Total Market Value\""
    )]
    [TestCase("ISIN,Quantity,Local Market Value\nA,5,990", "No values are read. If they are in \"Local Market Value\"")]
    public void A_column_of_values_that_is_passed_over_is_named(string text, string remark) =>
        Assert.That(Read(text).Book.Remarks, Has.One.Contains(remark));

    [TestCase(
        InputKind.Holdings,
        "ISIN,Long/Short,Market Value\nA,Long,5\nB,Short,7",
        "negative_when: {\"Long/Short\": [\"Short\"]}",
        "market_value",
        "5 | -7"
    )]
    [TestCase(
        InputKind.Flows,
        "date,account,amount,Dr/Cr\n2024-01-05,A,9,CR\n2024-01-06,A,4,DR",
        "negative_when: {\"Dr/Cr\": [\"DR\"]}",
        "amount",
        "9 | -4"
    )]
    [TestCase(
        InputKind.Transactions,
        "trade_date,account,security,type,quantity\n2024-01-05,A,X,Sell,4",
        "negative_when: {\"type\": [\"Sell\"]}",
        "quantity",
        "-4"
    )]
    [TestCase(
        InputKind.Fx,
        "date,Base Currency,currency,rate\n2024-01-31,USD,NOK,10\n2024-01-31,USD,EUR,0.8",
        "rates_against: USD",
        "currency rate",
        "USD 10 | EUR 12.5"
    )]
    public void A_direction_in_another_column_is_refused_with_the_layout_that_reads_it(
        InputKind kind,
        string text,
        string layout,
        string columns,
        string expected
    )
    {
        var content = Encoding.UTF8.GetBytes(text);

        Assert.That(
            Assert.Throws<RefusalException>(() => Read(content, kind)).Problems.Single().ToString(),
            Does.Contain(layout)
        );
        Assert.That(
            Cells(Read(content, kind, kind == InputKind.Fx ? layout + "\nrates: units-per-base" : layout), columns),
            Is.EqualTo(expected)
        );
    }

    [TestCase("date,security,market_value\n03/04/2024,A,1\n30/04/2024,A,1", "file.csv", "2024-04-03 | 2024-04-30")]
    [TestCase(
        "Dato;ISIN;Verdi\n31. desember 2023;A;1\n01.Mär.2024;A;1\n45322;A;1",
        "file.csv",
        "2023-12-31 | 2024-03-01 | 2024-01-31"
    )]
    [TestCase(
        "Printed 2024-02-05\nHoldings as of 31 January 2024\nsecurity,market_value\nA,1",
        "file_20240205.csv",
        "2024-01-31"
    )]
    [TestCase("security,market_value\nA,1", "in/2024-02/eq_20240131.csv", "2024-01-31")]
    public void Dates_come_from_the_column_the_title_or_the_name(string text, string name, string expected) =>
        Assert.That(Cells(Read(Encoding.UTF8.GetBytes(text), name: name), "date"), Is.EqualTo(expected));

    [TestCase(
        Header + "2024-01-31,A,X,Alder,12O.00\n",
        "line 2, market_value: \"12O.00\" is not a number (it has the letter O"
    )]
    [TestCase(
        "name,quantity,market_value\nEquities,,20\nAlder,1,12\nBirch,1,8\n",
        "line 2, market_value: The row has no identifier or quantity, and its 20.00 is the sum of the 2 rows below"
    )]
    [TestCase(Header + "03/04/2024,A,X,Alder,1\n", "dates: day-first")]
    [TestCase(Header + "13/04/2024,A,X,Alder,1\n04/14/2024,A,Y,Birch,1\n", "line 3, date")]
    [TestCase(Header + "2024-02-30,A,X,Alder,1\n", "is not a date")]
    [TestCase("security;market_value\nA;1,500\n", "decimal: comma")]
    [TestCase("security;market_value\nA;1,50\nB;1.50\n", "the column has a decimal comma")]
    [TestCase(Header + Row + "2024-01-31,A,Y,Birch,100,50\n", "line 3: The line has 6 cells")]
    [TestCase(Header + Row + Row + "2024-01-31,A,Y,Bir", "cut short")]
    [TestCase(Header + Row + Row + Row + "2024-01-31,A,Y,Birch,100.5", "fewer decimals")]
    [TestCase(Header + "2024-01-31,A,X,\"Alder,1\n" + Row, "line 2: A quote is opened")]
    [TestCase(Header + Row + ",,,Total,320.50\n", "The total is 320.50, but the rows add up to 100.50")]
    [TestCase(Header + Row + ",,,,320.50\n", "The total is 320.50")]
    [TestCase(Header + Row + "2024-01-31,A,Y,Birch,\n", "line 3, market_value: The cell is empty")]
    [TestCase(Header + "2024-01-31,A,,,5\n", "neither an identifier nor a name")]
    [TestCase(Header + "2024-01-31,A,X,Alder,USD 5\n", "is in USD")]
    [TestCase("security,market_value,Market Value\nA,1,2\n", "are both headed")]
    [TestCase("paper,worth\nA,1\n", "There is no column for security or name")]
    [TestCase("", "The file is empty")]
    [TestCase("<!DOCTYPE html><html>", "web page")]
    public void What_cannot_be_read_for_sure_is_refused_with_its_place(string text, string message) =>
        Assert.That(() => Read(text), Throws.TypeOf<RefusalException>().With.Message.Contains(message));

    [TestCase(InputKind.Returns, "month,portfolio,return\n2024-01,total,0.0123\n", "per cent or a fraction")]
    [TestCase(InputKind.Fx, "date,currency,rate\n2024-01-31,USD,10\n2024-01-31,USD,11\n", "line 2 gives 10")]
    [TestCase(InputKind.Fx, "date,currency,rate\n2024-01-31,USD,0\n", "not above zero")]
    [TestCase(InputKind.Levels, "date,index,level\n2024-01-31,WORLD,10\n", "which currency")]
    public void The_other_kinds_are_refused_likewise(InputKind kind, string text, string message) =>
        Assert.That(() => Read(text, kind), Throws.TypeOf<RefusalException>().With.Message.Contains(message));

    [Test]
    public void Input_past_a_limit_is_refused()
    {
        Assert.That(
            () => Read(Header + new string(',', 2_001) + "\n"),
            Throws.TypeOf<RefusalException>().With.Message.Contains("2,000 columns")
        );
        Assert.That(
            () => Read(Header + new string('x', 2 << 20)),
            Throws.TypeOf<RefusalException>().With.Message.Contains("limit of 1 MB")
        );
        Assert.That(
            () => Read(Header + string.Concat(Enumerable.Repeat("2024-01-31,A,X,Alder,?\n", 99))),
            Throws.TypeOf<RefusalException>().With.Message.Contains("stopped at 50")
        );
    }

    [Test]
    public void Pence_become_pounds_whichever_unit_the_rate_is_for() =>
        Assert.That(
            Cells(
                Read(
                    "security,currency,quantity,price,fx_rate,market_value\n"
                        + "A,GBp,1,600,13.00,78\nB,GBX,1,600,0.13,78\nC,GBP,1,120,13.00,1560"
                ),
                "currency price fx_rate"
            ),
            Is.EqualTo("GBP 6.00 13.00 | GBP 6.00 13 | GBP 120 13.00")
        );

    [TestCase(
        "ishares-holdings.csv",
        InputKind.Holdings,
        "date security currency price_factor fx_rate",
        "2024-01-31 ALD USD 1 1 | 2024-01-31 BRC USD 1 1 | 2024-01-31 EUR USD 0.01 1"
    )]
    [TestCase(
        "ecb-daily.csv",
        InputKind.Fx,
        "currency rate",
        "USD 10 | JPY 0.08 | CZK 0.48 | DKK 1.6 | GBP 15 | HUF 0.03 | PLN 3 | EUR 12"
    )]
    [TestCase("norges-bank.csv", InputKind.Fx, "date currency rate", "2024-01-31 JPY 0.07125 | 2024-01-31 USD 10.5000")]
    [TestCase(
        "msci-levels.csv",
        InputKind.Levels,
        "date index currency level",
        "2023-12-29 WORLD USD 3100.125 | 2024-01-31 WORLD USD 3150.500"
    )]
    [TestCase("excel-2003.xml", InputKind.Holdings, "security name market_value", "007 S&P Alder 1234.5")]
    public void Publishers_files_need_no_set_up(string file, InputKind kind, string columns, string expected) =>
        Assert.That(
            Cells(Read(File.ReadAllBytes(TempFolder.Kept($"fixtures/tables/{file}")), kind), columns),
            Is.EqualTo(expected)
        );

    [Test]
    public void Levels_of_a_price_index_come_with_a_warning() =>
        Assert.That(
            Read(File.ReadAllBytes(TempFolder.Kept("fixtures/tables/msci-levels.csv")), InputKind.Levels).Book.Remarks,
            Has.One.Contains("total return")
        );

    [Test]
    public void A_layout_maps_filters_scales_and_signs()
    {
        var reading = Read(
            Encoding.UTF8.GetBytes("When|Desk|Way|Size|State\n02/01/2024|EQ|OUT|1,500|ok\n03/01/2024|EQ|IN|2|void\n"),
            InputKind.Flows,
            """
            columns: {date: When, portfolio: Desk, amount: Size}
            values: {portfolio: {EQ: equity}}
            dates: day-first
            decimal: comma
            scale: {amount: thousands}
            negative_when: {Way: OUT}
            skip: {State: void}
            """
        );
        Assert.That(Cells(reading, "date portfolio amount"), Is.EqualTo("2024-01-02 equity -1500.000"));
        Assert.That(
            reading.Skipped.Select(lines => (lines.First, lines.Reason)),
            Is.EqualTo([(3, "left out by the filter on State")])
        );
    }

    [Test]
    public void A_starting_layout_reads_its_own_file()
    {
        var content = Encoding.UTF8.GetBytes("Navn;Markedsverdi;Merknad\nMåke;1,5;x\n");
        Assert.That(
            Cells(
                Read(content, layout: StartingLayout.For(InputFile.FromBytes("a.csv", content), InputKind.Holdings)),
                "security market_value"
            ),
            Is.EqualTo("Måke 1.5")
        );
    }

    [Test]
    public void An_alias_makes_two_identifiers_one_position()
    {
        using var fund = FundOnDisk.Small("aliases: aliases.csv");
        fund.Edit("inbox/2024-01/bank-holdings.csv", "X1", "OLD");
        fund.Folder.Write("aliases.csv", "alias,security\nOLD,X1\n");
        fund.Run("2024-01").Expect(0);
        Assert.That(File.ReadAllLines(fund.Folder["out/2024-01/differences.csv"]), Has.Length.EqualTo(1));
    }
}
