using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Joins two sides' holdings in one account, and explains only the positions that differ.</summary>
internal sealed class AccountMatcher
{
    private readonly PortfolioId portfolio;
    private readonly AccountId account;
    private readonly AccountEvidence evidence;
    private readonly QuantityCauses quantities;
    private readonly PositionWalk walk;

    public AccountMatcher(PortfolioId portfolio, AccountId account, AccountEvidence evidence)
    {
        this.portfolio = portfolio;
        this.account = account;
        this.evidence = evidence;
        quantities = new QuantityCauses(evidence);
        walk = new PositionWalk(evidence, quantities);
    }

    public IEnumerable<PositionDifference> Differences()
    {
        using var ourSide = evidence.Ours;
        using var theirSide = evidence.Theirs;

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
            var detail = new OtherIdentifier(theirs.First.Security);
            yield return Difference(ours, theirs, [new(Cause.Identifier, ours.Value - theirs.Value, null, detail, [])]);
        }
    }

    private static PositionCause Rounded(PositionCause cause) =>
        cause with
        {
            Amount = cause.Amount is { } amount ? Rounding.To(amount, 2) : null,
        };

    private IEnumerable<(Position? Ours, Position? Theirs)> Unlike(List<(Position Ours, Position Theirs)> renamed)
    {
        using var ours = new PositionIndex(evidence.Ours.Now);
        using var theirs = new PositionIndex(evidence.Theirs.Now);
        var onlyOurs = new List<Position>();
        foreach (var security in ours.SecuritiesUnlike(theirs))
        {
            if (!theirs.Holds(security))
            {
                onlyOurs.Add(ours.Find(security)!);
            }
            else if (Differ(ours, theirs, security))
            {
                yield return (ours.Find(security), theirs.Find(security));
            }
        }

        var notOurs = theirs.SecuritiesUnlike(ours).Where(security => !ours.Holds(security));
        List<Position> onlyTheirs = [.. notOurs.Select(security => theirs.Find(security)!)];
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

    private bool Differ(PositionIndex ours, PositionIndex theirs, int security) =>
        ours.ValueOf(security) - theirs.ValueOf(security) is { } difference
            ? !evidence.Tolerances.IsRounding(difference)
            : ours.QuantityOf(security) != theirs.QuantityOf(security);

    private bool Matters(Position position) =>
        position.Value is { } value && !evidence.HasQuantitiesOnly
            ? !evidence.Tolerances.IsRounding(value)
            : position.Quantity != 0;

    private bool Matters(PositionCause cause) =>
        evidence.HasQuantitiesOnly || cause.Amount is not { } amount || !evidence.Tolerances.IsRounding(amount);

    private IReadOnlyList<PositionCause> Explain(Position? ours, Position? theirs)
    {
        var causes = (ours, theirs) switch
        {
            (not null, not null) => walk.From(theirs, to: ours),
            (not null, null) => Explain(new OneSidedPosition(evidence, account, ours, Party.Custodian)),
            _ => Explain(new OneSidedPosition(evidence, account, theirs!, Party.Manager)),
        };
        if (causes is [var only])
        {
            return [Rounded(only)];
        }

        // Parts that are each only rounding may add up to more, and the largest then speaks for them.
        var beyondRounding = causes.FindAll(Matters);
        var told =
            beyondRounding.Count > 0
                ? beyondRounding
                : causes.OrderByDescending(cause => Math.Abs(cause.Amount ?? 0)).Take(1);
        return [.. told.Select(Rounded)];
    }

    private List<PositionCause> Explain(OneSidedPosition oneSided)
    {
        if (CauseRules.TryName(oneSided) is { } named)
        {
            return [named];
        }

        var (position, missing) = (oneSided.Position, new HeldByOneSide(oneSided.HeldBy));
        if (position.Quantity is not { } quantity || quantity == 0)
        {
            return [new(Cause.MissingPosition, oneSided.Amount, null, missing, [])];
        }

        // The quantity's own causes may show who is wrong, or that a trade has yet to settle.
        var parts =
            oneSided.HeldBy == Party.Custodian
                ? quantities.Split(position, ours: quantity, theirs: 0, position.UnitValue)
                : quantities.Split(position, ours: 0, theirs: quantity, position.UnitValue);
        return parts.ConvertAll(part =>
            part.Cause == Cause.UnsettledTrade
                ? part
                : part with
                {
                    Cause = Cause.MissingPosition,
                    Detail = Finding.AllOf(missing, part.Detail),
                }
        );
    }

    private PositionDifference Difference(Position? ours, Position? theirs, IReadOnlyList<PositionCause> causes)
    {
        var name = ours is { First.Name.Length: > 0 } ? ours.First.Name : theirs?.First.Name;
        var security = (ours ?? theirs)!.First.Security;
        return new PositionDifference(
            portfolio,
            account,
            security,
            name ?? "",
            ours?.Rows ?? [],
            theirs?.Rows ?? [],
            causes
        );
    }
}

[StoredAs("held-by-one-side", "held_by")]
internal sealed record HeldByOneSide(Party HeldBy) : Finding;

[StoredAs("other-identifier", "their_security")]
internal sealed record OtherIdentifier(SecurityId TheirSecurity) : Finding;
