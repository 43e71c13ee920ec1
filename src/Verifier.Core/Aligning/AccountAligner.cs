using System.Runtime.InteropServices;
using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>What all of a close's accounts are aligned with.</summary>
internal sealed record AligningTerms(Currency BaseCurrency, Tolerances Tolerances, FileHabits Habits, AlignmentLog Log)
{
    public ILookup<AccountId, CodePair> HandedOn { get; init; } =
        Array.Empty<CodePair>().ToLookup(pair => pair.Account);
}

/// <summary>
/// Shows the two sides' holdings in one account alike, and changes neither total. Positions that are the same on both
/// sides, as nearly all are in a tidy book, are passed over and never become objects.
/// </summary>
internal sealed class AccountAligner(AccountId account, PartyHoldings ours, PartyHoldings theirs, AligningTerms terms)
{
    private readonly CashPool cash = new(account, terms.BaseCurrency, terms.Tolerances, terms.Log);
    private readonly DerivativePool derivatives = new(account, ours, theirs, terms.Log);
    private readonly List<Position> onlyOurs = [];
    private readonly List<Position> onlyTheirs = [];
    private readonly List<Position> ourAccruals = [];
    private readonly List<Position> theirAccruals = [];
    private readonly List<LikePosition> keptApart = [];
    private readonly Dictionary<string, int> unlikeByClass = [];

    // Without values, or without the other side, there is nothing to net.
    private bool CanNet => ours.Now?.Value is not null && theirs.Now?.Value is not null;

    /// <summary>Securities come first, and cash last.</summary>
    public IEnumerable<LikePosition> Align()
    {
        var underOneCode = SortOut();
        var (ourParts, theirParts) = (new PartsOfASecurity(onlyOurs), new PartsOfASecurity(onlyTheirs));
        ourParts.Gather(IsSharedAndMiscounted);
        theirParts.Gather(IsSharedAndMiscounted);
        var (paired, oneSided) = new OneSidedPairing(account, ours, theirs, terms).Pair(
            onlyOurs,
            onlyTheirs,
            [.. ourParts.Joined, .. theirParts.Joined]
        );
        var likeTerms = new LikeTerms(account, ourAccruals, theirAccruals, terms);
        var mayBeInCash = !cash.IsEmpty || ourAccruals.Count + theirAccruals.Count > 0;

        var onBothSides = underOneCode
            .SelectMany(security => ThingsUnder(security, ourParts, theirParts))
            .Concat(paired);
        foreach (var like in onBothSides.Select(likeTerms.OnBothSides))
        {
            if (!mayBeInCash || !cash.Holds(like))
            {
                yield return like;
            }
        }

        oneSided = oneSided.ConvertAll(likeTerms.OnOneSide);
        likeTerms.OurLinesLeft.ToList().ForEach(line => cash.Add(line, null));
        likeTerms.TheirLinesLeft.ToList().ForEach(line => cash.Add(null, line));
        var hider = likeTerms.HidesAccruals;
        foreach (var like in oneSided.Concat(keptApart).Concat(derivatives.Compare()).Concat(cash.Net()))
        {
            yield return like with
            {
                HidesAccruals = hider,
            };
        }

        foreach (
            var netted in NettedTrades
                .Of(account, ours, Party.Custodian)
                .Concat(NettedTrades.Of(account, theirs, Party.Manager))
        )
        {
            terms.Log.Add(netted);
        }
    }

    /// <summary>The share of our rows of a class that the manager does not have just so.</summary>
    public decimal ShareUnlike(string assetClass) =>
        ours.Now?.CountOf(assetClass) is > 0 and var rows
            ? (decimal)unlikeByClass.GetValueOrDefault(assetClass) / rows
            : 0;

    /// <summary>Puts each unlike code in its pool or list, and gives the securities that both sides have.</summary>
    private List<int> SortOut()
    {
        var (our, their) = (ours.Index, theirs.Index);
        var otherCompanies = SharedCodes.OtherCompanies(ours, theirs);
        foreach (var security in otherCompanies)
        {
            KeepApart([Find(our, security)!], [Find(their, security)!], mayPair: false);
        }

        var underOneCode = new List<int>();
        var unlike = our.SecuritiesUnlike(their)
            .Concat(their.SecuritiesUnlike(our).Where(security => !our.Holds(security)));
        foreach (var security in unlike.Where(security => !otherCompanies.Contains(security)))
        {
            var ourClass = our.AssetClassOf(security);
            CollectionsMarshal.GetValueRefOrAddDefault(unlikeByClass, ourClass, out _)++;
            var isPlain = ourClass is AssetClasses.Equity or AssetClasses.Bond;
            var isOnBothSides = our.Holds(security) && their.Holds(security);
            var isSecurity =
                (isOnBothSides && (isPlain || !CanNet)) || !SortOut(Find(our, security), Find(their, security));
            if (isSecurity && Differ(security))
            {
                underOneCode.Add(security);
            }
        }

        return underOneCode;
    }

    private bool Differ(int security)
    {
        var (our, their) = (ours.Index, theirs.Index);
        var isOfOtherValue =
            our.ValueOf(security) - their.ValueOf(security) is { } apart && !terms.Tolerances.IsRounding(apart);
        return isOfOtherValue || our.QuantityOf(security) != their.QuantityOf(security);
    }

    private bool IsSharedAndMiscounted(string code)
    {
        var security = (ours.Now ?? theirs.Now)?.Symbols.Number(code) ?? Symbols.Empty;
        return ours.Index.Holds(security)
            && theirs.Index.Holds(security)
            && ours.Index.QuantityOf(security) != theirs.Index.QuantityOf(security);
    }

    /// <summary>False for a security that both sides have.</summary>
    private bool SortOut(Position? our, Position? their)
    {
        // A side that gives no class, or one of its own, is taken at the other's word.
        bool AreBoth(Func<Position, bool> isSo) =>
            new[] { our, their }.OfType<Position>().ToList() is var sides
            && sides.Exists(side => isSo(side))
            && sides.TrueForAll(side => isSo(side) || !AssetClasses.IsStandard(side.First.AssetClass));

        if (CanNet && AreBoth(side => side.Rows.All(row => row.AssetClass == AssetClasses.Derivative)))
        {
            derivatives.Add(our, their);
        }
        else if (CanNet && AreBoth(CashLines.IsOne))
        {
            AddCash(our, their);
        }
        else if (our is null || their is null)
        {
            (our is null ? onlyTheirs : onlyOurs).AddRange(SharedCodes.ThingsIn(our ?? their));
        }
        else
        {
            return false;
        }

        return true;
    }

    private void AddCash(Position? our, Position? their)
    {
        if ((our is null || their is null) && (our ?? their) is { IsCash: false } accrual)
        {
            (our is null ? theirAccruals : ourAccruals).Add(accrual);
        }
        else
        {
            cash.Add(our, their);
        }
    }

    private IEnumerable<LikePosition> ThingsUnder(int security, PartsOfASecurity ourParts, PartsOfASecurity theirParts)
    {
        var (our, their) = (Find(ours.Index, security)!, Find(theirs.Index, security)!);
        var (ourWhole, theirWhole) = (ourParts.WithItsParts(our), theirParts.WithItsParts(their));
        if ((ourWhole ?? theirWhole) is not null)
        {
            terms.Log.Add(Alignment.Of(account, AlignmentKind.CodeInside, ourWhole ?? our, theirWhole ?? their));
            return [new LikePosition(PositionKind.Security, ourWhole ?? our, theirWhole ?? their) { IsJoined = true }];
        }

        if (our.Rows.Count + their.Rows.Count > 2)
        {
            var (ourThings, theirThings) = (SharedCodes.ThingsIn(our), SharedCodes.ThingsIn(their));
            if (ourThings.Count + theirThings.Count > 2 && !AreTheSameInAll(our, their))
            {
                KeepApart(ourThings, theirThings, mayPair: true);
                return [];
            }
        }

        return [new LikePosition(PositionKind.Security, our, their)];
    }

    // One side may have as one line what the other has in parts with names of their own.
    private bool AreTheSameInAll(Position our, Position their) =>
        Math.Min(our.Rows.Count, their.Rows.Count) == 1
        && our.Quantity == their.Quantity
        && our.Value - their.Value is { } apart
        && Math.Abs(apart) <= terms.Tolerances.PriceLimit(their.Value ?? 0, their.First.AssetClass)
        && our.Rows.Concat(their.Rows).All(row => row.AssetClass != AssetClasses.Derivative);

    private void KeepApart(List<Position> ourThings, List<Position> theirThings, bool mayPair)
    {
        bool Fit(Position our, Position their) => mayPair && SharedCodes.AreOneThing(our.First, their.First);

        var things = new List<LikePosition>();
        foreach (var our in ourThings)
        {
            var their = theirThings.Find(other =>
                Fit(our, other) && SecurityNames.MayBeOneIssuer(our.First.Name, other.First.Name)
            );
            theirThings.RemoveAll(other => other == their);
            things.Add(new LikePosition(PositionKind.Security, our, their));
        }

        things.AddRange(theirThings.Select(their => new LikePosition(PositionKind.Security, null, their)));
        foreach (var thing in things)
        {
            terms.Log.Add(Alignment.Of(account, AlignmentKind.KeptApart, thing.Ours, thing.Theirs));
            if (CanNet && thing.Any.First.AssetClass == AssetClasses.Derivative)
            {
                derivatives.Add(thing.Ours, thing.Theirs);
            }
            else
            {
                keptApart.Add(thing with { IsKeptApart = true });
            }
        }
    }

    private Position? Find(PositionIndex side, int security) => terms.Habits.InUnits(side.Find(security));
}
