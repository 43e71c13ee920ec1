using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// Finds how much of each of the custodian's errors of valuation the manager has too. A row that is never brought here
/// is the same on both sides, and so shares all of it. One instance serves one account.
/// </summary>
internal sealed class SharedErrors(IEnumerable<Misvaluation> faults, AccountEvidence evidence)
{
    private readonly ILookup<Origin, Misvaluation> byRow = faults.ToLookup(fault => fault.Row.Origin);
    private readonly Dictionary<Misvaluation, (decimal? TheirError, Position? Theirs)> seen = new(
        ReferenceEqualityComparer.Instance
    );
    private readonly HashSet<Misvaluation> excused = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether the value beyond the product is a dividend, which the manager has elsewhere.</summary>
    public bool Excuses(Misvaluation fault) => excused.Contains(fault);

    /// <summary>By how much it overstates the manager's value. Null where the manager does not have it.</summary>
    public decimal? TheirError(Misvaluation fault) =>
        seen.TryGetValue(fault, out var known) ? known.TheirError
        : evidence.HasQuantitiesOnly ? null
        : fault.Error;

    /// <summary>Null for a row that is the same on both sides, under the same code.</summary>
    public Position? TheirPosition(Misvaluation fault) => seen.GetValueOrDefault(fault).Theirs;

    /// <summary>
    /// Gives the causes that the custodian's errors make to those errors' exceptions, where they stand.
    /// </summary>
    public void Judge(LikePosition like, List<PositionCause> causes)
    {
        if (byRow.Count == 0 || like.Ours is null || like.Kind == PositionKind.Contract)
        {
            return;
        }

        var ofThePosition = like
            .Ours.Origins.Distinct()
            .SelectMany(row => byRow[row])
            .Where(fault => !seen.ContainsKey(fault));
        foreach (var same in ofThePosition.GroupBy(fault => (fault.Exception, fault.Cause)).ToList())
        {
            Judge(like, causes, [.. same]);
        }
    }

    private static bool IsOfTheSameStep(Misvaluation fault, PositionCause cause) =>
        cause.Exception.Length == 0
        && fault switch
        {
            { IsOfRate: true } => cause.Cause.IsOfRate(),
            { IsOfPrice: true } => cause.Cause.IsOfPrice() || cause.Detail is PricesDiffer,
            { Cause: Cause.CorporateAction } => cause.Cause.IsOfQuantity(),
            _ => cause.Cause == Cause.StatedValue,
        };

    // Where the manager shows no price or no rate, or the rows are pooled, the error is inside another cause.
    private static bool HasItInside(PositionCause cause, decimal error, decimal noise) =>
        cause.Exception.Length == 0
        && !cause.Cause.IsOfQuantity()
        && Math.Abs((cause.Amount ?? 0) - error) <= noise + Math.Abs(error / 10);

    private void Judge(LikePosition like, List<PositionCause> causes, List<Misvaluation> same)
    {
        var (first, error, noise) = (same[0], same.Sum(fault => fault.Error), same.Sum(fault => fault.Noise));
        var at = causes.FindIndex(cause => IsOfTheSameStep(first, cause));
        if (
            at < 0
            && first.MayBeAccrued
            && like.Theirs is { } theirs
            && (theirs.Accrued is not (null or 0) || like.Ours!.First.Value != first.Row.Value)
        )
        {
            excused.UnionWith(same);
            return;
        }

        at = at >= 0 ? at : causes.FindIndex(cause => HasItInside(cause, error, noise));
        var cause = at < 0 ? null : causes[at];
        var isShared = like.Theirs?.Value is not null && IsShared(like.Theirs, first, cause, error, noise);
        var isNoise = isShared && cause?.Nature.IsReal() != true;
        var theirError = error - (isNoise ? 0 : cause?.Amount ?? 0);
        foreach (var fault in same)
        {
            seen[fault] = (
                !isShared ? null
                : error == 0 ? 0
                : theirError * (fault.Error / error),
                like.Theirs
            );
        }

        if (cause is not null && !isNoise)
        {
            causes[at] = cause with
            {
                Cause = cause.Cause == Cause.DerivativeValue ? cause.Cause : first.Cause,
                Party = isShared ? null : Party.Custodian,
                Nature = Nature.Error,
                Exception = first.Exception,
                Detail =
                    cause.Party == Party.Custodian && !first.IsOfPrice
                        ? cause.Detail
                        : Finding.AllOf(cause.Detail?.Part<PricesDiffer>(), first.Detail),
                Evidence = [.. cause.Evidence.Union(first.Evidence)],
            };
        }
    }

    private bool IsShared(Position theirs, Misvaluation fault, PositionCause? cause, decimal error, decimal noise)
    {
        if (fault.Cause == Cause.CorporateAction)
        {
            return cause is null;
        }

        if (fault is { IsOfRate: true, Detail: RateOffMarket rates } && theirs.Rows.Any(row => row.Rate is not null))
        {
            return theirs.Rows.Any(row =>
                row.Currency == fault.Row.Currency
                && row.Rate is { } rate
                && !evidence.Tolerances.IsNear(rate.Value, rates.Market)
            );
        }

        // The walk counts each step at the manager's rate, which need not be ours.
        var theirError = error - (cause?.Amount ?? 0);
        var isOursAlone = cause is { Cause: Cause.StatedValue, Party: Party.Custodian };
        return !isOursAlone && Math.Abs(theirError) > noise + evidence.Tolerances.FixingLimit(error);
    }
}
