namespace Verifier.Demo;

/// <summary>
/// The differences of 2006, at their published sizes. How each looks in the files is made up, and so is all of
/// October's, which both parties share.
/// </summary>
internal static class Incidents
{
    public const decimal MoveOfTheFrozenPrice = 0.94m;

    private const int February = 2,
        March = 3,
        April = 4,
        May = 5,
        August = 8,
        October = 10,
        December = 12;
    private const string DividendPayer = "EQ1001",
        PartlyCancelled = "EQ1004",
        Overvalued = "BD2002",
        Frozen = "EQ1052";
    private const decimal Million = Year.Million,
        Underbooked = 3_700 * Million,
        Uncancelled = 55.4m * Million,
        ExtraDividend = 199.8m * Million,
        Overvaluation = 276.5m * Million,
        InverseDollarRate = 0.147929m;

    /// <summary>February's dollar leg is of the size at which the inverse rate books it 3,700m too low.</summary>
    public static IEnumerable<(Account Account, decimal Amount)>? TransferLegs(
        Segment segment,
        Close close,
        decimal inflow
    )
    {
        if (segment != Segment.FixedIncome || MonthOf(close) != February)
        {
            return null;
        }

        var dollarLeg = (Underbooked * close.Rates["USD"] / (close.Rates["USD"] - InverseDollarRate)).Shown(2);
        return [(segment.In("EUR"), inflow - dollarLeg), (segment.In("USD"), dollarLeg)];
    }

    /// <summary>
    /// In April a company cancels shares against cash, in two lots. This much is true, and in both parties' cash.
    /// </summary>
    public static List<Trade>? CorporateAction(Segment segment, Close close, List<Line> lines)
    {
        if (segment != Segment.Equity || MonthOf(close) != April)
        {
            return null;
        }

        var share = lines.Single(line => line.Security == PartlyCancelled);
        var (date, missed) = (close.Month.OnDayOfMonth(25), MissedLot(share, close));
        return
        [
            Cancellation(date, share, Securities.Lots(share, 3 * missed * share.Price)),
            Cancellation(date, share, missed),
        ];
    }

    /// <summary>How much of the custodians' published total is not in the true holdings.</summary>
    public static decimal Overstatement(Segment segment, Close close) =>
        (segment == Segment.Equity, MonthOf(close)) switch
        {
            (true, April) => ExtraDividend + Uncancelled,
            (false, August) => Overvaluation,
            _ => 0,
        };

    public static bool IsFrozen(Line line, Close close) => line.Security == Frozen && MonthOf(close) == October;

    public static void Plant(SegmentMonth month)
    {
        Action<SegmentMonth>? incident = (month.Segment == Segment.Equity, MonthOf(month.Close)) switch
        {
            (false, February) => InvertTheDollarRate,
            (false, March) => BookTheCorrectionAsAFlow,
            (true, April) => AddADividendAndMissACancellation,
            (true, May) => CancelTheMissedLot,
            (false, August) => OvervalueABond,
            (true, October) => FreezeAPrice,
            (true, December) => EstimateShareLending,
            (false, December) => EstimateBondLendingAndRepriceAFund,
            _ => null,
        };
        incident?.Invoke(month);
    }

    private static void InvertTheDollarRate(SegmentMonth month)
    {
        var at = month.Bookings.FindIndex(booking => booking.Currency == "USD");
        month.Bookings[at] = month.Bookings[at] with
        {
            Amount = month.Bookings[at].Amount - Underbooked,
            Rate = InverseDollarRate,
        };
    }

    private static void BookTheCorrectionAsAFlow(SegmentMonth month) =>
        month.Bookings.Insert(
            0,
            new Booking(
                month.Close.Month.OnDayOfMonth(8),
                month.Segment.In("USD"),
                Underbooked.Shown(2),
                Year.Krone,
                Underbooked.Shown(2),
                1
            )
        );

    private static void AddADividendAndMissACancellation(SegmentMonth month)
    {
        Change(month.CustodianLines, DividendPayer, line =>
            line with
            {
                Accrued = (ExtraDividend / month.Close.Rates[line.Currency]).Shown(2),
            }
        );
        Change(month.CustodianLines, PartlyCancelled, line =>
            line with
            {
                Quantity = line.Quantity - month.Trades[^1].Quantity,
            }
        );
        month.ManagerAbove = -225 * Million;
    }

    // The cash came in April, so only the shares move.
    private static void CancelTheMissedLot(SegmentMonth month)
    {
        var missed = month.Before!.Trades[^1];
        var date = month.Close.Month.OnDayOfMonth(4);
        month.Trades.Add(missed with { Date = date, Settles = date, Amount = 0 });
    }

    private static void OvervalueABond(SegmentMonth month)
    {
        Change(month.CustodianLines, Overvalued, line => line with { Overstated = Overvaluation.Shown(2) });
        month.ManagerAbove = -354 * Million;
    }

    // The manager takes this price from its custodian, so the two agree.
    private static void FreezeAPrice(SegmentMonth month)
    {
        var lastPrice = month.Before!.TrueLines.Single(line => line.Security == Frozen).Price;
        Change(month.CustodianLines, Frozen, line => line with { Price = lastPrice });
        Change(month.ManagerLines, Frozen, line => line with { Price = lastPrice });
    }

    private static void EstimateShareLending(SegmentMonth month)
    {
        month.ManagerLines.Add(LendingIncome(month, 62 * Million));
        month.ManagerAbove = 62 * Million;
    }

    private static void EstimateBondLendingAndRepriceAFund(SegmentMonth month)
    {
        month.ManagerLines.Add(LendingIncome(month, 30 * Million));
        var fund = month.ManagerLines.Single(line => line.Class == Line.Fund);
        Change(month.ManagerLines, fund.Security, line =>
            line with
            {
                Price = line.Price + (26 * Million / line.Quantity),
            }
        );
        month.ManagerAbove = 70 * Million;
    }

    private static Line LendingIncome(SegmentMonth month, decimal amount) =>
        new(
            month.Segment.Accounts[0],
            "LENDING",
            "Estimated securities lending income",
            Line.Accrual,
            Year.Krone,
            amount,
            1
        );

    private static decimal MissedLot(Line share, Close close) =>
        (Uncancelled / (share.Price * close.Rates[share.Currency])).Shown(0);

    private static Trade Cancellation(LocalDate date, Line share, decimal quantity) =>
        new(date, date, share, "corporate-action", -quantity, quantity * share.Price);

    private static void Change(List<Line> lines, string security, Func<Line, Line> change)
    {
        var at = lines.FindIndex(line => line.Security == security);
        lines[at] = change(lines[at]);
    }

    // The December before the year is no month of it.
    private static int MonthOf(Close close) => close == Year.Closes[0] ? 0 : close.Month.Month;
}
