using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>The exceptions in a return's bridge that are in no value and no flow.</summary>
internal sealed class ReturnExceptions(DraftExceptions drafts, MonthFacts facts)
{
    public void Add()
    {
        // A parent's step may be no more than its children's.
        foreach (var portfolio in facts.Fund.ChildrenFirst)
        {
            if (facts.Bridges.Of(portfolio, ReturnBasis.Base) is not { } bridge || facts.Ours[portfolio].IsProvisional)
            {
                continue;
            }

            foreach (var step in bridge.IsBlind ? [] : bridge.Steps)
            {
                Add(portfolio, step);
            }

            // Values inside the month, or a manager's values that we lack, leave a part that no exception has.
            var withoutRows = bridge.Steps.FirstOrDefault(step => bridge.IsBlind || step.From is not null);
            if (withoutRows is not null && Unaccounted(portfolio, bridge) is { } rest)
            {
                Add(portfolio, withoutRows with { Cause = Cause.Unexplained, Amount = rest });
            }
        }
    }

    private void Add(Portfolio portfolio, CauseAmount step)
    {
        var isBeyondTolerance = Math.Abs(step.Amount) > facts.Tolerances.ReturnBp;
        Nature? nature = step.Cause switch
        {
            Cause.NotReproducible when isBeyondTolerance => Nature.Error,
            Cause.Unexplained when isBeyondTolerance => Nature.Open,
            Cause.Method when step.IsVisible() => Nature.Method,
            _ => null,
        };
        if (nature is not { } known || IsTheChildrens(portfolio, step))
        {
            return;
        }

        var id = known.IsReal()
            ? facts.Ids.OfThisMonth(Topic.Return, portfolio.Name.Code, step.Cause.Code())
            : ExceptionIds.OfNoise(known, portfolio.Name, step.Cause);
        var quoted = facts.Manager.Quoted(portfolio.Name, Measure.Portfolio, ReturnBasis.Base);
        var size = Rounding.To(Math.Abs(step.Amount * CapitalOf(portfolio)) / 10_000, 2);
        var draft = drafts.Find(id)
            ?? drafts.Add(
                new ExceptionItem(
                    id,
                    portfolio.Name,
                    step.Cause,
                    known,
                    known == Nature.Error ? Blame.Manager : null,
                    size,
                    0
                )
                {
                    Ours = quoted?.Pct + (step.Amount / 100),
                    Theirs = quoted?.Pct,
                    Detail = step.Detail,
                    Evidence = quoted is null ? [] : [quoted.Origin],
                }
            );
        draft.StepBp[portfolio.Name] = draft.StepBp.GetValueOrDefault(portfolio.Name) + step.Amount;
    }

    private bool IsTheChildrens(Portfolio parent, CauseAmount step)
    {
        var shares = (
            from child in facts.Fund.ChildrenOf(parent)
            from draft in drafts.All
            where draft.Item.Cause == step.Cause && draft.StepBp.ContainsKey(child.Name) && CapitalOf(parent) != 0
            select (Draft: draft, Bp: draft.StepBp[child.Name] * CapitalOf(child) / CapitalOf(parent))
        ).ToList();
        var theirs = shares.Sum(share => share.Bp);
        if (
            theirs == 0
            || Math.Abs(step.Amount - theirs) > Math.Min(facts.Tolerances.ReturnBp, Math.Abs(step.Amount) / 2)
        )
        {
            return false;
        }

        foreach (var (draft, bp) in shares)
        {
            draft.StepBp[parent.Name] = draft.StepBp.GetValueOrDefault(parent.Name) + (step.Amount * bp / theirs);
        }

        return true;
    }

    private decimal? Unaccounted(Portfolio portfolio, Bridge bridge)
    {
        var family = facts.Fund.Family(portfolio).Select(member => member.Name).ToHashSet();
        var within = drafts.All.Where(draft => family.Contains(draft.Item.Portfolio)).ToList();
        var known = Shift.Sum(
            within.SelectMany(draft => new[] { draft.OurError, draft.TheirError.Negated, draft.Unattributed })
        );
        var steps = bridge.Steps.Where(step =>
            bridge.IsBlind || step.Cause is Cause.OpeningValue or Cause.Flow or Cause.ClosingValue
        );
        var rest = steps.Sum(step => step.Amount) - known.EffectBpIn(facts.Ours[portfolio]);

        // The manager's figure may be without what is in doubt in ours.
        var ifSo = rest - Shift.Sum(within.Select(draft => draft.InDoubt)).EffectBpIn(facts.Ours[portfolio]);
        return Math.Abs(ifSo ?? decimal.MaxValue) < Math.Abs(rest ?? 0) ? ifSo : rest;
    }

    private decimal CapitalOf(Portfolio portfolio) =>
        facts.Ours[portfolio] is { Opening.Value.Amount: not 0 and var opening }
            ? opening
            : facts.Ours[portfolio].Closing.Value.Amount;
}
