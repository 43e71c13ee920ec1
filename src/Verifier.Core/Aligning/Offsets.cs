namespace Verifier.Core.Aligning;

/// <summary>Finds amounts that cancel.</summary>
internal static class Offsets
{
    // Every choice among this many is tried. Among more, some would cancel by chance.
    private const int MostTried = 12;

    /// <summary>
    /// The items that come nearest to cancelling <paramref name="amount"/>, if they are within their slack of it. All
    /// of them are tried first, then all but one, and then any choice.
    /// </summary>
    public static List<T> Against<T>(
        decimal amount,
        decimal slack,
        IReadOnlyList<T> items,
        Func<T, decimal> amountOf,
        Func<T, decimal> slackOf
    )
    {
        var (all, allSlack) = (amount + items.Sum(amountOf), slack + items.Sum(slackOf));
        if (Math.Abs(all) <= allSlack)
        {
            return [.. items];
        }

        if (items.Count <= MostTried)
        {
            var choices = Enumerable
                .Range(1, (1 << items.Count) - 1)
                .Select(choice => items.Where((_, at) => (choice & (1 << at)) != 0).ToList())
                .Select(some => (Items: some, Left: Math.Abs(amount + some.Sum(amountOf))))
                .Where(choice => choice.Left <= slack + choice.Items.Sum(slackOf));
            return choices
                .OrderBy(choice => choice.Left)
                .ThenByDescending(choice => choice.Items.Count)
                .FirstOrDefault()
                .Items
                ?? [];
        }

        var odd = items
            .Index()
            .Where(one => Math.Abs(all - amountOf(one.Item)) <= allSlack - slackOf(one.Item))
            .ToList();
        if (odd.Count > 0)
        {
            return [.. items.Where((_, at) => at != odd[0].Index)];
        }

        return [.. items.Where(item => Math.Abs(amount + amountOf(item)) <= slack + slackOf(item)).Take(1)];
    }

    /// <summary>The items that cancel two and two.</summary>
    public static List<T> InPairs<T>(IEnumerable<T> items, Func<T, decimal> amountOf, Func<T, decimal> slackOf)
    {
        var bySize = items.OrderBy(item => Math.Abs(amountOf(item))).ToList();
        var (plus, minus) = (bySize.FindAll(item => amountOf(item) > 0), bySize.FindAll(item => amountOf(item) < 0));
        var paired = new List<T>();
        var (one, other) = (0, 0);
        while (one < plus.Count && other < minus.Count)
        {
            var left = amountOf(plus[one]) + amountOf(minus[other]);
            if (Math.Abs(left) <= slackOf(plus[one]) + slackOf(minus[other]))
            {
                paired.AddRange([plus[one++], minus[other++]]);
            }
            else if (left < 0)
            {
                one++;
            }
            else
            {
                other++;
            }
        }

        return paired;
    }
}
