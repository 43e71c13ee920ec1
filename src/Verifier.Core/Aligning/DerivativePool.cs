using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>
/// An account's derivatives. They may be shown as legs, net, at notional or at their margin, so their values are
/// compared as one. Quantities are compared where a contract has one identifier.
/// </summary>
internal sealed class DerivativePool(AccountId account, PartyHoldings ours, PartyHoldings theirs, AlignmentLog log)
{
    private readonly List<(Position Ours, Position Theirs)> onBothSides = [];
    private readonly List<Position> onlyOurs = [];
    private readonly List<Position> onlyTheirs = [];

    public void Add(Position? our, Position? their)
    {
        if (our is not null && their is not null)
        {
            onBothSides.Add((our, their));
        }
        else
        {
            (our is null ? onlyTheirs : onlyOurs).Add((our ?? their)!);
        }
    }

    /// <summary>The contracts whose quantities differ, and then the pool.</summary>
    public IEnumerable<LikePosition> Compare()
    {
        List<HoldingsRow> ourRows =
        [
            .. onBothSides.Select(pair => pair.Ours).Concat(onlyOurs).SelectMany(one => one.Rows),
        ];
        List<HoldingsRow> theirRows =
        [
            .. onBothSides.Select(pair => pair.Theirs).Concat(onlyTheirs).SelectMany(one => one.Rows),
        ];
        if (ourRows.Count + theirRows.Count == 0)
        {
            return [];
        }

        var pool = new LikePosition(PositionKind.Derivatives, Whole(ours, ourRows), Whole(theirs, theirRows));
        if (ourRows.Count > 1 || theirRows.Count > 1 || onBothSides.Count == 0)
        {
            log.Add(Alignment.Of(account, AlignmentKind.Derivatives, pool.Ours, pool.Theirs) with { Name = "" });
        }

        return [.. Contracts(), pool];
    }

    // Those that are alike on both sides belong to the pool too, since its size sets its limit.
    private static Position? Whole(PartyHoldings side, List<HoldingsRow> unlike)
    {
        List<HoldingsRow> rows =
        [
            .. unlike.UnionBy(side.Now?.RowsOf(AssetClasses.Derivative) ?? [], row => row.Origin),
        ];
        return rows.Count == 0 ? null : new Position(rows);
    }

    private static bool HasLegs(Position position) =>
        position.Rows.DistinctBy(row => (row.Currency, row.Quantity < 0)).Skip(1).Any();

    // A leg or an offset is an amount of money, where a contract has a price.
    private static bool IsAContract(Position position) =>
        position is { Quantity: not (null or 0), UnitPrice: not (null or 1) } && !HasLegs(position);

    private IEnumerable<LikePosition> Contracts()
    {
        var pairs = new PositionPairs(onlyOurs, onlyTheirs).ByCodes(ours.Now, theirs.Now).Found;
        foreach (var (our, their) in onBothSides.Concat(pairs.Select(pair => (pair.Ours, pair.Theirs))))
        {
            var areComparable = !HasLegs(our) && !HasLegs(their) && !our.IsInAnotherCurrencyThan(their);
            if (areComparable && our.Quantity - their.Quantity is not (null or 0) && !AreOneExposure(our, their))
            {
                yield return new LikePosition(PositionKind.Contract, our, their);
            }
        }

        // A contract is lacking if the other side has no line that could be it, or had it under this code last month.
        bool IsLacking(Position position, List<Position> othersLines, PartyHoldings other) =>
            IsAContract(position)
            && (
                othersLines.Count == 0
                || (other.LastMonth(position.Security) is not null && !othersLines.Exists(IsAContract))
            );

        foreach (var position in onlyOurs.Where(position => IsLacking(position, onlyTheirs, theirs)))
        {
            yield return new LikePosition(PositionKind.Contract, position, null);
        }

        foreach (var position in onlyTheirs.Where(position => IsLacking(position, onlyOurs, ours)))
        {
            yield return new LikePosition(PositionKind.Contract, null, position);
        }
    }

    // One side counts contracts, and the other the units that they are for.
    private static bool AreOneExposure(Position our, Position their) =>
        our.Quantity * our.First.PriceFactor == their.Quantity * their.First.PriceFactor;
}
