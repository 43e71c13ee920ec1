using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>Which figure stands. The first that fits is given.</summary>
internal enum Verdict
{
    /// <summary>There is no return of ours that we vouch for, or none of the manager's.</summary>
    NotVerified,

    /// <summary>The manager's errors move its return by more than the tolerance, net.</summary>
    Misstated,

    /// <summary>What open items do to the return, added without sign, is more than the tolerance.</summary>
    Open,

    /// <summary>The manager's return is within the tolerance of our corrected one.</summary>
    Confirmed,

    /// <summary>The two differ, and only timing and conventions are behind it.</summary>
    Method,
}

/// <summary>A portfolio's month in base currency, in per cent.</summary>
/// <param name="Portfolio">Which.</param>
/// <param name="OursPct">From the custodians' files as they stand.</param>
/// <param name="CorrectedPct">The same, with the custodians' errors put right.</param>
/// <param name="TheirsPct">As the manager quotes it.</param>
/// <param name="Verdict">Which of them stands.</param>
/// <param name="ManagersErrorsBp">By how much the manager's errors raise its figure.</param>
/// <param name="OpenBp">What open items do, added without sign.</param>
/// <param name="NoiseBp">What timing and method do, ours less theirs.</param>
internal sealed record Conclusion(
    PortfolioId Portfolio,
    decimal? OursPct,
    decimal? CorrectedPct,
    decimal? TheirsPct,
    Verdict Verdict,
    decimal ManagersErrorsBp,
    decimal OpenBp,
    decimal NoiseBp
)
{
    public bool OpenItemsMatter(Tolerances tolerances) => OpenBp > tolerances.ReturnBp;

    public bool IsNoiseVisible() => Verdict != Verdict.NotVerified && Math.Abs(NoiseBp) >= CauseAmount.VisibleBp;

    public static Conclusion Of(MonthFacts facts, Portfolio portfolio, IEnumerable<DraftException> all)
    {
        var (ours, limit) = (facts.Ours[portfolio], facts.Tolerances.ReturnBp);
        var family = facts.Fund.Family(portfolio).Select(member => member.Name).ToHashSet();
        var drafts = all.Where(draft => family.Contains(draft.Item.Portfolio)).ToList();
        decimal StepBp(DraftException draft) => draft.StepBp.GetValueOrDefault(portfolio.Name);

        var correction = Shift.Sum(drafts.Select(draft => draft.OurError)).Negated;
        var corrected = correction.ReturnOf(ours);
        var withTheirErrors = Shift.Sum([correction, .. drafts.Select(draft => draft.TheirError)]).ReturnOf(ours);
        var managersBp =
            ((withTheirErrors - corrected) * 100)
            - drafts.Where(draft => draft.Item.Party == Blame.Manager).Sum(StepBp);
        var open = drafts
            .Where(draft => draft.IsOpen)
            .Select(draft => draft.Unattributed.EffectBpIn(ours) + StepBp(draft))
            .ToList();
        var inDoubt = drafts.Where(draft => draft.IsOpen).Select(draft => draft.InDoubt.EffectBpIn(ours)).ToList();
        var openBp = open.Concat(inDoubt).Sum(bp => Math.Abs(bp ?? 0));

        var theirs = facts.Manager.Quoted(portfolio.Name, Measure.Portfolio, ReturnBasis.Base)?.Pct;
        var apartBp =
            corrected is { } right && theirs is { } quoted ? Tolerances.BasisPoints(right, quoted) : (decimal?)null;
        var verdict =
            ours.Working.Pct.Value is null || ours.IsProvisional || theirs is null ? Verdict.NotVerified
            : Math.Abs(Math.Round(managersBp ?? 0, 9)) > limit ? Verdict.Misstated
            // An effect that cannot be computed is not a small one.
            : Math.Round(openBp, 9) > limit
            || open.Concat(inDoubt).Contains(null)
            || managersBp is null
            || apartBp is null
                ? Verdict.Open
            : Math.Abs(apartBp.Value) <= limit ? Verdict.Confirmed
            : Verdict.Method;
        var noiseBp = apartBp + managersBp - open.Sum();
        return new(
            portfolio.Name,
            ours.Working.Pct.Value,
            corrected,
            theirs,
            verdict,
            managersBp ?? 0,
            openBp,
            noiseBp ?? 0
        );
    }
}
