namespace Verifier.Demo;

internal static class CustodianFiles
{
    public static IEnumerable<(string Name, string Text)> For(Close close, IReadOnlyList<SegmentMonth> segments)
    {
        foreach (var custodian in (string[])[Segment.Northhaven, Segment.Southmere])
        {
            var lines = segments
                .SelectMany(month => month.CustodianLines)
                .Where(line => line.Account.Custodian == custodian);
            yield return ($"{close.Inbox}/{custodian}-holdings.csv", Line.Statement(close, lines));
            if (segments[0].Before is null)
            {
                continue;
            }

            yield return (
                $"{close.Inbox}/{custodian}-flows.csv",
                Csv.Table(
                    "date,account,amount,currency,local_amount,fx_rate",
                    from booking in segments.SelectMany(month => month.Bookings)
                    where booking.Account.Custodian == custodian
                    orderby booking.Date
                    select new object[]
                    {
                        booking.Date,
                        booking.Account.Id,
                        booking.Amount,
                        booking.Currency,
                        booking.LocalAmount,
                        booking.Rate,
                    }
                )
            );
            yield return (
                $"{close.Inbox}/{custodian}-transactions.csv",
                Csv.Table(
                    "trade_date,settle_date,account,security,type,quantity,currency,amount",
                    from trade in segments.SelectMany(month => month.Trades)
                    let line = trade.Line
                    where line.Account.Custodian == custodian
                    orderby trade.Date
                    select new object[]
                    {
                        trade.Date,
                        trade.Settles,
                        line.Account.Id,
                        line.Security,
                        trade.Type,
                        trade.Quantity,
                        line.Currency,
                        trade.Amount,
                    }
                )
            );
        }
    }
}
