using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Intake.Books;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>The entries of a bank's statements.</summary>
internal sealed class CashKind : RecordKind
{
    public override InputKind Kind => InputKind.Cash;

    public override bool MayHoldOnlyOlderRows => true;

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(["date", "account", "currency", "amount"], book.Cash, entry =>
            [entry.Date, entry.Account.Code, entry.Value.Currency.Code, entry.Value.Amount]
        );

    protected override TableRequest StandardRequest() =>
        new(
            "cash entries",
            [
                Columns.BookingDate,
                Columns.CashAccount,
                Columns.Currency,
                Columns.CashAmount,
                Columns.Credit,
                Columns.Debit,
                Columns.Balance,
                Columns.Narrative,
                Columns.Reference,
            ]
        )
        {
            Needs =
            [
                [Columns.BookingDate],
                [Columns.CashAmount, Columns.Credit],
                [Columns.CashAmount, Columns.Debit],
            ],
        };

    protected override void Read(OpenedTable file, FileBook book) =>
        new CashReader(file.Table, file.Names).ReadInto(book);
}
