using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Core.Review;

/// <summary>Something that a computation of a month gives a figure or a verdict for.</summary>
internal abstract record Item;

internal sealed record StatusItem : Item;

internal sealed record ValueItem(PortfolioId Portfolio, bool IsOpening) : Item;

internal sealed record ReturnItem(PortfolioId Portfolio, Measure Measure, ReturnBasis Basis, ReturnPeriod Period)
    : Item;

/// <summary>A check, or with <paramref name="Cause"/> that cause's part of it.</summary>
internal sealed record CheckItem(string Id, bool IsInBasisPoints, Cause? Cause = null) : Item;

internal sealed record PositionItem(PortfolioId Portfolio, AccountId Account, SecurityId Security, Cause Cause) : Item;

/// <summary>All of a portfolio's positions that differ for one cause, added up without signs.</summary>
internal sealed record GroupItem(PortfolioId Portfolio, Cause Cause, Party? Party) : Item;

internal sealed record ConclusionItem(PortfolioId Portfolio) : Item;

internal sealed record ListedException(string Id) : Item;

/// <summary>What one computation says of an item. The code is that of a status, or of the party at fault.</summary>
internal sealed record Outcome(decimal? Figure, string Code = "", bool IsProvisional = false, int? Positions = null);

/// <summary>An item that two computations of a month give differently. A side that is none did not have it.</summary>
internal sealed record ItemChange(Item Item, Outcome? Before, Outcome? After);

/// <summary>
/// Holds two computations of a month against each other, by their figures and verdicts and not by their wording.
/// </summary>
internal static class FindingsChanges
{
    // Roots and powers may differ in their last bits from one machine to another.
    private const decimal Noise = 0.0000001m;

    public static IReadOnlyList<ItemChange> Between(Findings before, Findings after)
    {
        var old = OutcomesOf(before);
        var now = OutcomesOf(after);
        var pairs = old
            .Keys.Union(now.Keys)
            .Select(item => new ItemChange(item, old.GetValueOrDefault(item), now.GetValueOrDefault(item)));

        // A version that lacked a control, or drew no conclusions, did not compute them differently.
        var controls = before.Checks.Select(check => check.Control).ToHashSet();
        var added = after
            .Checks.Where(check => !controls.Contains(check.Control))
            .Select(check => check.Id)
            .ToHashSet();
        bool IsAdded(Item item) =>
            item is CheckItem check
                ? added.Contains(check.Id)
                : item is ConclusionItem or ListedException && before.Conclusions.Count == 0;

        return [.. pairs.Where(pair => !AreSame(pair.Before, pair.After) && !IsAdded(pair.Item))];
    }

    private static bool AreSame(Outcome? old, Outcome? now)
    {
        if (old?.Figure - now?.Figure is not { } change)
        {
            return old == now;
        }

        return Math.Abs(change) <= Noise && old! with { Figure = now!.Figure } == now;
    }

    private static OrderedDictionary<Item, Outcome> OutcomesOf(Findings findings)
    {
        var outcomes = new OrderedDictionary<Item, Outcome> { [new StatusItem()] = new(null, findings.Status.Code()) };
        foreach (var month in findings.Portfolios)
        {
            outcomes[new ValueItem(month.Portfolio.Name, IsOpening: true)] = new(month.OpeningValue);
            outcomes[new ValueItem(month.Portfolio.Name, IsOpening: false)] = new(month.ClosingValue);
        }

        foreach (var figure in findings.Returns)
        {
            var item = new ReturnItem(figure.Portfolio, figure.Measure, figure.Basis, figure.Period);
            outcomes[item] = new(figure.Pct.Value, IsProvisional: figure.IsProvisional);
        }

        foreach (var check in findings.Checks)
        {
            var item = new CheckItem(check.Id, check.IsInBasisPoints);
            outcomes[item] = new(check.Difference, check.Status.Code());
            foreach (var parts in check.Causes.GroupBy(part => part.Cause))
            {
                outcomes[item with { Cause = parts.Key }] = new(parts.Sum(part => part.Amount));
            }
        }

        foreach (var position in findings.Positions)
        {
            foreach (var cause in position.Causes)
            {
                var item = new PositionItem(position.Portfolio, position.Account, position.Security, cause.Cause);
                outcomes[item] = new(cause.Amount, cause.Party?.Code() ?? "");
            }
        }

        foreach (var conclusion in findings.Conclusions)
        {
            outcomes[new ConclusionItem(conclusion.Portfolio)] = new(
                conclusion.CorrectedPct,
                conclusion.Verdict.Code()
            );
        }

        foreach (var item in findings.Exceptions)
        {
            outcomes[new ListedException(item.Id)] = new(
                item.Size,
                $"{item.Nature.Code()} {item.Party?.Code()}".TrimEnd()
            );
        }

        // Where the findings list only the largest, a change among the rest shows in the totals.
        var totals = findings.PositionTotals.Count > findings.Positions.Count ? findings.PositionTotals.Groups : [];
        foreach (var groups in totals.GroupBy(group => new GroupItem(group.Portfolio, group.Cause, group.Party)))
        {
            outcomes[groups.Key] = new(groups.Sum(group => group.Gross), Positions: groups.Sum(group => group.Count));
        }

        return outcomes;
    }
}
