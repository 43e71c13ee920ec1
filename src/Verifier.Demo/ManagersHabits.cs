namespace Verifier.Demo;

/// <summary>
/// The ways in which an honest manager's books differ from its custodians'. They add up to nothing in each segment, so
/// that the published totals hold, and are small enough to break no check.
/// </summary>
internal static class ManagersHabits
{
    private const decimal BasisPoint = 0.0001m;

    public static List<Line> Show(SegmentMonth month)
    {
        var lines = month.ManagerLines.SelectMany((line, at) => Show(line, at, month.Close)).ToList();

        // One price takes up what the other prices and the fixing have moved the total by.
        var moved =
            lines.Sum(line => line.ValueAt(month.Close)) - month.ManagerLines.Sum(line => line.ValueAt(month.Close));
        var first = lines.FindIndex(line => line is { IsTraded: true, Currency: "USD" });
        var taker = lines[first];
        var perUnit = moved / taker.RateAt(month.Close) / (taker.Quantity * taker.PriceFactor);
        lines[first] = taker with { Price = (taker.Price - perUnit).Shown(12) };
        return lines;
    }

    public static Trade Show(Trade trade) =>
        trade.Line is { Class: Line.Equity, Currency: "USD" }
            ? trade with
            {
                Line = UnderItsOwnCode(trade.Line, "INC"),
            }
            : trade;

    private static IEnumerable<Line> Show(Line line, int at, Close close) =>
        (line.Class, line.Currency) switch
        {
            (Line.Cash, not Year.Krone) => InTwoBalances(line),
            (Line.Equity, "USD") => [UnderItsOwnCode(line, "INC")],
            (Line.Equity, "JPY") when at % 5 == 0 => [FromAnotherVendor(line, at, close)],
            (Line.Bond, "GBP") => [FromAnotherVendor(line, at, close)],
            (Line.Bond, "JPY") => [AtAnotherFixing(line, close)],
            (Line.Bond, "USD") => [line with { HidesAccrued = true }],
            _ => [line],
        };

    private static IEnumerable<Line> InTwoBalances(Line cash)
    {
        var overnight = (cash.Quantity * 0.6m).Shown(0);
        return
        [
            cash with
            {
                Security = $"CURRENT-{cash.Currency}",
                Name = "Current account",
                Quantity = cash.Quantity - overnight,
            },
            cash with
            {
                Security = $"OVERNIGHT-{cash.Currency}",
                Name = "Overnight deposit",
                Quantity = overnight,
            },
        ];
    }

    private static Line UnderItsOwnCode(Line share, string legalForm) =>
        share with
        {
            Security = $"KB-{string.Concat(share.Security.Where(char.IsDigit).Reverse())}",
            Name = $"{share.Name.ToUpperInvariant()} {legalForm}.",
        };

    // Up to two basis points either way, and otherwise in each month.
    private static Line FromAnotherVendor(Line line, int at, Close close)
    {
        var apart = ((((at * 3) + close.Month.Month) % 9) - 4) * BasisPoint / 2;
        return line with { Price = (line.Price * (1 + apart)).Shown(4) };
    }

    private static Line AtAnotherFixing(Line line, Close close)
    {
        var apart = (close.Month.Month % 2 == 0 ? 0.4m : -0.3m) * BasisPoint;
        return line with { OwnRate = (close.Rates[line.Currency] * (1 + apart)).Shown(8) };
    }
}
