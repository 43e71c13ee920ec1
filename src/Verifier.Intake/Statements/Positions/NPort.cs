using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Intake.Proofs;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Positions;

internal sealed class NPortFormat : XmlFormat
{
    public override IReadOnlyList<string> Names => ["N-PORT"];

    public override string Title => "SEC Form N-PORT";

    public override InputKind Kind => InputKind.Holdings;

    public override StatementContent Read(TextReader text, StatementRequest request) => NPort.Read(request.File, text);

    protected override bool IsRoot(string element) => element == "edgarSubmission";
}

/// <summary>The SEC's Form N-PORT: a US fund's holdings, valued in dollars.</summary>
internal sealed class NPort(StatementFaults faults)
{
    private readonly StatementContent content = new(faults);
    private int firstRow;

    public static StatementContent Read(string file, TextReader text)
    {
        var faults = new StatementFaults(file);
        var form = new NPort(faults);
        XmlElements.Read(text, faults, form.Consume);
        faults.RefuseIfAny();
        return form.content.Currency is null
            ? throw faults.Fatal(1, "The filing has no formData, so it is no N-PORT.")
            : form.content;
    }

    // Filers write N/A or zeros where they have no number.
    private static string? Known(string? text) =>
        text is null or "N/A" || text.All(letter => letter == '0') ? null : text;

    private static string AssetClassOf(string? category) =>
        category switch
        {
            "EC" or "EP" => AssetClasses.Equity,
            "DBT" or "SN" or "LON" or ['A', 'B', 'S', ..] => AssetClasses.Bond,
            "DCO" or "DCR" or "DE" or "DFE" or "DIR" or "DO" => AssetClasses.Derivative,
            "STIV" => AssetClasses.Fund,
            _ => "",
        };

    private bool Consume(Element element)
    {
        if (element.Name == "invstOrSec" && element.Within("formData") is { } form)
        {
            faults.CountRecord(element.Line);
            content.Rows.Add(Row(element, form));
            return true;
        }

        if (element.Name == "formData")
        {
            Finish(element);
        }

        return false;
    }

    /// <summary>The report's day is repPdDate. Its repPdEnd ends the fiscal year.</summary>
    private (LocalDate Date, string Account) Subject(Element form)
    {
        var general = faults.Required(form["genInfo"], form, "general details (genInfo)");
        return (
            faults.Date(faults.Required(general["repPdDate"], general, "date (repPdDate)")),
            Known(general["seriesId"]?.Text) ?? general["regCik"]?.Text ?? ""
        );
    }

    private StatementRow Row(Element holding, Element form)
    {
        var (date, account) = Subject(form);
        var name = Known(holding["title"]?.Text) ?? holding["name"]?.Text ?? "";
        string? Number(string scheme) => Known(holding["identifiers"]?[scheme]?.Attribute("value"));
        decimal? Figure(Element? element) => element is null or { Text: "N/A" } ? null : faults.Number(element);
        var quantity = Figure(holding["balance"]);
        var value = Figure(faults.Required(holding["valUSD"], holding, "value (valUSD)"));
        if (value is null)
        {
            faults.Remark($"{name} on line {holding.Line} has no value, so the fund has none.");
        }

        // A derivative's value is its gain or loss, whichever side it is on.
        var assetClass = AssetClassOf(holding["assetCat"]?.Text);
        var isShort =
            holding["payoffProfile"]?.Text == "Short"
            || holding["derivativeInfo"]
                ?.Children.Exists(terms =>
                    terms["payOffProf"]?.Text == "Short" || terms["writtenOrPur"]?.Text == "Written"
                ) == true;
        var standardNumber = Number("isin") ?? Known(holding["cusip"]?.Text);
        var security = standardNumber ?? Number("other") ?? Number("ticker") ?? name;
        var currency = Known(holding["curCd"]?.Text ?? holding["currencyConditional"]?.Attribute("curCd")) ?? "";
        var signedQuantity = isShort && quantity > 0 ? -quantity : quantity;
        var signedValue = isShort && value > 0 && assetClass != AssetClasses.Derivative ? -value : value;
        var priceFactor = holding["units"]?.Text == "PA" ? 0.01m : 1;
        return new StatementRow(
            holding.Line,
            date,
            account,
            security,
            name,
            assetClass,
            currency,
            signedQuantity,
            Price: null,
            priceFactor,
            Accrued: null,
            Rate: null,
            signedValue
        )
        {
            Country = Known(holding["invCountry"]?.Text) ?? "",
        };
    }

    private void Finish(Element form)
    {
        content.SetCurrency("USD", form.Line);
        var rows = content.Rows[firstRow..];
        firstRow = content.Rows.Count;
        if (
            faults.NumberIfAny(form["fundInfo"]?["netAssets"]) is { } stated
            && NetAssets.Remark(stated, rows.Sum(row => row.Value), rows.Count, Subject(form).Account) is { } remark
        )
        {
            faults.Remark(remark);
        }
    }
}
