using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Intake.Books;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>What each account or portfolio is worth on a day.</summary>
internal class ValuesKind : RecordKind
{
    public override InputKind Kind => InputKind.Values;

    public override bool ValuesTheFund => true;

    public override bool OpensNextMonth => true;

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(["date", "account", "portfolio", "market_value"], ValuesIn(book), value =>
            [value.Date, .. StandardTable.CellsOf(value.Holder), value.Value.Amount]
        );

    protected override TableRequest StandardRequest() =>
        new("values", [Columns.Date, Columns.Account, Columns.Portfolio, Columns.Value, Columns.StatedValueCurrency])
        {
            Needs =
            [
                [Columns.Value],
            ],
        };

    protected override void Read(OpenedTable file, FileBook book) =>
        new ValueReader(file.Table, file.Names, book).Read(file.Currency, ValuesIn(book));

    protected virtual List<StatedValue> ValuesIn(FileBook book) => book.Values;
}
