namespace Verifier.Core.Differences;

/// <summary>
/// Keeps the largest of the positions that it is shown. Equal sizes go by name, so the order of showing plays no part.
/// </summary>
internal sealed class LargestPositions(int most)
{
    private static readonly Comparer<(decimal Size, PositionDifference Position)> SmallestFirst = Comparer<(
        decimal Size,
        PositionDifference Position
    )>.Create(Compare);

    private readonly PriorityQueue<PositionDifference, (decimal Size, PositionDifference Position)> kept = new(
        SmallestFirst
    );
    private decimal least;

    public IEnumerable<PositionDifference> Positions => kept.UnorderedItems.Select(item => item.Element);

    public void Consider(PositionDifference position, decimal amount)
    {
        var size = Math.Abs(amount);
        if (kept.Count < most)
        {
            kept.Enqueue(position, (size, position));
        }
        else if (size >= least)
        {
            kept.EnqueueDequeue(position, (size, position));
            least = kept.TryPeek(out _, out var smallest) ? smallest.Size : 0;
        }
    }

    private static int Compare(
        (decimal Size, PositionDifference Position) one,
        (decimal Size, PositionDifference Position) other
    )
    {
        if (one.Size != other.Size)
        {
            return one.Size.CompareTo(other.Size);
        }

        var byAccount = other.Position.Account.CompareTo(one.Position.Account);
        return byAccount != 0 ? byAccount : other.Position.Security.CompareTo(one.Position.Security);
    }
}
