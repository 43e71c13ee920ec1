using Verifier.Core.Results;

namespace Verifier.Core.Review;

/// <summary>One thing that two computations of a month say differently. An empty side did not have it.</summary>
internal sealed record Change(string What, string Before, string After);

/// <summary>Holds two computations of a month against each other, by their figures and verdicts and not by their wording.</summary>
internal static class FindingsChanges
{
    // Roots and powers may differ in their last bits from one machine to another.
    private const decimal Noise = 0.0000001m;

    public static IReadOnlyList<Change> Between(Findings before, Findings after)
    {
        var (old, now) = (Facts(before), Facts(after));
        return [.. old.Keys.Union(now.Keys).Select(what => Compare(what, old.GetValueOrDefault(what), now.GetValueOrDefault(what))).OfType<Change>()];
    }

    private static Change? Compare(string what, Fact? old, Fact? now)
    {
        var isSameFigure = old?.Figure is { } one && now?.Figure is { } other ? Math.Abs(one - other) <= Noise : old?.Figure == now?.Figure;
        if (isSameFigure && old?.Words == now?.Words)
        {
            return null;
        }

        var decimals = Say.DecimalsToTellApart(old?.Figure ?? 0, now?.Figure ?? 0, (old ?? now)?.Unit == "%" ? 4 : 2);
        string Show(Fact? fact) => $"{fact?.Words} {(fact?.Figure is { } figure ? Say.Fixed(figure, decimals) + fact.Unit : "")}".Trim();
        return new Change(what, Show(old), Show(now));
    }

    private static OrderedDictionary<string, Fact> Facts(Findings findings)
    {
        var facts = new OrderedDictionary<string, Fact> { ["status"] = new(findings.Status.Code(), null) };
        foreach (var month in findings.Portfolios)
        {
            facts[$"opening value of {month.Portfolio.Name}"] = new("", month.OpeningValue);
            facts[$"closing value of {month.Portfolio.Name}"] = new("", month.ClosingValue);
        }

        foreach (var one in findings.Returns)
        {
            facts[$"{one.Measure.Code()} return of {one.Portfolio} ({one.Basis.Code()}, {one.Period.Code()})"] = new(one.IsProvisional ? "provisional" : "", one.Pct.Value, "%");
        }

        foreach (var check in findings.Checks)
        {
            var unit = check.IsInBasisPoints ? " bp" : "";
            facts[check.Id] = new(check.Status.Code(), check.Difference, unit);
            foreach (var cause in check.Causes.GroupBy(cause => cause.Cause))
            {
                facts[$"{check.Id}: {cause.Key.Code()}"] = new("", cause.Sum(part => part.Amount), unit);
            }
        }

        foreach (var position in findings.Positions)
        {
            foreach (var cause in position.Causes)
            {
                facts[$"{position.Portfolio} {position.Account} {position.Security}: {cause.Cause.Code()}"] = new(cause.Party?.Code() ?? "", cause.Amount);
            }
        }

        // Where the findings list only the largest, a change among the rest shows in these.
        foreach (var same in findings.PositionTotals.Groups.Where(_ => findings.PositionTotals.Count > findings.Positions.Count).GroupBy(group => (group.Portfolio, group.Cause, group.Party)))
        {
            facts[$"{same.Key.Portfolio}, all {same.Key.Cause.Code()} {same.Key.Party?.Code()}".TrimEnd()] =
                new($"{Say.Count(same.Sum(group => group.Count), "position")}, without signs", same.Sum(group => group.Gross));
        }

        return facts;
    }

    private sealed record Fact(string Words, decimal? Figure, string Unit = "");
}
