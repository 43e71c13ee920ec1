using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Formatting;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Positions;

internal sealed class Form13FFormat : XmlFormat
{
    public override IReadOnlyList<string> Names => ["13F"];

    public override string Title => "SEC Form 13F";

    public override InputKind Kind => InputKind.Holdings;

    public override StatementContent Read(TextReader text, StatementRequest request)
    {
        decimal? scale = request.Layout.Factors.TryGetValue("market_value", out var factor) ? factor : null;
        return Form13F.Read(request.File, text, scale);
    }

    protected override bool IsRoot(string element) => element == "informationTable";
}

/// <summary>The information table of the SEC's Form 13F, which has neither a date nor an account.</summary>
internal static class Form13F
{
    // In thousands, the middle share would have to cost 3,000 dollars to pass for this.
    private const decimal LeastUsualPrice = 3;

    public static StatementContent Read(string file, TextReader text, decimal? scale)
    {
        var faults = new StatementFaults(file);
        var content = new StatementContent(faults);
        XmlElements.Read(text, faults, element =>
        {
            if (element.Name == "infoTable")
            {
                faults.CountRecord(element.Line);
                content.Rows.Add(Row(element, scale ?? 1, faults));
            }

            return element.Name == "infoTable";
        });
        faults.RefuseIfAny();
        content.SetCurrency("USD", 1);
        if (scale is null)
        {
            ProveDollars(content.Rows, faults);
        }

        if (content.Rows.Exists(row => row.AssetClass == AssetClasses.Derivative))
        {
            faults.Remark(
                "The form gives a put or a call the quantity and the value of the shares that it is on, "
                    + "and not its own."
            );
        }

        return content;
    }

    private static StatementRow Row(Element entry, decimal scale, StatementFaults faults)
    {
        var cusip = faults.Required(entry.Leaf("cusip"), entry, "cusip").Text.ToUpperInvariant();
        var option = entry.Leaf("putCall")?.Text.ToUpperInvariant();
        var isFace = entry.Leaf("sshPrnamtType")?.Text == "PRN";
        var ownClass = isFace ? AssetClasses.Bond : AssetClasses.Equity;
        var assetClass = option is null ? ownClass : AssetClasses.Derivative;
        return new StatementRow(
            entry.Line,
            HoldingTable.Undated,
            "",
            option is null ? cusip : $"{cusip} {option}",
            $"{entry["nameOfIssuer"]?.Text} {entry["titleOfClass"]?.Text}".Trim(),
            assetClass,
            "USD",
            faults.Number(faults.Required(entry.Leaf("sshPrnamt"), entry, "quantity (sshPrnamt)")),
            null,
            isFace ? 0.01m : 1,
            null,
            1,
            faults.Number(faults.Required(entry["value"], entry, "value")) * scale
        );
    }

    // Values were in thousands until 2023, and some filers still give them so.
    private static void ProveDollars(List<StatementRow> rows, StatementFaults faults)
    {
        var prices = rows.Where(row => row.Quantity > 0)
            .Select(row => row.Value / (row.Quantity * row.PriceFactor) ?? 0)
            .Order()
            .ToList();
        var middle = prices.ElementAtOrDefault((prices.Count - 1) / 2);
        if (rows.Count > 0 && middle < LeastUsualPrice)
        {
            throw faults.Fatal(
                rows[0].Line,
                "The form does not say whether its values are in dollars or in thousands, "
                    + $"and in dollars its middle price would be {Display.Fixed(middle, 3)}.",
                "Say which in a layout, with scale: {market_value: thousands} or scale: {market_value: 1}."
            );
        }

        faults.Remark(
            $"The values are taken to be in dollars, since the middle price is then {Display.Amount(middle)}."
        );
    }
}
