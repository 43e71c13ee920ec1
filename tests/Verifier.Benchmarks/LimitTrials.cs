using System.Diagnostics;
using static Verifier.Benchmarks.HugeFiles;

namespace Verifier.Benchmarks;

/// <summary>
/// Input on either side of the limits, under a heap of 1 GB. What is past one must be refused by its name, and the rest
/// read.
/// </summary>
internal sealed class LimitTrials(string tool, string folder)
{
    private const string Header = "date,account,security,name,market_value\n";
    private const string Swift = ":16R:GENL\n:28E:1/ONLY\n:23G:NEWM\n:98A::STAT//20240131\n:97A::SAFE//A\n:16S:GENL\n";
    private const string Semt =
        "<?xml version=\"1.0\"?><Document><SctiesBalAcctgRpt><Pgntn><PgNb>1</PgNb><LastPgInd>1</LastPgInd></Pgntn>"
        + "<StmtGnlDtls><StmtDtTm><Dt>2024-01-31</Dt></StmtDtTm></StmtGnlDtls><SfkpgAcct><Id>A</Id></SfkpgAcct>";

    private const string SemtEnd = "</SctiesBalAcctgRpt></Document>";

    private int failures;

    public void Run()
    {
        Tables();
        Workbooks();
        Statements();
        Console.WriteLine(
            failures == 0 ? "Every trial ended as it should." : $"{failures} trials did not end as they should."
        );
    }

    private static string Holding(int number) => $"2024-01-31,A,S{number % 100_000},Issuer,1.50\n";

    private static string Block(int number) =>
        $":16R:FIN\n:35B:ISIN XS{number:D10}\nISSUER {number} BOND\n:90A::MRKT//PRCT/98,\n"
        + ":93B::AGGR//FAMT/1000,\n:19A::HOLD//NOK982,\n:19A::ACRU//NOK2,\n:16S:FIN\n";

    private static string Balance(int number) =>
        $"<BalForAcct><FinInstrmId><ISIN>XS{number:D10}</ISIN></FinInstrmId><AggtBal><Qty><Unit>5</Unit></Qty></AggtBal><HldgVal Ccy=\"NOK\">5</HldgVal></BalForAcct>\n";

    private void Tables()
    {
        Read("4.9 million rows", Text(Header, Many(4_900_000, Holding)));
        Read(
            "1.4 million different securities",
            Text(
                Header,
                Many(1_400_000, number => $"2024-01-31,A,XS{number:D10},Issuer {number} Holdings Limited,1.50\n")
            )
        );
        Read("19 million blank lines", Text(Header + Holding(1), Many(19_000_000, _ => "\n")));
        Read(
            "990,000 flows",
            Text("date,account,amount,reference\n", Many(990_000, number => $"2024-01-15,A,{number},PAY-{number}\n")),
            "flows"
        );
        Read(
            "a report of 500,000 records",
            Text(
                "ClientAccountID,CurrencyPrimary,FXRateToBase,Symbol,Quantity,PositionValue\n",
                Many(500_000, number => $"U1,NOK,1,S{number},1,5\n")
            )
        );
        Refuse("gzip of 21 million rows", Gzip(Text(Header, Many(21_000_000, Holding))));
        Refuse(
            "4 million different securities",
            Text(
                Header,
                Many(4_000_000, number => $"2024-01-31,A,XS{number:D10},Issuer {number} Holdings Limited,1.50\n")
            )
        );
        Refuse("21 million blank lines", Text(Header + Holding(1), Many(21_000_000, _ => "\n")));
        Refuse("21 million lines of commas", Text(Header + Holding(1), Many(21_000_000, _ => ",,,,\n")));
        Refuse("a line of 300 MB", Text(Header, Letters(300)));
        Refuse("a quote left open for 300 MB", Text(Header + "\"", Many(10_000_000, Holding)));
        Refuse("100,000 columns", Text("", Many(100_000, number => $"c{number},"), "security,market_value\n"));
        Refuse("HTML of 100 MB", Text("<html><table>", Many(3_500_000, _ => "<tr><td>A</td><td>1</td></tr>\n")));
    }

    private void Workbooks()
    {
        Read("workbook of a million rows", Workbook(Many(1_000_000, number => Row($"S{number}", "1"))));
        Read("a million blank rows", Workbook(Many(1_000_000, _ => "<row/>")));
        Refuse("one cell at XFD1048576", Workbook(["<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>"]));
        Refuse("a row numbered two billion", Workbook(["<row r=\"2000000000\"><c><v>1</v></c></row>"]));
        Refuse("25 million blank rows", Workbook(Many(25_000_000, _ => "<row/>")));
        Refuse(
            "a cell of 400 MB",
            Workbook(Between("<row><c t=\"inlineStr\"><is><t>", Letters(400), "</t></is></c></row>"))
        );
        Refuse("19 million shared strings", Workbook([], Many(19_000_000, number => $"<si><t>s{number}</t></si>")));
        Refuse("nesting five million deep", Workbook(Many(5_000_000, _ => "<a>")));
    }

    private void Statements()
    {
        Read("MT535 of 490,000 balances", Text(Swift, Many(490_000, Block), "-\n"));
        Read("semt.003 of 490,000 balances", Text(Semt, Many(490_000, Balance), SemtEnd));
        Read(
            "MT940 of 490,000 entries",
            Text(
                ":20:A\n:25:1\n:60F:C240101NOK0,\n",
                Many(490_000, number => $":61:240115C1,NTRFR{number}\n"),
                ":62F:C240131NOK490000,\n"
            ),
            "cash"
        );
        Refuse("MT535 of 260 MB", Text(Swift, Many(1_900_000, Block), "-\n"));
        Refuse("gzip of that MT535", Gzip(Text(Swift, Many(1_900_000, Block), "-\n")));
        Refuse("MT535 with 5 million stray fields", Text(Swift, Many(5_000_000, _ => ":70E::ADTX//X\n"), "-\n"));
        Refuse("XML with 15 million unknown elements", Text(Semt, Many(15_000_000, _ => "<a/>"), SemtEnd));
        Refuse("XML with one text of 100 MB", Text(Semt + "<a>", Letters(100), "</a>" + SemtEnd));
        Refuse(
            "OFX with 15 million unknown tags",
            Text("OFXHEADER:100\n\n<OFX>", Many(15_000_000, _ => "<A>1"), "</OFX>")
        );
        Refuse(
            "BAI2 of 2 million entries",
            Text("01,A,B,240131,0000,1/\n02,B,A,1,240131,,USD/\n03,1/\n", Many(2_000_000, _ => "16,108,100,Z,,,/\n")),
            "cash"
        );
    }

    private void Read(string name, Action<Stream> write, string kind = "holdings") =>
        Try(name, write, kind, isPastALimit: false);

    private void Refuse(string name, Action<Stream> write, string kind = "holdings") =>
        Try(name, write, kind, isPastALimit: true);

    private void Try(string name, Action<Stream> write, string kind, bool isPastALimit)
    {
        var path = Path.Combine(folder, "trial");
        using (var file = File.Create(path))
        {
            write(file);
        }

        var start = new ProcessStartInfo(tool, ["read", path, "--kind", kind, "--base", "NOK"])
        {
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x40000000" },
        };
        var (cost, exit, output) = Cost.Of(start);
        var limit = output.IndexOf("limit of ", StringComparison.Ordinal);
        var isRight = isPastALimit
            ? exit == 2 && limit >= 0 && !output.Contains("memory that is left", StringComparison.Ordinal)
            : exit == 0;
        failures += isRight ? 0 : 1;
        var outcome =
            !isRight ? $"WRONG: {output}"
            : isPastALimit ? output[limit..].Split('(', '.')[0].ReplaceLineEndings(" ")
            : "read";
        var seconds = $"{cost.Seconds:F1}".PadLeft(6);
        var megabytes = $"{cost.Megabytes:F0}".PadLeft(6);
        Console.WriteLine($"{name.PadRight(40)}{seconds} s{megabytes} MB   {outcome}");
    }
}
