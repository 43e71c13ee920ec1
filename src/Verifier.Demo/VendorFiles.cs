namespace Verifier.Demo;

/// <summary>A vendor's prices and events. Like a real one, it does not cover every security.</summary>
internal static class VendorFiles
{
    public static IEnumerable<(string Name, string Text)> For(IReadOnlyList<SegmentMonth> months)
    {
        var prices =
            from month in months
            from line in month.TrueLines
            where IsCovered(line)
            select new object[] { month.Close.Date, line.Security, line.Currency, line.Price };
        var events =
            from payout in months.SelectMany(month => month.Payouts)
            where IsCovered(payout.Line)
            select new object?[]
            {
                payout.ExDate,
                payout.Line.Security,
                payout.Type,
                payout.Rate,
                payout.PayDate,
                payout.Line.Currency,
                payout.TaxPct,
            };
        return
        [
            ("market/prices.csv", Csv.Table("date,security,currency,price", prices)),
            ("market/events.csv", Csv.Table("ex_date,security,type,rate,pay_date,currency,tax_pct", events)),
        ];
    }

    private static bool IsCovered(Line line) => line.IsTraded && !line.Security.EndsWith('7');
}
