using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Core.Funds;

namespace Verifier.Reports.Data;

/// <summary>A book's records in the standard columns, with ISO dates and plain numbers. The first row is the header.</summary>
internal static class StandardRows
{
    public static IEnumerable<string[]> Of(FileBook book) => book.Source.Kind switch
    {
        _ when book.Facts is { } facts => Rows(
            string.Join(',', facts.Columns), facts.Rows, row => [.. facts.Columns.Select(column => (object?)row.Number(column) ?? (object?)row.Day(column) ?? row.Text(column))]),
        InputKind.Holdings or InputKind.BenchmarkHoldings => Rows(
            "date,account,security,name,asset_class,currency,quantity,price,price_factor,accrued,fx_rate,market_value,country,sector",
            Enumerable.Range(0, book.Holdings.Count), row => Cells(book.Holdings, row)),
        InputKind.Values or InputKind.Accounts => Rows("date,account,portfolio,market_value", book.Values.Concat(book.Booked), value => [value.Date, .. Cells(value.Holder), value.Amount]),
        InputKind.Flows or InputKind.Transfers => Rows(
            "date,account,portfolio,amount,currency,local_amount,fx_rate", book.Flows, flow => [flow.Date, .. Cells(flow.Holder), flow.Amount, flow.Currency, flow.LocalAmount, flow.Rate]),
        InputKind.Transactions => Rows(
            "trade_date,settle_date,account,security,type,quantity,currency,amount", book.Transactions,
            trade => [trade.TradeDate, trade.SettleDate, trade.Account, trade.Security, trade.Type, trade.Quantity, trade.Currency, trade.Amount]),
        InputKind.Cash => Rows("date,account,currency,amount", book.Cash, entry => [entry.Date, entry.Account, entry.Currency, entry.Amount]),
        InputKind.Returns => Rows(
            "month,portfolio,measure,basis,return_pct", book.Returns, one => [Say.Month(one.Month), one.Portfolio, one.Measure.Code(), one.Basis.Code(), one.Pct]),
        InputKind.Weights => Rows("month,benchmark,component,weight_pct", book.Weights, one => [Say.Month(one.Month), one.Benchmark, one.Component, one.Pct]),
        InputKind.Fx => Rows("date,currency,rate", book.Observations, rate => [rate.Date, rate.Name, rate.Value]),
        _ => Rows("date,index,currency,level", book.Observations, level => [level.Date, level.Name, level.Currency, level.Value]),
    };

    private static IEnumerable<string[]> Rows<T>(string header, IEnumerable<T> records, Func<T, object?[]> cells) =>
        records.Select(record => Array.ConvertAll(cells(record), cell => cell switch
        {
            LocalDate date => date == HoldingTable.Undated ? "" : Say.Date(date),
            decimal number => Say.Plain(number),
            _ => CsvFile.AsText(cell as string ?? ""),
        })).Prepend(header.Split(','));

    private static object?[] Cells(Holder holder) => holder.IsPortfolio ? ["", holder.Name] : [holder.Name, ""];

    private static object?[] Cells(HoldingTable table, int row)
    {
        var (holding, lot, texts) = (table[row], table.Lot(row), table.Symbols);
        return
        [
            holding.Date, texts[holding.Account], lot.Security, lot.Name, lot.AssetClass, lot.Currency, lot.Quantity, lot.Price, lot.Price is null ? null : lot.PriceFactor,
            lot.Accrued, lot.Rate, lot.Value, texts[holding.Country], texts[holding.Sector],
        ];
    }
}
