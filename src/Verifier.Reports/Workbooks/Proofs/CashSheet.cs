using System.Globalization;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Reports.Data;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Proofs;

/// <summary>The cash proof of each account and currency. Left out where no cash was proved.</summary>
internal static class CashSheet
{
    private const string Guide =
        "The custodians' cash in each account, in its own currency. Opening cash, "
        + "transactions and flows must lead to the closing cash. "
        + "What is mended puts an earlier month right.";

    private static readonly Column[] BankColumns =
    [
        new("Bank's entries", 13),
        new("In transit", 12),
        new("Gap to the bank", 12),
    ];

    public static void Add(Book book, Findings findings, MonthProofs proofs)
    {
        if (proofs.Cash.Count == 0)
        {
            return;
        }

        var hasBanks = proofs.Cash.Any(cash => cash.BankEntries is not null);
        Column[] columns =
        [
            new("Account", 11),
            new("Currency", 10),
            new("Opening", 13),
            new("Transactions", 14),
            new("Flows", 12),
            new("Mended", 10),
            new("Should be", 13),
            new("Closing", 13),
            new("Gap", 11),
            new("Rate", 9),
            new($"Gap, {findings.Currency}", 12),
            .. hasBanks ? BankColumns : [],
            new("Test", 9),
            new("Rows", 46),
        ];
        var sheet = book.Add(Tabs.Cash, Guide, columns);
        var limit = findings.Tolerances.Amount.ToString(CultureInfo.InvariantCulture);
        var rows = proofs
            .Cash.OrderBy(cash => cash.Status != CheckStatus.Break)
            .Select(cash => Cells(cash, sheet.Next, hasBanks, limit));
        sheet.List(columns, rows, proofs.Cash.Count, "Those that break come first.", ifEmpty: "");
        book.WorkedOn(sheet, findings.Checks, Control.Cash);
    }

    private static Entry[] Cells(CashProof cash, int row, bool hasBanks, string limit)
    {
        var (isRolled, hasBank) = (cash.Transactions is not null, cash.BankEntries is not null);
        Entry IfRolled(Entry entry) => isRolled ? entry : Empty;
        Entry IfBank(Entry entry) => hasBank ? entry : Empty;
        var size = Math.Max(Math.Abs(cash.Opening), Math.Abs(cash.Closing));
        var gaps = (isRolled, hasBank) switch
        {
            (true, true) => $"MAX(ABS(K{row}),ABS(N{row}*J{row}))",
            (true, _) => $"K{row}",
            _ => $"N{row}*J{row}",
        };
        Entry[] bank =
        [
            IfBank(Number(cash.BankEntries, Cents).AsInput()),
            IfBank(Number(cash.InTransit, Cents).AsInput()),
            IfBank(Live(Formulas.Less($"H{row}", $"(C{row}+L{row}+M{row})", size), Cents)),
        ];
        return
        [
            Id(cash.Account.Code),
            cash.Currency.Code,
            Number(cash.Opening, Cents).AsInput(),
            IfRolled(Number(cash.Transactions, Cents).AsInput()),
            IfRolled(Number(cash.Flows, Cents).AsInput()),
            IfRolled(Number(cash.Mended, Cents).AsInput()),
            IfRolled(Live($"SUM(C{row}:F{row})", Cents)),
            Number(cash.Closing, Cents).AsInput(),
            IfRolled(Live(Formulas.Less($"H{row}", $"G{row}", size), Cents)),
            Number(cash.Rate, Rates).AsInput(),
            IfRolled(Live($"I{row}*J{row}", Cents)),
            .. hasBanks ? bank : [],
            Status(cash.Status) with
            {
                Formula = Formulas.Test(gaps, limit, decimals: 6),
                IsVouched = true,
            },
            Text(Evidence.Of("", cash.Evidence), Look.Text).AsAside(),
        ];
    }
}
