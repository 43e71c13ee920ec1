using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>
/// A trade or income that moved a custodian's holdings otherwise than its transactions say. The quantity or the income
/// that is off accounts for the cash that is off, so the two are one thing.
/// </summary>
/// <param name="Roll">The cash that does not roll.</param>
/// <param name="Amount">Its part of that gap.</param>
/// <param name="IsEstimate">It is only a quantity times the closing price.</param>
internal sealed record UnlistedMovement(CashRoll Roll, decimal Amount, bool IsEstimate)
{
    public Fault? Quantity { get; init; }

    /// <summary>The row that the transactions have twice, or have though the holdings do not.</summary>
    public Transaction? Surplus { get; init; }

    public IncomeLine? Income { get; init; }

    /// <summary>Whether it is last month's, whose transaction has now come.</summary>
    public bool IsMending => Quantity is null && Income is null;

    public MovementNotListed Detail => new(Roll.Currency, Amount);
}

internal static class UnlistedMovements
{
    // Costs, accrued interest and the move in price since keep a trade's cash from being its quantity times the price.
    private const decimal SlackOfAnEstimate = 0.2m;

    // Among more, some would fit by chance.
    private const int MostTried = 12;

    /// <summary>Those that account for the whole of the roll's gap, or else none.</summary>
    public static List<UnlistedMovement> Behind(
        CashRoll roll,
        QuantityRoll? quantities,
        IEnumerable<IncomeLine> income,
        CustodianBooks books,
        ExceptionIds ids,
        Tolerances tolerances
    )
    {
        var lastMonth = ids
            .Earlier.Where(last => last.Account == roll.Account)
            .Select(last => last.Detail?.Part<MovementNotListed>());
        List<UnlistedMovement> candidates =
        [
            .. lastMonth
                .Where(last => last?.Currency == roll.Currency)
                .Select(last => new UnlistedMovement(roll, -last!.Amount, IsEstimate: false)),
            .. (quantities?.Faults ?? [])
                .Take(MostTried)
                .Select(fault => OfATrade(roll, fault, books))
                .OfType<UnlistedMovement>(),
            .. income
                .Where(line => line.Currency == roll.Currency)
                .Select(line => new UnlistedMovement(roll, -line.Excess, line.IsLeastDue) { Income = line }),
        ];
        decimal SlackOf(UnlistedMovement one) => one.IsEstimate ? Math.Abs(one.Amount) * SlackOfAnEstimate : 0;
        var found = Offsets.Against(-roll.Gap, tolerances.Amount / roll.Rate, candidates, one => one.Amount, SlackOf);
        var loosest = found.MaxBy(SlackOf);
        var left = roll.Gap - found.Sum(one => one.Amount);
        return found.ConvertAll(one => ReferenceEquals(one, loosest) ? one with { Amount = one.Amount + left } : one);
    }

    private static UnlistedMovement? OfATrade(CashRoll roll, Fault fault, CustodianBooks books)
    {
        var excess = (fault.Found - fault.Expected) ?? 0;
        var trades = books
            .Trades.Moving(roll.Account, BookingBasis.Trade)
            .Where(trade => trade.Security == fault.Security)
            .ToList();
        if (trades.FindLast(trade => trade.Quantity == -excess && trade.Cash is not null) is { Cash: { } cash } surplus)
        {
            var isInIt = !cash.Currency.IsGiven || cash.Currency == roll.Currency;
            return isInIt ? new(roll, -cash.Amount, IsEstimate: false) { Quantity = fault, Surplus = surplus } : null;
        }

        var position = books.LatestPosition(roll.Account, fault.Security);
        var isInItsCurrency =
            position is not null && (!position.First.Currency.IsGiven || position.First.Currency == roll.Currency);
        return isInItsCurrency && position?.UnitValue is { } unitValue
            ? new(roll, -excess * unitValue / roll.Rate, IsEstimate: true) { Quantity = fault }
            : null;
    }
}

[StoredAs("movement-not-listed", "currency", "amount")]
internal sealed record MovementNotListed(Currency Currency, decimal Amount) : Finding;
