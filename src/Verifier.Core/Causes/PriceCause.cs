using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Causes;

internal static class PriceCause
{
    // A mis-scaled price is often rounded, or from another source, as well.
    private const decimal ScaleSlack = 0.02m;

    private static readonly decimal[] Scales = [100, 1000];

    public static PositionCause Name(Clues clues, Position ours, Position theirs, decimal amount)
    {
        var (our, their) = (ours.UnitPrice ?? 1, theirs.UnitPrice ?? 1);
        var shown = $"Price {Quote(ours)} against the manager's {Quote(theirs)}.";
        var security = ours.First.Security;
        if (ours.IsCash || (ours.First.Currency != theirs.First.Currency && ours.First.Currency.Length > 0 && theirs.First.Currency.Length > 0))
        {
            return new(Cause.Price, amount, null, ours.IsCash ? shown : $"Price {ours.First.Currency} {Quote(ours)} against the manager's {theirs.First.Currency} {Quote(theirs)}.", []);
        }

        if (Scales.FirstOrDefault(scale => IsScaled(our, their, scale) || IsScaled(their, our, scale)) is var scale and not 0)
        {
            var last = clues.LastMonth(security).Where(position => position.UnitPrice > 0).ToList();
            var split = clues.SplitRatio(security);
            var wrong = last.Select(position => position.UnitPrice.GetValueOrDefault() / split)
                .Select(price => Clues.OnlyOne(Distance(our, price) > Distance(their, price), Distance(their, price) > Distance(our, price))).Distinct().ToList();
            return wrong is [{ } party]
                ? new(Cause.PriceScale, amount, party, $"{shown} That is a factor of {Say.Number(scale)}; last month's price was {Quote(last[0])}{(split == 1 ? "" : ", before the split")}.", [.. last[0].Origins])
                : new(Cause.PriceScale, amount, null, $"{shown} That is a factor of {Say.Number(scale)}.", []);
        }

        var ourLast = clues.Ours.LastMonth(security) ?? clues.Theirs.LastMonth(security);
        var theirLast = clues.Theirs.LastMonth(security) ?? ourLast;
        return Clues.OnlyOne(ourLast?.UnitPrice == our, theirLast?.UnitPrice == their) is { } stale
            ? new(Cause.StalePrice, amount, stale, $"{shown} The {stale.Code()}'s price is unchanged since last month.",
                [.. (stale == Party.Custodian ? ourLast : theirLast)?.Origins ?? []])
            : new(Cause.Price, amount, null, shown, []);
    }

    private static bool IsScaled(decimal larger, decimal smaller, decimal scale) => smaller > 0 && Math.Abs(larger - (smaller * scale)) <= larger * ScaleSlack;

    private static double Distance(decimal price, decimal last) => Math.Abs(Math.Log((double)price / (double)last));

    private static string Quote(Position position) =>
        position.First.PriceFactor is 1 or 0
            ? Say.Number(position.UnitPrice ?? 1)
            : $"{Say.Number((position.UnitPrice ?? 1) / position.First.PriceFactor)} (factor {Say.Number(position.First.PriceFactor)})";
}
