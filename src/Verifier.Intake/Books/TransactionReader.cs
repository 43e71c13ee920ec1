using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Intake.Cells;
using Verifier.Intake.Proofs;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>Reads a table of transactions.</summary>
internal sealed class TransactionReader(Table table, FundNames names)
{
    private readonly Field traded = table[Columns.TradeDate];
    private readonly Field settled = table[Columns.SettleDate];
    private readonly Field account = table[Columns.HoldingAccount];
    private readonly Field security = table[Columns.Security];
    private readonly Field name = table[Columns.Name];
    private readonly Field type = table[Columns.Type];
    private readonly Field quantity = table[Columns.Quantity];
    private readonly Field currency = table[Columns.Currency];
    private readonly Field cash = table[Columns.CashEffect];

    public void ReadInto(FileBook book)
    {
        names.SupplyHolder(table, account);
        account.Tidy = names.Account;
        security.Tidy = names.Security;
        name.Tidy = names.Security;
        type.Tidy = text => text.ToLowerInvariant();
        currency.Tidy = Currencies.Tidy;
        var signs = new Signs(table, hasReversals: true);
        var words = new UnreadWords(table, type);
        while (table.Next())
        {
            var (code, amount) = Amounts.InMainUnit(currency.Text(), cash.Number());
            var id = security.Text() is { Length: > 0 } given ? given : name.Text();
            var change = signs.Of(quantity);
            if (change.Digits != 0 && LackingField(id) is { } lacking)
            {
                lacking.Fault(lacking.WhyEmpty());
            }

            if (traded.Date() is { } day)
            {
                var origin = new Origin(book.File, table.Line);
                var paidIn = new Currency(code);
                book.Transactions.Add(
                    new Transaction(
                        day,
                        settled.Date(),
                        new AccountId(account.Text()),
                        new SecurityId(id),
                        type.Text(),
                        change.OrZero,
                        paidIn,
                        Money.Of(amount, paidIn),
                        origin
                    )
                );
                words.See(change);
                Amounts.NoteReference(table, book);
            }
        }

        WordChecks.OfTransactions(table, words, type);
        SectionChecks.OfMovements(table, quantity.Column.Name);
        RepeatedBlocks.Check(
            table.Log,
            names.IsAccount,
            book.Transactions.Select(trade => (trade.Account.Code, trade.Quantity, trade.Origin.Line))
        );
        CheckCashSigns(book);
    }

    private Field? LackingField(string id)
    {
        if (id.Length == 0)
        {
            return security;
        }

        return names.IsForFund && account.Text().Length == 0 ? account : null;
    }

    private void CheckCashSigns(FileBook book)
    {
        var purchases = book.Transactions.FindAll(trade =>
            trade is { Quantity: > 0, Cash.Amount: not 0, Type: "buy" or "purchase" or "kjøp" or "kauf" }
        );
        if (purchases.Count > 0 && purchases.TrueForAll(trade => trade.Cash?.Amount > 0))
        {
            table.Log.Remark(
                "Every purchase has an amount above zero, "
                    + $"as on line {purchases[0].Origin.Line}, though it costs cash. "
                    + "A layout can turn the sign: with negate for all rows, or with a rule's negative for some."
            );
        }
    }
}
