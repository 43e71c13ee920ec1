using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// The mandate's limits on the custodians' closing holdings, as checks, so that a breach is reviewed like any break.
/// </summary>
internal sealed class MandateControl : IControl
{
    public Control Control => Control.Mandate;

    public bool IsAgainstManager => false;

    public static IReadOnlyList<LimitResult> Limits(Fund fund, Snapshot closing, Market market)
    {
        if (fund.Mandate is not { } rules)
        {
            return [];
        }

        var lastDay = closing.Date.PlusDays(MonthEnds.Window);
        var reference = market.Facts(InputKind.Reference, null);
        var returns = market.Facts(InputKind.SecurityReturns, null).Where(row => row.Day("date") <= lastDay).ToList();
        market.NoteUse([.. reference, .. returns]);

        var accounts = fund.Accounts.ToHashSet();
        var holdings = closing
            .Holdings.Where(held => accounts.Contains(held.Key))
            .SelectMany(held => held.Value.Groups);
        var tester = new LimitTester(
            MandateData.Of(rules, holdings, market.BenchmarkHoldings(closing.Date), reference, returns, closing.Date)
        );
        var unlisted = fund
            .Accounts.Where(account => fund.IsOpen(account, closing.Date) && !closing.Holdings.ContainsKey(account))
            .ToList();
        var inForce = rules.Limits.Where(limit => limit.IsInForce(closing.Date));
        return [.. inForce.Select(limit => InViewOf(unlisted, tester.Test(limit)))];
    }

    public IEnumerable<Check> Run(MonthFacts facts) => facts.Limits.Select(CheckOf);

    // While an account's holdings are unknown, the only sure result is that something forbidden is held.
    private static LimitResult InViewOf(List<AccountId> unlisted, LimitResult result) =>
        unlisted.Count == 0 || result is { Status: LimitStatus.Breach, Max: 0 }
            ? result
            : result with
            {
                Status = LimitStatus.NotMeasurable,
                Value = null,
                Behind = [],
                Needs = new NeedsHoldingsOf(unlisted),
            };

    private static Check CheckOf(LimitResult limit) =>
        limit switch
        {
            { Status: LimitStatus.Within } => new Check(Control.Mandate, limit.Id, CheckStatus.Agreed),
            { Status: LimitStatus.Breach } => new Check(Control.Mandate, limit.Id, CheckStatus.Break)
            {
                Faults = [FaultOf(limit)],
            },
            _ => Check.NotRun(
                Control.Mandate,
                limit.Id,
                new Gap(MissingInput.MandateData, new LimitNeeds(limit.Needs!))
            ),
        };

    private static Fault FaultOf(LimitResult limit)
    {
        var bound = limit.Value > limit.Max ? limit.Max : limit.Min;
        var largest = limit.Behind.Count > 0 ? limit.Behind[0].Name : "";
        var detail = new LimitBreached(limit.Text, limit.Clause, limit.IsAim, limit.Value ?? 0, bound ?? 0, limit.Unit);
        return new Fault(FaultKind.LimitBreached, "", new SecurityId(largest), limit.Value, bound, "", detail, []);
    }
}

[StoredAs("limit-needs", "need")]
internal sealed record LimitNeeds(Finding Need) : Finding;

[StoredAs("limit-breached", "text", "clause", "is_aim", "value", "bound", "unit")]
internal sealed record LimitBreached(string Text, string Clause, bool IsAim, decimal Value, decimal Bound, string Unit)
    : Finding;
