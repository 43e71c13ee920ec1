using Verifier.Core.Funds;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Banks;

internal sealed class Camt053Format : XmlFormat
{
    public override IReadOnlyList<string> Names => ["camt.053"];

    public override string Title => "ISO 20022 camt.053";

    public override InputKind Kind => InputKind.Cash;

    public override StatementContent Read(TextReader text, StatementRequest request) =>
        Camt053.Read(request.File, text);

    protected override bool IsRoot(string element) =>
        element.StartsWith("BkToCstmr", StringComparison.Ordinal) && element != "BkToCstmr";
}

/// <summary>ISO 20022's statement of a cash account.</summary>
internal sealed class Camt053(StatementFaults faults)
{
    private readonly List<(int Page, BankStatement Part)> parts = [];
    private readonly List<(int Line, int Number, bool IsLast)> pages = [];
    private List<(string Currency, BankEntry Entry)> entries = [];
    private int unbooked;

    public static StatementContent Read(string file, TextReader text)
    {
        var faults = new StatementFaults(file);
        var reader = new Camt053(faults);

        // An entry's details are its parts, and may be thousands.
        XmlElements.Read(text, faults, reader.Consume, "NtryDtls");
        reader.CheckPages();
        if (reader.unbooked > 0)
        {
            faults.Remark(
                $"Entries that are pending or for information are left out: {Display.Number(reader.unbooked)} in all."
            );
        }

        return reader.parts.Count > 0
            ? BankEntries.From(reader.Joined(), faults)
            : throw faults.Fatal(1, "The file has no camt.053 statement.");
    }

    private bool Consume(Element element)
    {
        switch (element.Name)
        {
            case "Ntry" when element.Parent?.Name == "Stmt":
                TakeEntry(element);
                break;
            case "Stmt":
                parts.Add((pages.LastOrDefault().Number, Part(element)));
                entries = [];
                break;
            case "MsgPgntn" or "StmtPgntn":
                var (number, isLast) = faults.Paging(element);
                pages.Add((element.Line, number, isLast));
                break;
            case "BkToCstmrAcctRpt" or "BkToCstmrDbtCdtNtfctn":
                throw faults.Fatal(
                    element.Line,
                    "This is a report during the day or a notification, not a statement.",
                    "Keep only camt.053 messages in the file."
                );
            default:
                return element.Name == "BkToCstmrStmt";
        }

        faults.CountRecord(element.Line);
        return true;
    }

    /// <summary>
    /// A reversal is marked with the direction in which it moves the money, so RvslInd changes no sign.
    /// </summary>
    private void TakeEntry(Element entry)
    {
        var status = faults.Required(entry["Sts"]?.Leaf("Sts", "Cd"), entry, "status (Sts)");
        if (status.Text is "PDNG" or "INFO" or "FUTR")
        {
            unbooked++;
            return;
        }

        if (status.Text != "BOOK")
        {
            faults.Add(
                status.Line,
                "Sts",
                $"{Spelling.Quote(status.Text)} is no status that tells whether the entry is booked."
            );
        }

        var money = faults.SignedMoney(entry);
        var date = faults.Date(
            faults.Required((entry["BookgDt"] ?? entry["ValDt"])?.Leaf("Dt", "DtTm"), entry, "date (BookgDt)")
        );
        entries.Add((money.Currency, new BankEntry(entry.Line, date, money.Amount, entry["AcctSvcrRef"]?.Text ?? "")));
    }

    private BankStatement Part(Element statement)
    {
        var account = faults
            .Required(statement["Acct"]?["Id"]?.Leaf("IBAN", "Id", "BBAN"), statement, "account (Acct)")
            .Text;
        var balances = statement
            .All("Bal")
            .Select(balance =>
                (
                    Type: balance["Tp"]?["CdOrPrtry"]?["Cd"]?.Text ?? balance["Tp"]?["Cd"]?.Text,
                    IsInterim: balance["Tp"]?["SubTp"]?.Leaf("Cd")?.Text == "INTM",
                    StatedAmount: faults.SignedMoney(balance)
                )
            )
            .Where(balance => balance.Type is "OPBD" or "PRCD" or "ITBD" or "CLBD")
            .ToList();
        var currencies = balances
            .Select(balance => balance.StatedAmount.Currency)
            .Concat(entries.Select(entry => entry.Currency))
            .Distinct()
            .ToList();
        if (currencies.Count > 1)
        {
            faults.Add(
                statement.Line,
                null,
                $"The statement of {account} has amounts in {Display.List(currencies)}, "
                    + "and an account has one currency."
            );
        }

        List<BankBalance> Of(string type) =>
            [
                .. balances
                    .Where(balance => balance.Type == type)
                    .Select(balance => new BankBalance(
                        balance.StatedAmount.Amount,
                        balance.IsInterim || type == "ITBD"
                    )),
            ];
        var opening = Of("OPBD").Concat(Of("PRCD")).FirstOrDefault();
        var closing = Of("CLBD").LastOrDefault();
        var interim = Of("ITBD");
        var hasEnoughInterim = interim.Count >= (opening is null && closing is null ? 2 : 1);
        if (hasEnoughInterim)
        {
            opening ??= interim[0];
            closing ??= interim[^1];
        }

        return new BankStatement(
            statement.Line,
            account,
            currencies.FirstOrDefault() ?? "",
            opening,
            closing,
            entries.ConvertAll(entry => entry.Entry)
        )
        {
            Identity = statement["Id"]?.Text ?? "",
        };
    }

    // Some banks have the whole statement's balances on each of its pages, or only on the first and the last.
    private IEnumerable<BankStatement> Joined()
    {
        var inOrder = parts.OrderBy(one => one.Page).Select(one => one.Part);
        var statements = BankEntries
            .WithoutCopies(inOrder, faults)
            .GroupBy(part => (part.Account, part.Currency, part.Identity));
        return statements.SelectMany(same => Joined([.. same]));
    }

    private List<BankStatement> Joined(List<BankStatement> ofOneStatement)
    {
        var isUnpaged = pages.TrueForAll(page => page is { Number: 1, IsLast: true });
        if (isUnpaged || ofOneStatement.TrueForAll(part => part.Gap == 0))
        {
            return ofOneStatement;
        }

        List<BankEntry> all = [.. ofOneStatement.SelectMany(part => part.Entries)];
        return [ofOneStatement[0] with { Closing = ofOneStatement[^1].Closing, Entries = all }];
    }

    // A lost page may be all that there was of an account, which no balance would show.
    private void CheckPages()
    {
        var numbers = pages.Select(page => page.Number).ToHashSet();
        var besideAGap = pages.Where(page =>
            (!page.IsLast && !numbers.Contains(page.Number + 1))
            || (page.Number > 1 && !numbers.Contains(page.Number - 1))
        );
        foreach (var page in besideAGap)
        {
            faults.Add(page.Line, null, $"A page next to page {page.Number} is missing.", Pagination.JoinPages);
        }
    }
}
