using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Results;
using Verifier.Reports.Data;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Proofs;

/// <summary>Each dividend and coupon: due, booked, and the difference. Left out where there was none.</summary>
internal static class IncomeSheet
{
    private const string Guide =
        "Dividends and coupons, in their own currency. What is due is the holding on the day before the ex-date, "
        + "times the market's rate, less tax. "
        + "Income with no event is not proved.";

    public static void Add(Book book, Findings findings, MonthProofs proofs)
    {
        if (proofs.IncomeCount == 0)
        {
            return;
        }

        Column[] columns =
        [
            new("Account", 10),
            new("Security", 16),
            new("Name", 26),
            new("Ex-date", 11),
            new("Currency", 10),
            new("Held", 11),
            new("For one unit", 10),
            new("Tax, %", 7),
            new("Due", 12),
            new("Booked", 12),
            new("Receivable", 12),
            new("Difference", 12),
            new("Rate", 9),
            new($"Difference, {findings.Currency}", 12),
            new("Outcome", 17),
            new("Rows", 46),
        ];
        var sheet = book.Add(Tabs.Income, Guide, columns);
        sheet.List(
            columns,
            proofs.Income.Select(line => Cells(line, sheet.Next)),
            proofs.IncomeCount,
            "What differs comes first, and then the largest.",
            ifEmpty: ""
        );
        book.WorkedOn(sheet, findings.Checks, Control.Income);
    }

    private static Entry[] Cells(IncomeLine line, int row)
    {
        var isTested = line.Due is not null && line.Status != IncomeStatus.NotShown;
        return
        [
            Id(line.Account.Code),
            Id(line.Security.Code),
            line.Name,
            Date(line.Date),
            line.Currency.Code,
            AsGiven(line.Quantity).AsInput(),
            AsGiven(line.PerUnit).AsInput(),
            Number(line.TaxPct, 1).AsInput(),
            line.PerUnit is null
                ? Number(line.Due, Cents)
                : Live($"ROUND(F{row}*G{row}*(1-H{row}/100),2)", Cents, line.Due),
            Number(line.Booked, Cents).AsInput(),
            Number(line.Receivable, Cents).AsInput(),
            isTested ? Live($"ROUND(J{row}+K{row}-I{row},2)", Cents) : Empty,
            Number(line.Rate, Rates).AsInput(),
            isTested ? Live($"L{row}*M{row}", Cents) : Empty,
            OutcomeOf(line),
            Text(Evidence.Of("", line.Evidence), Look.Text).AsAside(),
        ];
    }

    private static Entry OutcomeOf(IncomeLine line)
    {
        var (words, colour) = line.Status switch
        {
            IncomeStatus.Differs when line.IsLeastDue => ("At least this is missing", CheckStatus.Break),
            IncomeStatus.Differs => (
                line.Cause == Cause.IncomeMissing ? "Missing" : "Another amount",
                CheckStatus.Break
            ),
            IncomeStatus.InCashOnly => ("In the cash, not listed", CheckStatus.Break),
            IncomeStatus.Awaited => ("To be received", CheckStatus.Agreed),
            IncomeStatus.Mended => ("Mended", CheckStatus.Agreed),
            IncomeStatus.NoEvent => ("No event", CheckStatus.NotRun),
            IncomeStatus.NotShown => ("Not shown", CheckStatus.NotRun),
            _ => ("Agreed", CheckStatus.Agreed),
        };
        return Text(words, Look.Of(colour));
    }
}
