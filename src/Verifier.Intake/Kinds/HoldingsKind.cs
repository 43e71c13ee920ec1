using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Intake.Books;
using Verifier.Intake.Facts;
using Verifier.Intake.Files;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>Each account's positions on a day.</summary>
internal class HoldingsKind : RecordKind
{
    public override InputKind Kind => InputKind.Holdings;

    public override bool ValuesTheFund => true;

    public override bool OpensNextMonth => true;

    /// <summary>The mandate is tested on the custodians' holdings alone.</summary>
    public override IReadOnlyList<FactSpec> FactsReadBy(Fund fund, Party sender) =>
        sender == Party.Custodian ? [.. fund.Mandate?.Reads ?? []] : [];

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(
            [
                "date",
                "account",
                "security",
                "name",
                "asset_class",
                "currency",
                "quantity",
                "price",
                "price_factor",
                "accrued",
                "fx_rate",
                "market_value",
                "country",
                "sector",
            ],
            Enumerable.Range(0, book.Holdings.Count),
            row => CellsOf(book.Holdings, row)
        );

    protected override TableRequest StandardRequest() =>
        new(
            "holdings",
            [
                Columns.Date,
                Columns.HoldingAccount,
                Columns.Security,
                Columns.Name,
                Columns.AssetClass,
                Columns.Currency,
                Columns.Value,
                Columns.Quantity,
                Columns.Price,
                Columns.PriceFactor,
                Columns.Accrued,
                Columns.FxRate,
                Columns.Per,
                Columns.Country,
                Columns.Sector,
                Columns.Exchange,
                Columns.PutOrCall,
                Columns.LocalValue,
                Columns.AccruedInBase,
                Columns.ValueWithAccrued,
                Columns.ValueCurrency,
                Columns.NetAssets,
            ]
        )
        {
            Needs =
            [
                [Columns.Security, Columns.Name],
                [Columns.Value, Columns.Quantity, Columns.LocalValue],
            ],
            MostRecords = InputLimits.Holdings,
        };

    protected override IEnumerable<Column> FactColumnsFor(ReadOptions options) =>
        options
            .Facts.Where(spec => spec.Name is not ("security" or "account" or "market_value" or "quantity"))
            .DistinctBy(spec => spec.Name)
            .Select(FactColumns.ColumnOf);

    protected override void Read(OpenedTable file, FileBook book)
    {
        List<Column> factColumns = [.. file.Table.Request.Columns.Skip(StandardRequest().Columns.Count)];
        new HoldingsReader(file.Table, file.Names, file.Currency).ReadInto(book.Holdings, factColumns);
    }

    private static object?[] CellsOf(HoldingTable holdings, int number)
    {
        var holding = holdings[number];
        var row = holdings.RowAt(number);
        var texts = holdings.Symbols;
        return
        [
            holding.Date,
            texts[holding.Account],
            row.Security.Code,
            row.Name,
            row.AssetClass,
            row.Currency.Code,
            row.Quantity,
            row.Price,
            row.Price is null ? null : row.PriceFactor,
            row.Accrued?.Amount,
            row.Rate?.Value,
            row.Value?.Amount,
            texts[holding.Country],
            texts[holding.Sector],
        ];
    }
}
