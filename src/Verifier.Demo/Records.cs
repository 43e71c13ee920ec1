namespace Verifier.Demo;

/// <summary>
/// A line of a holdings statement. <see cref="Overstated"/> is what it claims beyond its own arithmetic.
/// </summary>
internal sealed record Line(
    Account Account,
    string Security,
    string Name,
    string Class,
    string Currency,
    decimal Quantity,
    decimal Price
)
{
    public const string Equity = "equity",
        Bond = "bond",
        Cash = "cash",
        Fund = "fund",
        Accrual = "accrual";

    public string Country { get; init; } = "";

    public string Sector { get; init; } = "";

    public decimal CouponPct { get; init; }

    public int CouponMonth { get; init; }

    public decimal? Accrued { get; init; }

    public decimal Overstated { get; init; }

    /// <summary>The rate at which it is valued, where that is not the market's.</summary>
    public decimal? OwnRate { get; init; }

    /// <summary>Whether the accrued interest is shown only inside the value.</summary>
    public bool HidesAccrued { get; init; }

    public decimal PriceFactor => Class == Bond ? 0.01m : 1;

    public bool IsTraded => Class is Equity or Bond;

    public decimal LocalValue => (Quantity * Price * PriceFactor) + (Accrued ?? 0);

    public decimal RateAt(Close close) => OwnRate ?? close.Rates[Currency];

    public decimal ValueAt(Close close) => (LocalValue * RateAt(close)).Shown(2) + Overstated;

    public static string Statement(Close close, IEnumerable<Line> lines) =>
        Csv.Table(
            "date,account,security,name,asset_class,currency,quantity,price,price_factor,accrued,fx_rate,"
                + "market_value,country,sector",
            lines.Select(line =>
                new object?[]
                {
                    close.Date,
                    line.Account.Id,
                    line.Security,
                    line.Name,
                    line.Class,
                    line.Currency,
                    line.Quantity,
                    line.Price,
                    line.PriceFactor,
                    line.HidesAccrued ? null : line.Accrued,
                    line.RateAt(close),
                    line.ValueAt(close),
                    line.Country,
                    line.Sector,
                }
            )
        );
}

internal sealed record Trade(
    LocalDate Date,
    LocalDate Settles,
    Line Line,
    string Type,
    decimal Quantity,
    decimal Amount
)
{
    public static string Statement(IEnumerable<Trade> trades) =>
        Csv.Table(
            "trade_date,settle_date,account,security,type,quantity,currency,amount",
            trades
                .OrderBy(trade => trade.Date)
                .Select(trade =>
                    new object[]
                    {
                        trade.Date,
                        trade.Settles,
                        trade.Line.Account.Id,
                        trade.Line.Security,
                        trade.Type,
                        trade.Quantity,
                        trade.Line.Currency,
                        trade.Amount,
                    }
                )
        );
}

/// <summary>Money that a custodian booked into an account, in kroner, with the currency in which it came.</summary>
internal sealed record Booking(
    LocalDate Date,
    Account Account,
    decimal Amount,
    string Currency,
    decimal LocalAmount,
    decimal Rate
);

/// <summary>
/// A segment's month in each party's books. The two sets of lines are alike until an incident changes one.
/// </summary>
internal sealed class SegmentMonth(
    Segment segment,
    Close close,
    IReadOnlyList<Line> lines,
    List<Trade> trades,
    List<Booking> bookings
)
{
    public Segment Segment { get; } = segment;

    public Close Close { get; } = close;

    /// <summary>None for the close from which the year opens.</summary>
    public SegmentMonth? Before { get; init; }

    public List<Line> CustodianLines { get; } = [.. lines];

    public List<Line> ManagerLines { get; } = [.. lines];

    /// <summary>What was truly held, at the market's prices.</summary>
    public required IReadOnlyList<Line> TrueLines { get; init; }

    public required IReadOnlyList<Payout> Payouts { get; init; }

    /// <summary>The custodians'.</summary>
    public List<Trade> Trades { get; } = trades;

    public List<Trade> ManagersTrades { get; } = [.. trades];

    public List<Booking> Bookings { get; } = bookings;

    /// <summary>
    /// How far the manager's stated value lies above the custodians' total, whatever its own lines add up to.
    /// </summary>
    public decimal ManagerAbove { get; set; }

    public decimal ManagerValue => Year.CustodianTotal(Close, Segment) + ManagerAbove;

    public decimal Inflow => Segment.CourseTo(Close).InflowMillions * Year.Million;
}
