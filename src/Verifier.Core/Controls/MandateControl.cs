using Verifier.Core.Funds;
using Verifier.Core.Mandate;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

/// <summary>The mandate's limits on the custodians' closing holdings, as checks, so that a breach is reviewed like any break.</summary>
internal static class MandateControl
{
    public static IReadOnlyList<LimitResult> Limits(MonthFacts facts)
    {
        if (facts.Fund.Mandate is not { } rules)
        {
            return [];
        }

        var (closing, market) = (facts.Custodians.Closing, facts.Market);
        var accounts = facts.Fund.Accounts.ToHashSet();
        var (reference, returns) = (market.Facts(InputKind.Reference, null), market.Facts(InputKind.SecurityReturns, null).Where(row => row.Day("date") <= closing.Date.PlusDays(Books.MonthEnds.Window)).ToList());
        market.NoteUse([.. reference, .. returns]);
        var tester = new LimitTester(Estate.Of(
            rules, closing.Holdings.Where(held => accounts.Contains(held.Key)).SelectMany(held => held.Value.Groups), market.BenchmarkHoldings(closing.Date), reference, returns, closing.Date));
        var unlisted = facts.Fund.Accounts.Where(account => facts.Fund.IsOpen(account, closing.Date) && !closing.Holdings.ContainsKey(account)).ToList();
        return [.. rules.Limits.Where(limit => limit.IsInForce(closing.Date)).Select(tester.Test).Select(result =>
            unlisted.Count == 0 || result is { Status: LimitStatus.Breach, Max: 0 } ? result
            : result with { Status = LimitStatus.NotMeasurable, Value = null, Behind = [], Needs = $"the holdings of {Say.List(unlisted)}" })];
    }

    public static IEnumerable<Check> Checks(MonthFacts facts) => facts.Limits.Select(limit => limit.Status switch
    {
        LimitStatus.NotMeasurable => Check.NotRun(Control.Mandate, limit.Id, new Gap(Lack.MandateData, $"it needs {limit.Needs}")),
        LimitStatus.Within => new Check(Control.Mandate, limit.Id, CheckStatus.Agreed),
        _ => new Check(Control.Mandate, limit.Id, CheckStatus.Break) { Faults = [FaultOf(limit)] },
    });

    private static Fault FaultOf(LimitResult limit)
    {
        var bound = limit.Value > limit.Max ? limit.Max : limit.Min;
        var shown = Say.Fixed(limit.Value ?? 0, Say.DecimalsToTellApart(limit.Value ?? 0, bound ?? 0, limit.Unit == "%" ? 2 : 0));
        return new Fault(
            FaultKind.LimitBreached, "", limit.Behind is [var largest, ..] ? largest.Name : "", limit.Value, bound, "",
            $"{limit.Text} ({limit.Clause}{(limit.IsAim ? ", an aim" : "")}): {shown} against {Say.Number(bound ?? 0)}, in {limit.Unit}.", []);
    }
}
