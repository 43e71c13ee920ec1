using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Intake.Books;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>Trades, and the other events that change a quantity.</summary>
internal sealed class TransactionsKind : RecordKind
{
    public override InputKind Kind => InputKind.Transactions;

    public override bool OpensNextMonth => true;

    public override bool MayHoldOnlyOlderRows => true;

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(
            ["trade_date", "settle_date", "account", "security", "type", "quantity", "currency", "amount"],
            book.Transactions,
            trade =>
                [
                    trade.TradeDate,
                    trade.SettleDate,
                    trade.Account.Code,
                    trade.Security.Code,
                    trade.Type,
                    trade.Quantity,
                    trade.Currency.Code,
                    trade.Cash?.Amount,
                ]
        );

    protected override TableRequest StandardRequest() =>
        new(
            "transactions",
            [
                Columns.TradeDate,
                Columns.SettleDate,
                Columns.HoldingAccount,
                Columns.Security,
                Columns.Name,
                Columns.Type,
                Columns.Quantity,
                Columns.Currency,
                Columns.CashEffect,
                Columns.Reference,
            ]
        )
        {
            Needs =
            [
                [Columns.TradeDate],
                [Columns.Security, Columns.Name],
                [Columns.Quantity],
            ],
        };

    protected override void Read(OpenedTable file, FileBook book) =>
        new TransactionReader(file.Table, file.Names).ReadInto(book);
}
