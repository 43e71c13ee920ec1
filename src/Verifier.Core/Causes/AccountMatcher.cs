using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Causes;

/// <summary>Joins two sides' holdings in one account, and explains only the positions that differ.</summary>
internal sealed class AccountMatcher(string portfolio, string account, Clues clues)
{
    private readonly QuantityCauses quantities = new(clues);
    private readonly RateCause rates = new(clues);

    public IEnumerable<PositionDifference> Differences()
    {
        using Side ourSide = clues.Ours, theirSide = clues.Theirs;
        // Cash comes last: what the unsettled trades did to it is known only once their securities are explained.
        List<(Position? Ours, Position? Theirs)> cash = [];
        List<(Position Ours, Position Theirs)> renamed = [];
        foreach (var (ours, theirs) in Unlike(renamed))
        {
            if ((ours ?? theirs)!.IsCash)
            {
                cash.Add((ours, theirs));
            }
            else
            {
                yield return Difference(ours, theirs, Explain(ours, theirs));
            }
        }

        foreach (var (ours, theirs) in cash)
        {
            yield return Difference(ours, theirs, Explain(ours, theirs));
        }

        foreach (var (ours, theirs) in renamed)
        {
            yield return Difference(ours, theirs, [Renamed(ours, theirs)]);
        }
    }

    private IEnumerable<(Position? Ours, Position? Theirs)> Unlike(List<(Position Ours, Position Theirs)> renamed)
    {
        using PositionIndex ours = new(clues.Ours.Now), theirs = new(clues.Theirs.Now);
        var onlyOurs = new List<Position>();
        foreach (var security in ours.SecuritiesUnlike(theirs))
        {
            if (!theirs.Holds(security))
            {
                onlyOurs.Add(ours.Find(security)!);
            }
            else if (ours.ValueOf(security) - theirs.ValueOf(security) is { } difference
                ? !clues.Tolerances.IsRounding(difference)
                : ours.QuantityOf(security) != theirs.QuantityOf(security))
            {
                yield return (ours.Find(security), theirs.Find(security));
            }
        }

        List<Position> onlyTheirs = [.. theirs.SecuritiesUnlike(ours).Where(security => !ours.Holds(security)).Select(security => theirs.Find(security)!)];
        renamed.AddRange(IdentifierPairs.TakeFrom(onlyOurs, onlyTheirs));
        foreach (var position in onlyOurs.Where(Matters))
        {
            yield return (position, null);
        }

        foreach (var position in onlyTheirs.Where(Matters))
        {
            yield return (null, position);
        }
    }

    private bool Matters(Position position) => position.Value is { } value && !QuantitiesOnly ? !clues.Tolerances.IsRounding(value) : position.Quantity != 0;

    private bool QuantitiesOnly => clues.Ours.Now is { Value: null } || clues.Theirs.Now is { Value: null };

    private IReadOnlyList<PositionCause> Explain(Position? ours, Position? theirs)
    {
        var causes = ours is not null && theirs is not null
            ? new PositionWalk(clues, quantities, rates).From(theirs, to: ours)
            : OneSided((ours ?? theirs)!, isOurs: ours is not null);
        if (causes is [var only])
        {
            return [Rounded(only)];
        }

        var beyondRounding = causes.Where(cause => QuantitiesOnly || cause.Amount is not { } amount || !clues.Tolerances.IsRounding(amount)).ToList();
        return [.. (beyondRounding.Count > 0 ? beyondRounding : causes.OrderByDescending(cause => Math.Abs(cause.Amount ?? 0)).Take(1))
            .Select(Rounded)];

        static PositionCause Rounded(PositionCause cause) => cause with { Amount = cause.Amount is { } amount ? Say.Round(amount, 2) : null };
    }

    private List<PositionCause> OneSided(Position position, bool isOurs)
    {
        var sign = isOurs ? 1 : -1;
        var (holder, other) = isOurs ? (Party.Custodian, Party.Manager) : (Party.Manager, Party.Custodian);
        var amount = sign * position.Value;
        if ((isOurs ? clues.Theirs : clues.Ours).Now is null)
        {
            return [new(Cause.MissingAccount, amount, other, $"The {other.Code()}'s files have nothing for account {account}.", [])];
        }

        if (position.First.AssetClass == AssetClasses.Accrual)
        {
            return [new(Cause.AccrualEstimate, amount, null, $"Only the {holder.Code()} carries this accrual.", [])];
        }

        var missing = $"Only the {holder.Code()} has this position.";
        return position.Quantity is { } quantity and not 0
            ? [.. quantities.Split(position, isOurs ? quantity : 0, isOurs ? 0 : quantity, position.Value / quantity).Select(cause =>
                cause.Cause == Cause.UnsettledTrade ? cause : cause with { Cause = Cause.MissingPosition, Detail = $"{missing} {cause.Detail}" })]
            : [new(Cause.MissingPosition, amount, null, missing, [])];
    }

    private static PositionCause Renamed(Position ours, Position theirs) =>
        new(Cause.Identifier, ours.Value - theirs.Value, null, $"The manager has the same holding as {theirs.First.Security}.", []);

    private PositionDifference Difference(Position? ours, Position? theirs, IReadOnlyList<PositionCause> causes)
    {
        var name = ours is { First.Name.Length: > 0 } ? ours.First.Name : theirs?.First.Name ?? "";
        return new PositionDifference(portfolio, account, (ours ?? theirs)!.First.Security, name, ours?.Lots ?? [], theirs?.Lots ?? [], causes);
    }
}
