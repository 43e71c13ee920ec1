namespace Verifier.Demo;

/// <summary>A coupon or a dividend, on what was held when the month opened. The rate is gross, for one unit.</summary>
internal sealed record Payout(Line Line, LocalDate ExDate, LocalDate PayDate, decimal Rate, decimal? TaxPct)
{
    private const decimal HalfYearsYield = 0.011m,
        WithholdingPct = 15;

    public string Type => Line.Class == Line.Bond ? "coupon" : "dividend";

    /// <summary>A bond pays once a year, and a share twice.</summary>
    public static List<Payout> AllIn(List<Line> lines, Close close)
    {
        var (first, later) = (close.Month.OnDayOfMonth(1), Year.BusinessDay(close.Month.OnDayOfMonth(20)));
        Payout? Of(Line line, int at) =>
            line.Class switch
            {
                Line.Bond when line.CouponMonth == close.Month.Month => new(
                    line,
                    first,
                    first,
                    line.CouponPct / 100,
                    null
                ),
                Line.Equity when at % 6 == close.Month.Month % 6 => new(
                    line,
                    first,
                    later,
                    (line.Price * HalfYearsYield).Shown(4),
                    line.Currency == "GBP" ? 0 : WithholdingPct
                ),
                _ => null,
            };
        return [.. lines.Select(Of).OfType<Payout>()];
    }

    public Trade AsTrade() =>
        new(ExDate, PayDate, Line, Type, 0, (Line.Quantity * Rate * (1 - ((TaxPct ?? 0) / 100))).Shown(2));
}
