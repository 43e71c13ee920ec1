using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Cells;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Positions;

internal sealed class FlexXmlFormat : XmlFormat
{
    public override IReadOnlyList<string> Names => ["Flex XML"];

    public override string Title => "Flex XML";

    public override InputKind Kind => InputKind.Holdings;

    public override StatementContent Read(TextReader text, StatementRequest request) =>
        FlexXml.Read(request.File, text, request.Layout.Dates);

    protected override bool IsRoot(string element) => element == "FlexQueryResponse";
}

/// <summary>The open positions and the cash in a Flex statement of Interactive Brokers.</summary>
internal sealed class FlexXml(StatementFaults faults, DateStyle? dates)
{
    private readonly StatementContent content = new(faults);
    private readonly List<(bool IsLot, StatementRow Row)> positions = [];

    public static StatementContent Read(string file, TextReader text, DateStyle? dates)
    {
        var faults = new StatementFaults(file);
        var reader = new FlexXml(faults, dates);
        XmlElements.Read(text, faults, reader.Consume);
        faults.RefuseIfAny();
        return reader.content.Currency is null
            ? throw faults.Fatal(1, "The file has no FlexStatement.")
            : reader.content;
    }

    private static string AssetClassOf(string? category) =>
        category switch
        {
            "STK" => AssetClasses.Equity,
            "BOND" or "BILL" => AssetClasses.Bond,
            "FUND" => AssetClasses.Fund,
            "OPT" or "FOP" or "FSFOP" or "FUT" or "WAR" or "CFD" => AssetClasses.Derivative,
            _ => category ?? "",
        };

    private bool Consume(Element element)
    {
        switch (element.Name)
        {
            case "OpenPosition" when element.Within("FlexStatement") is { } statement:
                faults.CountRecord(element.Line);
                positions.Add((element.Attribute("levelOfDetail") == "LOT", Row(element, statement)));
                return true;
            case "FlexStatement":
                Finish(element);
                return true;
            case "CashReportCurrency":
                return false;
            default:
                // The rows of the other sections are dropped as they pass.
                return element.Parent?.Parent?.Name == "FlexStatement";
        }
    }

    private StatementRow Row(Element position, Element statement)
    {
        decimal Needed(string name) =>
            faults.Number(faults.Required(position.AsChild(name), position, $"{name}, which the query must select"));
        decimal? Given(string name) => faults.NumberIfAny(position.AsChild(name));
        var category = position.Attribute("assetCategory");
        var name = position.Attribute("description") ?? "";
        var security = position.Attribute("isin")
            ?? position.Attribute("securityID")
            ?? position.Attribute("symbol")
            ?? position.Attribute("conid")
            ?? name;
        var quantity = Needed("position");
        var price = Given("markPrice");
        var rate = Needed("fxRateToBase");
        var accrued = Given("accruedInt");
        var factor = Given("multiplier") ?? 1;
        var local = Needed("positionValue");
        if (
            quantity * price * factor is { } product
            && Math.Abs(local - (product / 100)) < Math.Abs(local - product)
            && category is "BOND" or "BILL"
        )
        {
            factor /= 100;
        }

        if (category is "FUT" or "CFD")
        {
            local = 0;
            price = null;
            faults.Remark(
                "Futures and contracts for difference are worth nothing here, "
                    + "since their gains are settled in cash each day."
            );
        }

        return new StatementRow(
            position.Line,
            Date(
                position.AsChild("reportDate")
                    ?? faults.Required(statement.AsChild("toDate"), statement, "date (toDate)")
            ),
            position.Attribute("accountId") ?? statement.Attribute("accountId") ?? "",
            security,
            name,
            AssetClassOf(category),
            faults.Required(position.AsChild("currency"), position, "currency").Text,
            quantity,
            price,
            factor,
            accrued,
            rate,
            Rounding.To((local + (accrued ?? 0)) * rate, 2)
        )
        {
            Country = position.Attribute("issuerCountryCode") ?? "",
        };
    }

    private void Finish(Element statement)
    {
        faults.Required(
            statement["OpenPositions"],
            statement,
            "section of open positions, which the query must select"
        );

        // A query may ask for lots beside the positions that they add up to.
        var hasSummaries = positions.Exists(position => !position.IsLot);
        List<StatementRow> rows =
        [
            .. positions.Where(position => !(position.IsLot && hasSummaries)).Select(position => position.Row),
        ];
        positions.Clear();
        var currency = statement["AccountInformation"]?.Attribute("currency")
            ?? rows.Find(row => row.Rate == 1)?.Currency
            ?? throw faults.Fatal(
                statement.Line,
                "The statement does not say what its base currency is.",
                "Select the account's information in the query."
            );
        content.SetCurrency(currency, statement.Line);
        content.Rows.AddRange(rows);
        var account = statement.Attribute("accountId") ?? "";
        List<Element> lines = [.. statement["CashReport"]?.All("CashReportCurrency") ?? []];
        var summary = lines.Find(line => line.Attribute("currency") == "BASE_SUMMARY");
        if (lines is [var only] && only.Attribute("currency") == currency)
        {
            summary = only;
        }

        if (summary is { } cash && faults.NumberIfAny(cash.AsChild("endingCash")) is { } amount)
        {
            var date = rows is [var first, ..]
                ? first.Date
                : Date(faults.Required(statement.AsChild("toDate"), statement, "date (toDate)"));
            content.Rows.Add(StatementRow.OfCash(cash.Line, date, account, currency, Rounding.To(amount, 2)));
            faults.Remark(
                $"The cash in all currencies is one line, in {currency}. "
                    + "Accrued dividends and interest on cash are not read."
            );
        }
        else
        {
            faults.Remark(
                $"The statement of {account} has no ending cash in base currency, "
                    + "so its cash is not among the holdings."
            );
        }
    }

    // The query chooses how dates are written.
    private LocalDate Date(Element element) =>
        WrittenDate.Parse(element.Text, dates)?.In(dates)
        ?? throw faults.Fatal(
            element.Line,
            $"{Spelling.Quote(element.Text)} is not one clear date.",
            "Give the source a layout with dates: day-first or month-first."
        );
}
