using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Layouts;
using Verifier.Intake.Proofs;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>
/// Reads a bank's statement from a table. A credit is money in, as a bank has it, unless the balances show otherwise.
/// </summary>
internal sealed class CashReader(Table table, FundNames names)
{
    private static readonly string[] Debits =
    [
        "d",
        "dr",
        "db",
        "debit",
        "dbit",
        "debet",
        "s",
        "soll",
        "-",
        "out",
        "ut",
    ];

    private readonly Field date = table[Columns.BookingDate];
    private readonly Field account = table[Columns.CashAccount];
    private readonly Field currency = table[Columns.Currency];
    private readonly Field balance = table[Columns.Balance];
    private readonly Field narrative = table[Columns.Narrative];

    private readonly RunningBalances balances = new();
    private int? firstMarkedCredit;
    private int? firstUnmarkedCredit;

    public void ReadInto(FileBook book)
    {
        var direction = table
            .Unread()
            .FirstOrDefault(heading =>
                heading.GivesDirection() && !table.Header.Headings.IsAccountedFor(heading, table.Layout)
            );
        var usual =
            direction is null || !table[Columns.CashAmount].IsPresent
                ? null
                : new RowFilter($"#{direction.Index + 1}", Debits, Keeps: true);
        var amounts = new Amounts(
            table[Columns.CashAmount],
            table[Columns.Credit],
            table[Columns.Debit],
            new Signs(table, hasReversals: true, usual)
        );
        var words = new UnreadWords(table, narrative);
        Prepare(amounts.Field);
        while (table.Next())
        {
            ReadRow(book, amounts, words);
        }

        // A card's statement marks its credits alone, and its other amounts are money out.
        if (firstMarkedCredit is { } marked && firstUnmarkedCredit is { } line)
        {
            table.Log.Doubt(
                line,
                amounts.Field.Column.Name,
                $"The amount has neither DR nor CR, though the one on line {marked} has CR.",
                Remedies.AskAgain
            );
        }

        WordChecks.OfCash(table, words, balances.CanProve);
        table.Log.RefuseIfFaulty();
        if (balances.Prove(table.Log) is not { } sign)
        {
            table.Log.Remark("The file has no balances that its entries could be held against.");
        }
        else if (sign < 0)
        {
            table.Log.Remark(
                "The balances show that a debit is money in here, "
                    + "as in the holder's own ledger, so every sign is turned."
            );
            var turned = book.Cash.ConvertAll(entry => entry with { Value = -entry.Value });
            book.Cash.Clear();
            book.Cash.AddRange(turned);
        }
    }

    private void Prepare(Field amount)
    {
        names.SupplyHolder(table, account);
        account.Tidy = names.Account;
        currency.Tidy = Currencies.Tidy;
        var stated = amount.Headings.Select(heading => heading.Currency).FirstOrDefault() ?? CurrencyInTitle();
        if (currency.IsPresent)
        {
            return;
        }

        currency.Constant = stated ?? table.Request.BaseCurrency;
        if (stated is null && currency.Constant is { } code)
        {
            table.Log.Remark($"There is no currency column, so every entry is taken to be in {code}.");
        }
    }

    private string? CurrencyInTitle() =>
        table.Titles.Currency?.Currency is { } code && Currencies.IsCode(code) ? code : null;

    private void ReadRow(FileBook book, Amounts amounts, UnreadWords words)
    {
        var faults = table.Log.FaultCount;
        var day = date.Date();
        var amount = amounts.OfRow();
        var after = balance.Number();
        var (code, inMainUnit) = Amounts.InMainUnit(currency.Text(), amount);
        var key = (account.Text(), currency.Text());
        var description = narrative.Text();
        var isBalanceAlone = after is not null && description.Length == 0;
        var isNoEntry = amount is null && (day is null || isBalanceAlone);
        if (RowWords.IsBalance(description) || isNoEntry)
        {
            balances.Add(key, table.Line, 0, after ?? amount);
            table.Log.Skip(table.Line, "a balance, or no entry");
        }
        else if (inMainUnit is not { } money || day is not { } booked)
        {
            (amount is null ? amounts.Field : date).FaultIfEmpty(faults);
        }
        else if (
            new[] { account, currency }.FirstOrDefault(field => field.IsPresent && field.Text().Length == 0) is
            { } lacking
        )
        {
            lacking.Fault(lacking.WhyEmpty());
        }
        else if (code.Length > 0 && !Currencies.IsCode(code))
        {
            currency.Fault($"{currency.Quoted()} is not a currency.", "Give its code in a layout, under values.");
        }
        else
        {
            book.Cash.Add(
                new CashEntry(
                    booked,
                    new AccountId(key.Item1),
                    new Money(money, new Currency(code)),
                    new Origin(book.File, table.Line)
                )
            );
            balances.Add(key, table.Line, amount ?? 0, after);
            words.See(PackedDecimal.From(money));
            firstMarkedCredit ??= amounts.Field.HadCreditMark ? table.Line : null;
            firstUnmarkedCredit ??= money > 0 && !amounts.Field.HadCreditMark ? table.Line : null;
            Amounts.NoteReference(table, book);
        }
    }
}
