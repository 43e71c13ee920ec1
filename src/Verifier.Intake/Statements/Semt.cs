using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime.Text;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Statements;

/// <summary>ISO 20022's custody report (semt.002) and accounting report (semt.003). Where two names are given, the second is version 2's.</summary>
internal sealed partial class Semt(StatementFaults faults)
{
    private const decimal Largest = 1e18m;

    private readonly List<StatementPage> pages = [];

    // Balances wait under their parent element until it closes.
    private readonly Dictionary<Element, List<Balance>> balances = [];

    public static StatementRows Read(string file, string text, string? baseCurrency)
    {
        var faults = new StatementFaults(file);
        var semt = new Semt(faults);
        // Pages that are joined in one file each bring a declaration, which XML allows only at the start.
        using var joined = new StringReader(Declaration().Replace(text, ""));
        Element.ReadAll(joined, faults, semt.Consume);
        if (semt.balances.Keys.FirstOrDefault() is { } stray)
        {
            throw faults.Fatal(stray.Line, $"{stray.Name} has balances, but is not part of a semt.002 or semt.003 report.");
        }

        return semt.pages.Count > 0
            ? StatementRows.From(semt.pages, baseCurrency, faults)
            : throw faults.Fatal(1, "The file has no semt.002 or semt.003 report of version 2 or later.");
    }

    private bool Consume(Element element, Element? parent)
    {
        switch (element.Name)
        {
            case "BalForAcct" or "BalForSubAcct" when parent is not null:
                Keep(parent, Balance(element) is { } balance ? [balance] : []);
                return true;
            case "SubAcctDtls" when parent is not null:
                var account = Required(element.All("SfkpgAcct", "Id").FirstOrDefault()?.Leaf("Id"), element, "account (SfkpgAcct)").Text;
                Keep(parent, Take(element).Select(held => held with { SubAccount = account }));
                return true;
            case "SctiesBalCtdyRpt" or "SctiesBalAcctgRpt" or "CtdyStmtOfHldgsV02" or "AcctgStmtOfHldgsV02":
                pages.Add(Page(element));
                return true;
            case "SctiesStmtQry" or "SctiesMsgCxlAdvc":
                throw faults.Fatal(element.Line, "This message asks for or cancels a statement.", "Keep only the statement that holds.");
            default:
                return false;
        }
    }

    private void Keep(Element parent, IEnumerable<Balance> found)
    {
        balances.TryAdd(parent, []);
        balances[parent].AddRange(found);
    }

    private List<Balance> Take(Element element) => balances.Remove(element, out var kept) ? kept : [];

    private StatementPage Page(Element report)
    {
        var paging = Required(report["Pgntn"] ?? report["MsgPgntn"], report, "page number (Pgntn)");
        var general = Required(report["StmtGnlDtls"], report, "general details (StmtGnlDtls)");
        var number = Required(paging["PgNb"], paging, "page number (PgNb)");
        var totals = report.All("AcctBaseCcyTtlAmts", "AltrnRptgCcyTtlAmts", "TtlVals").ToList();
        return new StatementPage(
            report.Line,
            Required((report["SfkpgAcct"] ?? report["AcctDtls"])?["Id"]?.Leaf("Id"), report, "account (SfkpgAcct)").Text,
            Date(Required(general["StmtDtTm"]?.Leaf("Dt", "DtTm"), general, "date (StmtDtTm)")),
            general["StmtId"]?.Text ?? "",
            int.TryParse(number.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var page) && page > 0
                ? page
                : throw faults.Fatal(number.Line, $"{Spelling.Quote(number.Text)} is not a page number."),
            IsTrue(Required(paging["LastPgInd"], paging, "mark of the last page (LastPgInd)")))
        {
            IsOnSettlementBasis = general["StmtBsis"]?.Leaf("Cd")?.Text == "SETT",
            IsChangesOnly = general["UpdTp"]?.Leaf("Cd")?.Text == "DELT",
            Balances = Take(report),
            PageTotals = Totals(totals, "TtlHldgsValOfPg"),
            StatementTotals = Totals(totals, "TtlHldgsValOfStmt"),
        };
    }

    private Balance? Balance(Element element)
    {
        var instrument = element["FinInstrmId"] ?? element["FinInstrmDtls"];
        var name = instrument?.Leaf("Desc", "Nm")?.Text ?? "";
        var security = (instrument?.Leaf("ISIN") ?? instrument?.Leaf("Id"))?.Text ?? name;
        var aggregate = element["AggtBal"] ?? element["AggtQty"];
        var quantity = aggregate?.Leaf("Unit", "FaceAmt", "AmtsdVal");
        var side = aggregate?["ShrtLngInd"]?.Text;
        if (security.Length == 0 || quantity is null || side is not (null or "LONG" or "SHOR"))
        {
            faults.Add(element.Line, element.Name, "The balance must have a security, and a long or short quantity in units or face amount.");
            return null;
        }

        var attributes = element["FinInstrmAttrbts"];
        List<Element> amounts = [element, .. element.All("AcctBaseCcyAmts", "InstrmCcyAmts", "AltrnRptgCcyAmts")];
        var type = quantity.Name switch { "FaceAmt" => QuantityType.Face, "AmtsdVal" => QuantityType.Amortised, _ => QuantityType.Units };
        return new Balance(element.Line, security, name, side == "SHOR" ? -Math.Abs(Number(quantity)) : Number(quantity), type)
        {
            Denomination = attributes?["DnmtnCcy"]?.Text ?? element["InstrmCcyAmts"]?["HldgVal"]?["Amt"]?.Currency,
            Classification = attributes?["ClssfctnTp"]?["ClssfctnFinInstrm"]?.Text,
            CurrentFactor = attributes?["CurFctr"] is { } factor ? Number(factor) : null,
            ContractSize = attributes?["CtrctSz"]?["Unit"] is { } size ? Number(size) : null,
            Prices = [.. element.All("PricDtls").OrderBy(price => price["Tp"]?.Leaf("Cd", "Tp")?.Text != "MRKT").Select(Price).OfType<QuotedPrice>()],
            Values = [.. amounts.SelectMany(parent => parent.All("HldgVal")).Select(value => Money(value, value["Sgn"]))],
            Accrued = [.. amounts.SelectMany(parent => parent.All("AcrdIntrstAmt")).Select(part => Money(part, part["Sgn"] ?? element["AcrdIntrstAmtSgn"]))],
            Rates = [.. element.All("FXDtls").Select(terms => new QuotedRate(
                Required(terms["UnitCcy"], terms, "UnitCcy").Text, Required(terms["QtdCcy"], terms, "QtdCcy").Text,
                Number(Required(terms["XchgRate"], terms, "XchgRate"))))],
        };
    }

    /// <summary>A yield, a discount or a premium is no price to multiply by.</summary>
    private QuotedPrice? Price(Element details) =>
        details["Val"]?.Leaf("Rate", "Amt") is { } price
        && details["ValTp"]?.Leaf("ValTp")?.Text is not ("DISC" or "PREM") && !(details.Leaf("Yldd") is { } yielded && IsTrue(yielded))
            ? new QuotedPrice(Number(price), price.Name == "Amt" ? Money(price, null).Currency : null)
            : null;

    private List<StatedTotal> Totals(List<Element> parents, string name) =>
        [.. parents.SelectMany(parent => parent.All(name)).Select(total => new StatedTotal(total.Line, Money(total, total["Sgn"])))];

    private Money Money(Element element, Element? sign)
    {
        var amount = element["Amt"] ?? element;
        if (amount.Currency?.Length != 3)
        {
            faults.Add(amount.Line, element.Name, "The amount has no currency (Ccy).");
        }

        return new Money(amount.Currency ?? "", sign is null || IsTrue(sign) ? Number(amount) : -Math.Abs(Number(amount)));
    }

    private decimal Number(Element element)
    {
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        if (!decimal.TryParse(element.Text, Style, CultureInfo.InvariantCulture, out var number) || Math.Abs(number) >= Largest)
        {
            faults.Add(element.Line, element.Name, $"{Spelling.Quote(element.Text)} is not a number of at most 18 digits before its point.");
        }

        return number;
    }

    private bool IsTrue(Element element)
    {
        if (element.Text is not ("true" or "1" or "false" or "0"))
        {
            faults.Add(element.Line, element.Name, $"{Spelling.Quote(element.Text)} is neither true nor false.");
        }

        return element.Text is "true" or "1";
    }

    /// <summary>The sender's own day, whatever time and zone follow it.</summary>
    private LocalDate Date(Element element) =>
        element.Text is { Length: 10 } or [_, _, _, _, _, _, _, _, _, _, 'T' or 'Z' or '+' or '-', ..]
        && LocalDatePattern.Iso.Parse(element.Text[..10]) is { Success: true } date
            ? date.Value
            : throw faults.Fatal(element.Line, $"{Spelling.Quote(element.Text)} is not a date of the form YYYY-MM-DD.");

    private Element Required(Element? element, Element parent, string meaning) =>
        element ?? throw faults.Fatal(parent.Line, $"{parent.Name} has no {meaning}.");

    [GeneratedRegex(@"\uFEFF?<\?xml [^>\n]{0,200}\?>")]
    private static partial Regex Declaration();
}
