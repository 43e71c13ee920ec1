using Verifier.Core.Funds;
using Verifier.Intake.Files;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Positions;

internal sealed class SemtFormat : IStatementFormat
{
    public IReadOnlyList<string> Names => ["semt.002", "semt.003"];

    public string Title => "ISO 20022 statement";

    public InputKind Kind => InputKind.Holdings;

    /// <summary>Any XML that no other format knows, so that its refusal says what was looked for.</summary>
    public bool Recognises(FileContent content) => XmlFormat.IsXml(content);

    public StatementContent Read(TextReader text, StatementRequest request) =>
        Semt.Read(request.File, text, request.Currency);
}

/// <summary>
/// ISO 20022's custody report (semt.002) and accounting report (semt.003). Where two names are given, the second is
/// version 2's.
/// </summary>
internal sealed class Semt(StatementFaults faults)
{
    private readonly List<StatementPage> pages = [];

    // Balances wait under their parent element until it closes.
    private readonly Dictionary<Element, List<Balance>> balances = [];

    public static StatementContent Read(string file, TextReader text, string? baseCurrency)
    {
        var faults = new StatementFaults(file);
        var semt = new Semt(faults);
        XmlElements.Read(text, faults, semt.Consume);
        if (semt.balances.Keys.FirstOrDefault() is { } stray)
        {
            throw faults.Fatal(
                stray.Line,
                $"{stray.Name} has balances, but is not part of a semt.002 or semt.003 report."
            );
        }

        return semt.pages.Count > 0
            ? StatementRows.From(semt.pages, baseCurrency, faults)
            : throw faults.Fatal(1, "The file has no semt.002 or semt.003 report of version 2 or later.");
    }

    private bool Consume(Element element)
    {
        var parent = element.Parent;
        switch (element.Name)
        {
            case "BalForAcct" or "BalForSubAcct" when parent is not null:
                faults.CountRecord(element.Line);
                Keep(parent, Balance(element) is { } balance ? [balance] : []);
                return true;
            case "SubAcctDtls" when parent is not null:
                var account = faults
                    .Required(
                        element.All("SfkpgAcct", "Id").FirstOrDefault()?.Leaf("Id"),
                        element,
                        "account (SfkpgAcct)"
                    )
                    .Text;
                Keep(parent, Take(element).Select(held => held with { SubAccount = account }));
                return true;
            case "SctiesBalCtdyRpt" or "SctiesBalAcctgRpt" or "CtdyStmtOfHldgsV02" or "AcctgStmtOfHldgsV02":
                faults.CountRecord(element.Line);
                pages.Add(Page(element));
                return true;
            case "SctiesStmtQry" or "SctiesMsgCxlAdvc":
                throw faults.Fatal(element.Line, "This message asks for or cancels a statement.", Pagination.KeepOne);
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
        var paging = faults.Required(report["Pgntn"] ?? report["MsgPgntn"], report, "page number (Pgntn)");
        var general = faults.Required(report["StmtGnlDtls"], report, "general details (StmtGnlDtls)");
        var (number, isLast) = faults.Paging(paging);
        var totals = report.All("AcctBaseCcyTtlAmts", "AltrnRptgCcyTtlAmts", "TtlVals").ToList();
        return new StatementPage(
            report.Line,
            faults
                .Required((report["SfkpgAcct"] ?? report["AcctDtls"])?["Id"]?.Leaf("Id"), report, "account (SfkpgAcct)")
                .Text,
            faults.Date(faults.Required(general["StmtDtTm"]?.Leaf("Dt", "DtTm"), general, "date (StmtDtTm)")),
            general["StmtId"]?.Text ?? "",
            number,
            isLast
        )
        {
            IsOnSettlementBasis = general["StmtBsis"]?.Leaf("Cd", "StmtBsisAsCd")?.Text == "SETT",
            IsChangesOnly = general["UpdTp"]?.Leaf("Cd", "StmtUpdTpAsCd")?.Text == "DELT",
            Balances = Take(report),
            PageTotals = Totals(totals, "TtlHldgsValOfPg"),
            StatementTotals = Totals(totals, "TtlHldgsValOfStmt"),
        };
    }

    private Balance? Balance(Element element)
    {
        var (security, name) = XmlValues.Identify(element["FinInstrmId"] ?? element["FinInstrmDtls"]);
        var aggregate = element["AggtBal"] ?? element["AggtQty"];
        var quantity = aggregate?.Leaf("Unit", "FaceAmt", "AmtsdVal");
        var side = aggregate?["ShrtLngInd"]?.Text;
        if (security.Length == 0 || quantity is null || side is not (null or "LONG" or "SHOR"))
        {
            faults.Add(
                element.Line,
                element.Name,
                "The balance must have a security, and a long or short quantity in units or face amount."
            );
            return null;
        }

        var attributes = element["FinInstrmAttrbts"];
        List<Element> amounts = [element, .. element.All("AcctBaseCcyAmts", "InstrmCcyAmts", "AltrnRptgCcyAmts")];
        var type = quantity.Name switch
        {
            "FaceAmt" => QuantityType.Face,
            "AmtsdVal" => QuantityType.Amortised,
            _ => QuantityType.Units,
        };
        var held = side == "SHOR" ? -Math.Abs(faults.Number(quantity)) : faults.Number(quantity);

        // In version 2 a value has no sign of its own, and takes that of the quantity.
        bool IsNegative(Element value) => value["Amt"] is null ? held < 0 : IsMinus(value["Sgn"]);
        return new Balance(element.Line, security, name, held, type)
        {
            Denomination = attributes?["DnmtnCcy"]?.Text
                ?? element["InstrmCcyAmts"]?["HldgVal"]?["Amt"]?.Attribute("Ccy"),
            Classification = attributes?["ClssfctnTp"]?["ClssfctnFinInstrm"]?.Text,
            CurrentFactor = attributes?["CurFctr"] is { } factor ? faults.Number(factor) : null,
            ContractSize = attributes?["CtrctSz"]?["Unit"] is { } size ? faults.Number(size) : null,
            Prices =
            [
                .. element
                    .All("PricDtls")
                    .OrderBy(price => price["Tp"]?.Leaf("Cd", "Tp")?.Text != "MRKT")
                    .Select(Price)
                    .OfType<QuotedPrice>(),
            ],
            Values =
            [
                .. amounts
                    .SelectMany(parent => parent.All("HldgVal"))
                    .Select(value => Signed(value, IsNegative(value))),
            ],
            Accrued =
            [
                .. amounts
                    .SelectMany(parent => parent.All("AcrdIntrstAmt"))
                    .Select(part => Signed(part, IsMinus(part["Sgn"] ?? element["AcrdIntrstAmtSgn"]))),
            ],
            Rates =
            [
                .. element
                    .All("FXDtls")
                    .Select(terms => new QuotedRate(
                        faults.Required(terms["UnitCcy"], terms, "UnitCcy").Text,
                        faults.Required(terms["QtdCcy"], terms, "QtdCcy").Text,
                        faults.Number(faults.Required(terms["XchgRate"], terms, "XchgRate"))
                    )),
            ],
        };
    }

    /// <summary>A yield, a discount or a premium is no price to multiply by.</summary>
    private QuotedPrice? Price(Element details)
    {
        var price = details["Val"]?.Leaf("Rate", "Amt");
        if (price is null || details["ValTp"]?.Leaf("ValTp")?.Text is "DISC" or "PREM")
        {
            return null;
        }

        if (details.Leaf("Yldd") is { } isYield && faults.IsTrue(isYield))
        {
            return null;
        }

        return new QuotedPrice(faults.Number(price), price.Name == "Amt" ? faults.StatedAmount(price).Currency : null);
    }

    private List<StatedTotal> Totals(List<Element> parents, string name) =>
        [
            .. parents
                .SelectMany(parent => parent.All(name))
                .Select(total => new StatedTotal(total.Line, Signed(total, IsMinus(total["Sgn"])))),
        ];

    private StatedAmount Signed(Element element, bool isNegative)
    {
        var money = faults.StatedAmount(element);
        return isNegative ? money with { Amount = -Math.Abs(money.Amount) } : money;
    }

    private bool IsMinus(Element? sign) => sign is not null && !faults.IsTrue(sign);
}
