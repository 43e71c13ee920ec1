namespace Verifier.Demo;

/// <summary>What a segment truly holds, from month to month.</summary>
internal sealed class TrueBooks(Segment segment, SeededRandom random)
{
    private const int Sales = 2,
        Purchases = 8;
    private const decimal KroneBalance = 600 * Year.Million,
        UsualLendingIncome = 15 * Year.Million;

    private readonly List<Line> lines = Securities.Open(segment, random);
    private SegmentMonth? last;

    /// <summary>Moves on to the close, and gives the month as the parties booked it.</summary>
    public SegmentMonth Keep(Close close, Markets markets)
    {
        var bookings = Transfer(close);
        Accrue(close);
        List<Payout> payouts = last is null ? [] : Payout.AllIn(lines, close);
        List<Trade> trades = [.. payouts.Select(payout => payout.AsTrade())];
        trades.ForEach(Book);

        var toCome = bookings.Sum(booking => booking.Amount) + (last is null ? KroneBalance : UsualLendingIncome);
        Reprice(close, markets, Year.CustodianTotal(close, segment) - Incidents.Overstatement(segment, close) - toCome);
        trades.AddRange(last is null ? [] : segment.Accounts.SelectMany(account => Invest(account, close)));
        bookings.ForEach(booking => Pay(booking.Account, booking.LocalAmount));
        if (Incidents.CorporateAction(segment, close, lines) is { } cancellations)
        {
            cancellations.ForEach(Book);
            trades.AddRange(cancellations);
        }

        var month = new SegmentMonth(segment, close, lines, trades, bookings)
        {
            Before = last,
            Payouts = payouts,
            TrueLines = [.. lines],
        };
        Incidents.Plant(month);
        Balance(month);
        return last = month;
    }

    // Income from lending takes up what rounded prices leave short of the published total, so that the cash rolls.
    private void Balance(SegmentMonth month)
    {
        var shortfall =
            Year.CustodianTotal(month.Close, month.Segment)
            - month.CustodianLines.Sum(line => line.ValueAt(month.Close));
        foreach (var statement in (List<Line>[])[lines, month.CustodianLines, month.ManagerLines])
        {
            var at = statement.FindIndex(IsKroneCash);
            statement[at] = statement[at] with { Quantity = statement[at].Quantity + shortfall };
        }

        var income = new Trade(
            month.Close.Date,
            month.Close.Date,
            lines.Single(IsKroneCash),
            "lending income",
            0,
            shortfall
        );
        month.Trades.Insert(0, income);
        month.ManagersTrades.Insert(0, income);
    }

    private static bool IsKroneCash(Line line) => line is { Class: Line.Cash, Currency: Year.Krone };

    private List<Booking> Transfer(Close close)
    {
        var inflow = segment.CourseTo(close).InflowMillions * Year.Million;
        var legs = Incidents.TransferLegs(segment, close, inflow)
            ?? segment.Accounts.Select(account => (Account: account, Amount: inflow * account.WeightPct / 100));
        return
        [
            .. from leg in legs
            where leg.Amount != 0
            let rate = close.Rates[leg.Account.Currency]
            select new Booking(
                close.Date,
                leg.Account,
                leg.Amount.Shown(2),
                leg.Account.Currency,
                (leg.Amount / rate).Shown(2),
                rate
            ),
        ];
    }

    private void Accrue(Close close)
    {
        foreach (var (at, bond) in lines.Index().Where(entry => entry.Item.Class == Line.Bond).ToList())
        {
            var coupon = bond.Quantity * bond.CouponPct / 100;
            var months = (close.Month.Month - bond.CouponMonth + 12) % 12;
            // Coupons fall due on the first of their month.
            lines[at] = bond with { Accrued = (coupon * (months + 1) / 12).Shown(2) };
        }
    }

    // Prices follow their index and chance, and then all move by the one factor that brings the segment to its total.
    private void Reprice(Close close, Markets markets, decimal total)
    {
        // The total has a frozen price as it stood, whatever the market has done.
        var frozen = lines.FindIndex(line => Incidents.IsFrozen(line, close));
        var priced = lines
            .Index()
            .Where(entry => entry.Item.Class != Line.Cash && entry.Index != frozen)
            .Select(entry => entry.Index)
            .ToList();
        foreach (var at in priced)
        {
            var move =
                markets[close, lines[at].Account].LocalGrowth * random.Wobble(segment == Segment.Equity ? 6 : 0.5m);
            lines[at] = lines[at] with { Price = lines[at].Price * move };
        }

        var atPrices = priced.Sum(at => (lines[at] with { Accrued = null }).ValueAt(close));
        var factor = 1 + ((total - lines.Sum(line => line.ValueAt(close))) / atPrices);
        foreach (var at in priced)
        {
            var decimals = lines[at].Class == Line.Bond ? 4 : 2;
            lines[at] = lines[at] with { Price = (lines[at].Price * factor).Shown(decimals) };
        }

        if (frozen >= 0)
        {
            lines[frozen] = lines[frozen] with
            {
                Price = (lines[frozen].Price * Incidents.MoveOfTheFrozenPrice).Shown(2),
            };
        }
    }

    // A few sales, then purchases with most of the cash, which holds last month's transfer.
    private List<Trade> Invest(Account account, Close close)
    {
        var trades = new List<Trade>();
        for (var deal = 0; deal < Sales + Purchases; deal++)
        {
            var line = random.Pick(
                lines.FindAll(held => held.Account == account && held.IsTraded && !Incidents.IsFrozen(held, close))
            );
            var quantity =
                deal < Sales
                    ? -Securities.Lots(line, line.LocalValue * random.Between(0.02m, 0.1m))
                    : Securities.Lots(line, lines[CashOf(account)].Quantity * 0.8m / (Sales + Purchases - deal));
            var date = Year.BusinessDay(close.Month.OnDayOfMonth(3 + (2 * deal)));
            var settles = date.PlusDays(date.DayOfWeek >= IsoDayOfWeek.Thursday ? 4 : 2);
            trades.Add(
                new Trade(
                    date,
                    settles,
                    line,
                    quantity < 0 ? "sell" : "buy",
                    quantity,
                    (-line.LocalValue * quantity / line.Quantity).Shown(2)
                )
            );
            Book(trades[^1]);
        }

        return trades;
    }

    private void Book(Trade trade)
    {
        var at = lines.FindIndex(line => line.Security == trade.Line.Security);
        var quantity = lines[at].Quantity + trade.Quantity;
        lines[at] = lines[at] with
        {
            Quantity = quantity,
            Accrued = (lines[at].Accrued * quantity / lines[at].Quantity)?.Shown(2),
        };
        Pay(trade.Line.Account, trade.Amount);
    }

    private void Pay(Account account, decimal local)
    {
        var at = CashOf(account);
        lines[at] = lines[at] with { Quantity = lines[at].Quantity + local };
    }

    private int CashOf(Account account) =>
        lines.FindIndex(line =>
            line.Account == account && line.Class == Line.Cash && line.Currency == account.Currency
        );
}
