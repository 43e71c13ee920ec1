using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>The income that an account should have had in the month.</summary>
internal static class IncomeDue
{
    // A smaller fall is a day or two of interest on a trade that has yet to settle, or a rate that was fixed anew.
    private const decimal LeastFall = 0.02m;

    /// <summary>By the market's events. A regular and a special dividend of one day are one amount.</summary>
    public static IEnumerable<IncomeLine> ByEvents(AccountMonth month, Currency baseCurrency)
    {
        var days = month
            .Events.Where(one => one.Event.Type != EventType.Split)
            .GroupBy(one => (one.Security, one.Event.Date), one => one.Event);
        foreach (var events in days)
        {
            var (security, date) = events.Key;
            var quantity = month.HeldBefore(security, date);
            if (quantity == 0)
            {
                continue;
            }

            var (first, row) = (events.First(), month.Latest(security)?.First);
            var gross = events.Sum(one => one.Rate);
            var net = events.Sum(one => one.Rate * (1 - ((one.TaxPct ?? 0) / 100)));
            Currency?[] currencies =
            [
                first.Currency,
                row?.Currency,
                month.Transactions[security].FirstOrDefault()?.Currency,
            ];
            yield return new IncomeLine(
                month.Account,
                security,
                date,
                Array.Find(currencies, one => one?.IsGiven == true) ?? baseCurrency,
                quantity is { } held ? Rounding.To(held * net, 2) : null
            )
            {
                Name = row?.Name ?? "",
                PayDate = events.Max(one => one.PayDate),
                Quantity = quantity,
                PerUnit = gross,
                TaxPct = events.Count() == 1 || gross == 0 ? first.TaxPct : 100 * (1 - (net / gross)),
                Evidence = [.. events.Select(one => one.Origin)],
            };
        }
    }

    /// <summary>Accrued interest for one unit falls only when a coupon is paid, and by less than the coupon.</summary>
    public static IEnumerable<IncomeLine> ByAccruedInterest(
        AccountMonth month,
        Currency baseCurrency,
        Tolerances tolerances
    )
    {
        if (month.Side.Now is not { } now || month.Side.Before is not { } before)
        {
            yield break;
        }

        var opening = AccruedForOneUnit(before, month);
        foreach (var (security, accrued) in AccruedForOneUnit(now, month))
        {
            if (
                !opening.TryGetValue(security, out var was)
                || accrued >= was
                || month.Opening(security) is not { } then
                || month.Closing(security) is not { } bond
            )
            {
                continue;
            }

            // What was bought after the coupon, or sold before it, earned none.
            var held = month
                .Transactions[security]
                .Select(trade => month.HeldBefore(security, trade.TradeDate.PlusDays(1)))
                .Append(then.Quantity)
                .Append(bond.Quantity)
                .MinBy(quantity => Math.Abs(quantity ?? 0));
            var fall = Rounding.To((was - accrued) * (held ?? 0) * bond.First.PriceFactor, 2);
            if (!tolerances.IsRounding(fall * (bond.Rate ?? 1)) && was - accrued > Math.Abs(was) * LeastFall)
            {
                yield return new IncomeLine(
                    month.Account,
                    security,
                    now.Date,
                    bond.First.Currency.Or(baseCurrency),
                    fall
                )
                {
                    Name = bond.First.Name,
                    Quantity = held,
                    Evidence = [.. then.Origins, .. bond.Origins],
                };
            }
        }
    }

    private static Dictionary<SecurityId, decimal> AccruedForOneUnit(AccountHoldings held, AccountMonth month)
    {
        var sums = new Dictionary<SecurityId, (decimal Accrued, decimal Units)>();
        foreach (var group in held.Groups)
        {
            foreach (
                var row in group
                    .Rows.Where(row => group.Table.AssetClassAt(row) == AssetClasses.Bond)
                    .Select(row => group.Table[row])
            )
            {
                if (row.Accrued.HasValue && row.Quantity.HasValue)
                {
                    var bond = month.LeadOf(new SecurityId(held.Symbols[row.Security]));
                    var sum = sums.GetValueOrDefault(bond);
                    sums[bond] = (
                        sum.Accrued + row.Accrued.OrZero,
                        sum.Units + (row.Quantity.OrZero * (row.PriceFactor.Value ?? 1))
                    );
                }
            }
        }

        return sums.Where(bond => bond.Value.Units != 0)
            .ToDictionary(bond => bond.Key, bond => bond.Value.Accrued / bond.Value.Units);
    }
}
