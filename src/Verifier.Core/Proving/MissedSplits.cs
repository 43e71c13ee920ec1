using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>A split in the market's events that a custodian's holding does not follow.</summary>
/// <param name="Detail">Which, and how many units are lacking.</param>
/// <param name="Growth">The quantity that it should have, for each unit that it has.</param>
/// <param name="Source">The event's row, in the month of the split.</param>
internal sealed record MissedSplit(SplitNotFollowed Detail, decimal Growth, Origin? Source)
{
    public decimal PriceAfter(decimal price) => Detail.HasOldPrice ? price / Detail.Ratio : price;
}

internal static class MissedSplits
{
    public static Dictionary<SecurityId, MissedSplit> In(AccountMonth month, ExceptionIds ids)
    {
        var carried =
            from last in ids.EarlierIn(month.Account)
            where last.Party != Blame.Manager && last.Detail is SplitNotFollowed
            select (last.Security, Detail: (SplitNotFollowed)last.Detail!, Source: (Origin?)null);
        var fresh =
            from one in month.Events
            where one.Event.Type == EventType.Split && one.Event.Rate > 0
            let lacking = month.HeldBefore(one.Security, one.Event.Date) * (one.Event.Rate - 1)
            where Math.Abs(lacking ?? 0) >= 1
            select (
                one.Security,
                Detail: new SplitNotFollowed(one.Event.Date, one.Event.Rate, lacking ?? 0, HasOldPrice: true),
                Source: (Origin?)one.Event.Origin
            );

        var missed = new Dictionary<SecurityId, MissedSplit>();
        foreach (var (security, detail, source) in carried.Concat(fresh))
        {
            var (before, now) = (month.Opening(security), month.Closing(security));
            var traded = month
                .Transactions[security]
                .Where(trade => !trade.IsCorporateAction)
                .Sum(trade => trade.Quantity);
            if (
                now?.Quantity is { } held and not 0
                && held == before?.Quantity + traded
                && (held + detail.Lacking) / held is > 0 and var growth
            )
            {
                var hasOldPrice = detail.HasOldPrice && !HasMovedBy(detail.Ratio, before!, now);
                var split = new MissedSplit(detail with { HasOldPrice = hasOldPrice }, growth, source);
                now.Rows.ToList().ForEach(row => missed[row.Security] = split);
            }
        }

        return missed;
    }

    private static bool HasMovedBy(decimal ratio, Position before, Position now) =>
        Math.Abs((now.UnitPrice - (before.UnitPrice / ratio)) ?? 0) < Math.Abs((now.UnitPrice - before.UnitPrice) ?? 0);
}

[StoredAs("split-not-followed", "date", "ratio", "lacking", "has_old_price")]
internal sealed record SplitNotFollowed(LocalDate Date, decimal Ratio, decimal Lacking, bool HasOldPrice) : Finding;
