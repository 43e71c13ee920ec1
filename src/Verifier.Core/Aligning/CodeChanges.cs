using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>Follows a security that one party has given a new code since last month.</summary>
internal static class CodeChanges
{
    // A month's move in price lies between the two rows.
    private const decimal NearValue = 0.25m;

    /// <summary>Each pair has last month's position, and then this month's.</summary>
    public static List<PositionPair> Between(
        AccountHoldings before,
        PositionIndex then,
        AccountHoldings after,
        PositionIndex now,
        ILookup<SecurityId, Transaction>? transactions
    )
    {
        decimal Traded(Position position) => transactions?[position.Security].Sum(trade => trade.Quantity) ?? 0;

        // What the transactions account for was sold or bought, and has not changed its code.
        var lost = OnlyIn(then, now).Where(position => position.Quantity + Traded(position) is not 0).ToList();
        if (lost.Count == 0)
        {
            return [];
        }

        var found = OnlyIn(now, then).Where(position => position.Quantity - Traded(position) is not 0).ToList();
        var (asRolled, asOpened) = (Moved(lost, Traded), Moved(found, position => -Traded(position)));
        var pairs = new PositionPairs([.. asRolled.Keys], [.. asOpened.Keys])
            .ByCodes(before, after)
            .ByName(NearValue)
            .Found;
        return pairs.ConvertAll(pair => new PositionPair(
            asRolled[pair.Ours],
            asOpened[pair.Theirs],
            AlignmentKind.CodeChanged
        ));
    }

    private static IEnumerable<Position> OnlyIn(PositionIndex one, PositionIndex other) =>
        one.PositionsNotIn(other)
            .Where(position => !AssetClasses.IsMoney(position.First.AssetClass, position.Security.Code));

    /// <summary>
    /// Each position with its quantity moved by its transactions, and the position that it was made from.
    /// </summary>
    private static Dictionary<Position, Position> Moved(List<Position> positions, Func<Position, decimal> change) =>
        positions.ToDictionary(position =>
        {
            var quantity = position.Quantity + change(position);
            var value = quantity == position.Quantity ? position.Value : quantity * position.UnitValue;
            return new Position([
                position.First with
                {
                    Quantity = quantity,
                    Value = Money.Of(value, Currency.Unstated),
                },
            ]);
        });
}
