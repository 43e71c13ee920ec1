namespace Verifier.Demo;

internal static class CustodianFiles
{
    private const string FlowsHeader = "date,account,amount,currency,local_amount,fx_rate";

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
                .Where(trade => trade.Line.Account.Custodian == custodian);
            yield return ($"{stem}-transactions.csv", Trade.Statement(trades));
        }
    }

    private static object[] Row(Booking booking) =>
        [booking.Date, booking.Account.Id, booking.Amount, booking.Currency, booking.LocalAmount, booking.Rate];
}
