using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Books;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>Money that comes into or goes out of an account or a portfolio.</summary>
internal class FlowsKind : RecordKind
{
    public override InputKind Kind => InputKind.Flows;

    public override bool OpensNextMonth => true;

    public override bool MayHoldOnlyOlderRows => true;

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(
            ["date", "account", "portfolio", "amount", "currency", "local_amount", "fx_rate", "type"],
            book.Flows,
            flow =>
                [
                    flow.Date,
                    .. StandardTable.CellsOf(flow.Holder),
                    flow.Value.Amount,
                    flow.Currency.Code,
                    flow.Local?.Amount,
                    flow.Rate?.Value,
                    flow.Type.Code(),
                ]
        );

    protected override TableRequest StandardRequest() =>
        new(
            "flows",
            [
                Columns.FlowDate,
                Columns.Account,
                Columns.Portfolio,
                Columns.Amount,
                Columns.Currency,
                Columns.LocalAmount,
                Columns.FxRate,
                Columns.MoneyIn,
                Columns.MoneyOut,
                Columns.FlowType,
                Columns.Reference,
                Columns.ValueCurrency,
            ]
        )
        {
            Needs =
            [
                [Columns.FlowDate],
                [Columns.Amount, Columns.MoneyIn],
                [Columns.Amount, Columns.MoneyOut],
            ],
        };

    protected override void Read(OpenedTable file, FileBook book) =>
        new FlowReader(file.Table, file.Names, file.Currency).ReadInto(book, isLetter: false);
}
