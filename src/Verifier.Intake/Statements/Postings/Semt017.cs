using Verifier.Core.Funds;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Postings;

internal sealed class Semt017Format : XmlFormat
{
    public override IReadOnlyList<string> Names => ["semt.017"];

    public override string Title => "ISO 20022 semt.017";

    public override InputKind Kind => InputKind.Transactions;

    public override StatementContent Read(TextReader text, StatementRequest request) =>
        Semt017.Read(request.File, text);

    protected override bool IsRoot(string element) => element == "SctiesTxPstngRpt";
}

/// <summary>ISO 20022's report of securities transactions that have been posted.</summary>
internal sealed class Semt017(StatementFaults faults)
{
    private const string Report = "SctiesTxPstngRpt";

    private readonly List<PostingPage> pages = [];
    private List<Activity> activities = [];
    private List<Posting> postings = [];

    public static StatementContent Read(string file, TextReader text)
    {
        var faults = new StatementFaults(file);
        var reader = new Semt017(faults);
        XmlElements.Read(text, faults, reader.Consume);
        return reader.pages.Count > 0
            ? PostingRows.From(reader.pages, faults)
            : throw faults.Fatal(1, "The file has no semt.017 report.");
    }

    private bool Consume(Element element)
    {
        switch (element.Name)
        {
            case "Tx" when element.Within(Report) is not null:
                var instrument = faults.Required(element.Within("FinInstrmDtls"), element, "security (FinInstrmDtls)");
                postings.Add(Posting(element, Security(instrument)));
                break;
            case "FinInstrmDtls" when element.Within(Report) is not null:
                var subAccount = element.Within("SubAcctDtls")?["SfkpgAcct"]?.Leaf("Id")?.Text;
                activities.Add(
                    new Activity(
                        element.Line,
                        subAccount,
                        Security(element),
                        Balance(element["OpngBal"], "Frst"),
                        Balance(element["ClsgBal"], "Fnl"),
                        postings
                    )
                );
                postings = [];
                break;
            case Report:
                pages.Add(Page(element));
                activities = [];
                break;
            case "SctiesMsgCxlAdvc":
                throw faults.Fatal(element.Line, "This message cancels a statement.", Pagination.KeepOne);
            default:
                return false;
        }

        faults.CountRecord(element.Line);
        return true;
    }

    private PostingPage Page(Element report)
    {
        var (number, isLast) = faults.Paging(faults.Required(report["Pgntn"], report, "page number (Pgntn)"));
        var general = faults.Required(report["StmtGnlDtls"], report, "general details (StmtGnlDtls)");
        return new PostingPage(
            report.Line,
            faults.Required(report["SfkpgAcct"]?.Leaf("Id"), report, "account (SfkpgAcct)").Text,
            $"{general.Leaf("FrDt", "FrDtTm")?.Text} to {general.Leaf("ToDt", "ToDtTm")?.Text}",
            (general["StmtId"] ?? general["RptNb"]?.Leaf("Shrt", "Lng"))?.Text ?? "",
            number,
            isLast
        )
        {
            IsChangesOnly = general["UpdTp"]?.Leaf("Cd")?.Text == "DELT",
            Activities = activities,
        };
    }

    private string Security(Element details) =>
        XmlValues.Identify(details["FinInstrmId"]).Security is { Length: > 0 } security
            ? security
            : throw faults.Fatal(details.Line, "FinInstrmDtls names no security.");

    private Posting Posting(Element transaction, string security)
    {
        var details = faults.Required(transaction["TxDtls"], transaction, "details (TxDtls)");
        var direction = details["SctiesMvmntTp"]?.Text;
        if (direction is not ("RECE" or "DELI"))
        {
            faults.Add(details.Line, "SctiesMvmntTp", "The posting must be a receipt (RECE) or a delivery (DELI).");
        }

        var quantity = faults.Number(
            faults.Required(details["PstngQty"]?.Leaf("Unit", "FaceAmt", "AmtsdVal"), details, "quantity (PstngQty)")
        );
        var settled = faults.Date(
            faults.Required(details["FctvSttlmDt"]?.Leaf("Dt", "DtTm"), details, "date of settlement (FctvSttlmDt)")
        );
        var types = details["SttlmTxOrCorpActnEvtTp"];
        var isFree = details["Pmt"]?.Text == "FREE";
        var activity = details["TxActvty"]?.Leaf("Cd")?.Text;
        var corporateEvent = types?["CorpActnEvtTp"]?.Leaf("Cd")?.Text ?? (activity == "CORP" ? "" : null);
        var purpose = types?["SctiesTxTp"]?.Leaf("Cd")?.Text ?? (activity == "SETT" ? null : activity);
        var isReversal = details["RvslInd"] is { } mark && faults.IsTrue(mark);
        return new Posting(transaction.Line, "", security, settled, direction == "RECE" ? quantity : -quantity)
        {
            Traded = details["TradDt"]?.Leaf("Dt", "DtTm") is { } traded ? faults.Date(traded) : null,
            Type = isReversal
                ? "cancel"
                : PostingRows.TypeOf(purpose, corporateEvent, direction == "RECE", isFree).Trim(),
            Cash = !isFree && details["PstngAmt"] is { } amount ? faults.SignedMoney(amount) : null,
            Reference = transaction.All("AcctOwnrTxId", "AcctSvcrTxId").FirstOrDefault(id => id.Text != "NONREF")?.Text
                ?? "",
            IsReversal = isReversal,
        };
    }

    /// <summary>Only a statement's first and final balances: those between its pages prove no more.</summary>
    private decimal? Balance(Element? balance, string stage) =>
        balance?[balance.Name]?[stage]?.Leaf("Unit", "FaceAmt", "AmtsdVal") is { } quantity
            ? faults.Number(quantity) * (balance["ShrtLngInd"]?.Text == "SHOR" ? -1 : 1)
            : null;
}
