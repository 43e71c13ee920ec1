using NodaTime.Text;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Positions;

internal sealed class OfxFormat : IStatementFormat
{
    public IReadOnlyList<string> Names => ["OFX"];

    public string Title => "OFX";

    public InputKind Kind => InputKind.Holdings;

    public bool Recognises(FileContent content) =>
        content.Head.StartsWith("OFXHEADER", StringComparison.Ordinal)
        || (content.StartsWithTag && content.Head.Contains("<OFX>", StringComparison.Ordinal));

    public StatementContent Read(TextReader text, StatementRequest request) => Ofx.Read(request.File, text);
}

/// <summary>The investment statements of an OFX file. The securities are described in a list at its end.</summary>
internal sealed class Ofx(StatementFaults faults)
{
    private static readonly LocalDatePattern DatePattern = LocalDatePattern.CreateWithInvariantCulture("yyyyMMdd");

    private readonly StatementContent content = new(faults);
    private readonly Dictionary<string, (string Name, decimal? ContractSize)> securities = [];
    private int firstRow;

    public static StatementContent Read(string file, TextReader text)
    {
        var faults = new StatementFaults(file);
        var reader = new Ofx(faults);
        new OfxElements(text, faults, reader.Consume).Read();
        faults.RefuseIfAny();
        var rows = reader.content.Rows;
        for (var index = 0; index < rows.Count; index++)
        {
            var (name, size) = reader.securities.GetValueOrDefault(rows[index].Security, ("", null));
            var row = rows[index] with { Name = name, PriceFactor = size ?? rows[index].PriceFactor };
            rows[index] = size is null && row.AssetClass == AssetClasses.Derivative ? row.WithItsContractSize() : row;
        }

        return reader.content.Currency is null
            ? throw faults.Fatal(1, "The file has no investment statement (INVSTMTRS).")
            : reader.content;
    }

    private static string AssetClassOf(string kind) =>
        kind switch
        {
            "POSSTOCK" => AssetClasses.Equity,
            "POSDEBT" => AssetClasses.Bond,
            "POSMF" => AssetClasses.Fund,
            "POSOPT" => AssetClasses.Derivative,
            _ => "",
        };

    private bool Consume(Element element)
    {
        if (element.Parent?.Name == "INVPOSLIST" && element.Within("INVSTMTRS") is { } statement)
        {
            faults.CountRecord(element.Line);
            content.Rows.Add(Row(element, statement));
            return true;
        }

        if (element["SECINFO"] is { } security)
        {
            InputLimits.StatementRecords.Check(securities.Count + 1, faults.File, element.Line);
            var name = security["SECNAME"]?.Text ?? "";
            var contractSize = Figure(element["SHPERCTRCT"]);
            securities[security.Leaf("UNIQUEID")?.Text ?? ""] = (name, contractSize);
            return true;
        }

        if (element.Name == "INVSTMTRS")
        {
            Finish(element);
        }

        return element.Name == "INVSTMTRS" || element.Parent?.Name is "INVTRANLIST" or "BANKTRANLIST" or "INVOOLIST";
    }

    private (LocalDate Date, string Account, string Currency) Subject(Element statement)
    {
        var written = faults.Required(statement["DTASOF"], statement, "date (DTASOF)");
        return written.Text.Length >= 8 && DatePattern.Parse(written.Text[..8]) is { Success: true } date
            ? (
                date.Value,
                faults.Required(statement["INVACCTFROM"]?.Leaf("ACCTID"), statement, "account (ACCTID)").Text,
                faults.Required(statement["CURDEF"], statement, "currency (CURDEF)").Text
            )
            : throw faults.Fatal(written.Line, $"{Spelling.Quote(written.Text)} is not a date of the form YYYYMMDD.");
    }

    private StatementRow Row(Element kind, Element statement)
    {
        var (date, account, currency) = Subject(statement);
        var position = faults.Required(kind["INVPOS"], kind, "position (INVPOS)");
        decimal Needed(Element parent, string name) => Figure(faults.Required(parent.Leaf(name), parent, name)) ?? 0;
        decimal Sided(decimal figure) => position["POSTYPE"]?.Text == "SHORT" ? -Math.Abs(figure) : figure;

        // With CURRENCY the figures are in that currency. With ORIGCURRENCY they have been converted already.
        var foreign = position["CURRENCY"];
        var rate = foreign is null ? 1 : Needed(foreign, "CURRATE");
        return new StatementRow(
            kind.Line,
            date,
            account,
            faults.Required(position.Leaf("UNIQUEID"), position, "security (UNIQUEID)").Text,
            "",
            AssetClassOf(kind.Name),
            foreign?["CURSYM"]?.Text ?? currency,
            Sided(Needed(position, "UNITS")),
            Figure(position["UNITPRICE"]),
            kind.Name == "POSDEBT" ? 0.01m : 1,
            null,
            rate,
            Rounding.To(Sided(Needed(position, "MKTVAL")) * rate, 2)
        );
    }

    private void Finish(Element statement)
    {
        var (date, account, currency) = Subject(statement);
        content.SetCurrency(currency, statement.Line);
        faults.Required(statement["INVPOSLIST"], statement, "list of positions (INVPOSLIST)");
        var balances = statement["INVBAL"];
        if (Figure(balances?["AVAILCASH"]) is not { } cash)
        {
            faults.Remark($"The statement of {account} has no balances, so its cash is not among the holdings.");
        }
        else if (content.Rows.Skip(firstRow).FirstOrDefault(row => row.Price == 1 && row.Value == cash) is { } sweep)
        {
            faults.Remark($"The available cash of {account} is the position in {sweep.Security}, and is counted once.");
        }
        else if (cash != 0)
        {
            content.Rows.Add(StatementRow.OfCash(balances!.Line, date, account, currency, cash));
        }

        if (Figure(balances?["MARGINBALANCE"]) is { } margin and not 0)
        {
            faults.Remark(
                $"The margin balance of {account}, {Display.Amount(margin)}, "
                    + "is not read, since brokers differ on whether the cash takes it in."
            );
        }

        firstRow = content.Rows.Count;
    }

    // OFX allows a comma for the point, and no other mark.
    private decimal? Figure(Element? element) =>
        element is { Text.Length: > 0 } ? faults.Number(element, element.Text.Replace(',', '.')) : null;
}
