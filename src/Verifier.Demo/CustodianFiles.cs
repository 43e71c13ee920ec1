namespace Verifier.Demo;

internal static class CustodianFiles
{
    private const string FlowsHeader = "date,account,amount,currency,local_amount,fx_rate";
    private const string TradesHeader = "trade_date,settle_date,account,security,type,quantity,currency,amount";

    public static IEnumerable<(string Name, string Text)> For(Close close, IReadOnlyList<SegmentMonth> segments)
    {
        string[] custodians = [Segment.Northhaven, Segment.Southmere];
        foreach (var custodian in custodians)
        {
            var stem = $"{close.Inbox}/{custodian}";
            var lines = segments
                .SelectMany(month => month.CustodianLines)
                .Where(line => line.Account.Custodian == custodian);
            yield return ($"{stem}-holdings.csv", Line.Statement(close, lines));
            if (segments[0].Before is null)
            {
                continue;
            }

            var bookings = segments
                .SelectMany(month => month.Bookings)
                .Where(booking => booking.Account.Custodian == custodian)
                .OrderBy(booking => booking.Date);
            yield return ($"{stem}-flows.csv", Csv.Table(FlowsHeader, bookings.Select(Row)));

            var trades = segments
                .SelectMany(month => month.Trades)
                .Where(trade => trade.Line.Account.Custodian == custodian)
                .OrderBy(trade => trade.Date);
            yield return ($"{stem}-transactions.csv", Csv.Table(TradesHeader, trades.Select(Row)));
        }
    }

    private static object[] Row(Booking booking) =>
        [booking.Date, booking.Account.Id, booking.Amount, booking.Currency, booking.LocalAmount, booking.Rate];

    private static object[] Row(Trade trade)
    {
        var line = trade.Line;
        return
        [
            trade.Date,
            trade.Settles,
            line.Account.Id,
            line.Security,
            trade.Type,
            trade.Quantity,
            line.Currency,
            trade.Amount,
        ];
    }
}
