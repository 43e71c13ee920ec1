using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Intake.Files;
using Verifier.Intake.Proofs;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Positions;

internal sealed class FundsXmlFormat : XmlFormat
{
    public override IReadOnlyList<string> Names => ["FundsXML 4"];

    public override string Title => "FundsXML 4";

    public override InputKind Kind => InputKind.Holdings;

    public override StatementContent Read(TextReader text, StatementRequest request) =>
        FundsXml.Read(request.File, text, request.Currency);

    protected override bool IsRoot(string element) => element == "FundsXML4";
}

/// <summary>FundsXML 4. Its positions come first, and what they are stands in a list of assets at the end.</summary>
internal sealed class FundsXml(StatementFaults faults, string? baseCurrency)
{
    private readonly StatementContent content = new(faults);
    private readonly List<(string Asset, StatementRow Row)> positions = [];
    private readonly Dictionary<string, Asset> assets = [];
    private int firstOfFund;

    public static StatementContent Read(string file, TextReader text, string? baseCurrency)
    {
        var faults = new StatementFaults(file);
        var reader = new FundsXml(faults, baseCurrency);

        // A share class or a segment has a part of the fund's own positions, and an underlying is not held.
        XmlElements.Read(
            text,
            faults,
            reader.Consume,
            "ShareClasses",
            "Segments",
            "Transactions",
            "Earnings",
            "Underlyings",
            "BreakDowns",
            "Documents",
            "RegulatoryReportings",
            "CountrySpecificData",
            "FundStaticData",
            "AssetDetails"
        );
        faults.RefuseIfAny();
        reader.content.Rows.AddRange(
            reader
                .positions.Select(position => reader.Described(position.Asset, position.Row))
                .Select(row => row.AssetClass == AssetClasses.Derivative ? row.WithItsContractSize() : row)
        );
        return reader.positions.Count > 0
            ? reader.content
            : throw faults.Fatal(1, "No fund in the file has positions of its own (FundDynamicData/Portfolios).");
    }

    private static string AssetClassOf(string? type) =>
        type switch
        {
            "EQ" => AssetClasses.Equity,
            "BO" or "CP" => AssetClasses.Bond,
            "SC" => AssetClasses.Fund,
            "OP" or "FU" or "FX" or "SW" or "WA" => AssetClasses.Derivative,
            "AC" or "CM" or "FT" => AssetClasses.Cash,
            "FE" => AssetClasses.Accrual,
            "RE" => "real-estate",
            _ => "",
        };

    private static Element? AmountIn(Element? amounts, string? currency) =>
        amounts?.All("Amount").FirstOrDefault(amount => amount.Attribute("ccy") == currency);

    private static Element? FundOf(Element element) => element.Within("Subfund") ?? element.Within("Fund");

    private static string AccountOf(Element? fund) =>
        (fund?["Identifiers"]?.Children.Find(id => id.Text.Length > 0) ?? fund?["Names"]?["OfficialName"])?.Text ?? "";

    private bool Consume(Element element)
    {
        switch (element.Name)
        {
            case "DataOperation" when element.Text == "DELETE":
                throw faults.Fatal(element.Line, "The file deletes an earlier one.", "Keep only the file that holds.");
            case "Position" when element.Within("Portfolio") is { } portfolio && FundOf(element) is { } fund:
                faults.CountRecord(element.Line);
                positions.Add(Position(element, portfolio, fund));
                return true;
            case "Asset" when element.Parent?.Name == "AssetMasterData":
                InputLimits.StatementRecords.Check(assets.Count + 1, faults.File, element.Line);
                assets[element["UniqueID"]?.Text ?? ""] = new Asset(
                    element["Identifiers"]?.Leaf("ISIN")?.Text,
                    element["Name"]?.Text ?? "",
                    element["Currency"]?.Text ?? "",
                    element["Country"]?.Text ?? "",
                    element["AssetType"]?.Text
                );
                return true;
            case "FundDynamicData":
                HoldAgainstNetAssets(element);
                return true;
            default:
                return element.Name is "Fund" or "Subfund";
        }
    }

    private (string, StatementRow) Position(Element position, Element portfolio, Element fund)
    {
        var values = faults.Required(position["TotalValue"], position, "value (TotalValue)");
        var value = faults.Required(
            AmountIn(values, content.Currency ?? baseCurrency) ?? AmountIn(values, fund["Currency"]?.Text),
            values,
            "amount in the fund's currency"
        );
        content.SetCurrency(value.Attribute("ccy") ?? "", value.Line);

        // The details stand under the name of the asset's kind: Equity, Bond and so on.
        var details = position.Children.Find(child => child.All("Units", "Nominal", "Shares", "Contracts").Any());
        var quantity = details?.All("Units", "Nominal", "Shares", "Contracts").First();
        var currency = position["Currency"]?.Text ?? details?["Price"]?["Amount"]?.Attribute("ccy") ?? "";
        var asset = faults.Required(position.Leaf("UniqueID"), position, "UniqueID").Text;
        decimal? RateIn(Element? amounts)
        {
            var local = faults.NumberIfAny(AmountIn(amounts, currency));
            if (local is null or 0)
            {
                return null;
            }

            var rate = faults.NumberIfAny(AmountIn(amounts, content.Currency)) / local;
            return rate > 0 ? Math.Round(rate.Value, 10) : null;
        }

        decimal Factor(string name)
        {
            var factor = faults.NumberIfAny(details?[name]) ?? 0;
            return factor > 0 ? factor : 1;
        }

        return (
            asset,
            new StatementRow(
                position.Line,
                faults.Date(faults.Required(portfolio["NavDate"], portfolio, "date (NavDate)")),
                AccountOf(fund),
                position["Identifiers"]?.Leaf("ISIN")?.Text ?? "",
                "",
                "",
                currency,
                faults.NumberIfAny(quantity),
                faults.NumberIfAny(AmountIn(details?["Price"], currency)),
                quantity?.Name == "Nominal" ? 0.01m * Factor("Poolfactor") * Factor("Indexfactor") : 1,
                faults.NumberIfAny(AmountIn(details?["InterestClaimGross"], currency)),
                currency == content.Currency ? 1 : RateIn(values) ?? RateIn(details?["MarketValue"]),
                faults.Number(value)
            )
        );
    }

    private void HoldAgainstNetAssets(Element data)
    {
        var byDate = positions[firstOfFund..].ToLookup(position => position.Row.Date, position => position.Row);
        firstOfFund = positions.Count;
        var dates = data["Portfolios"]
            ?.All("Portfolio")
            .Where(portfolio => portfolio["Positions"] is not null)
            .Select(portfolio => portfolio["NavDate"]?.Text)
            ?? [];
        if (dates.CountBy(date => date ?? "").Any(date => date.Value > 1))
        {
            throw faults.Fatal(data.Line, "The fund has two portfolios for one date.", "Keep only the one that holds.");
        }

        foreach (var total in data["TotalAssetValues"]?.All("TotalAssetValue") ?? [])
        {
            if (total["NavDate"] is not { } date || byDate[faults.Date(date)].ToList() is not [_, ..] rows)
            {
                continue;
            }

            if (faults.NumberIfAny(AmountIn(total["TotalNetAssetValue"], content.Currency)) is not { } stated)
            {
                continue;
            }

            if (NetAssets.Remark(stated, rows.Sum(row => row.Value), rows.Count, rows[0].Account) is { } remark)
            {
                faults.Remark(remark);
            }
        }
    }

    private StatementRow Described(string id, StatementRow row) =>
        assets.TryGetValue(id, out var asset)
            ? row with
            {
                Security = row.Security.Length > 0 ? row.Security : asset.Isin ?? id,
                Name = asset.Name,
                AssetClass = AssetClassOf(asset.Type),
                Currency = row.Currency.Length > 0 ? row.Currency : asset.Currency,
                Rate = row.Currency.Length == 0 && asset.Currency == content.Currency ? 1 : row.Rate,
                Country = asset.Country,
            }
            : row with
            {
                Security = row.Security.Length > 0 ? row.Security : id,
            };

    private sealed record Asset(string? Isin, string Name, string Currency, string Country, string? Type);
}
