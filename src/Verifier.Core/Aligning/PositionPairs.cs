using System.Globalization;
using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

internal sealed record PositionPair(Position Ours, Position Theirs, AlignmentKind Kind);

/// <summary>
/// Finds one holding under two codes, among those that only one side has. A wrong pair would hide two missing
/// positions, so none is made where either side has a rival. Each pair is taken out of the two lists.
/// </summary>
internal sealed class PositionPairs(List<Position> ours, List<Position> theirs)
{
    // Two bonds of one issuer can share a name and a round face amount, but seldom the value too.
    private const decimal NearValue = 0.05m;

    // A bond's value is all that is left to go by where its face differs by a factor.
    private const decimal NearValueOfABond = 0.01m;

    // Figures with this many digits between them do not agree by chance.
    private const int DigitsBeyondChance = 7;

    public List<PositionPair> Found { get; } = [];

    public bool AreAnyLeft => ours.Count > 0 && theirs.Count > 0;

    public PositionPairs ByCodes(AccountHoldings? ourFile, AccountHoldings? theirFile)
    {
        IEnumerable<string> CodesOf(Position position, AccountHoldings? file) =>
            (file?.OtherCodesOf(position.Security) ?? [])
                .Prepend(position.Security.Code)
                .Select(code => code.ToUpperInvariant());

        Take(
            AlignmentKind.SharedIdentifier,
            one => CodesOf(one, ourFile),
            one => CodesOf(one, theirFile),
            (our, their) => !HaveOtherIsins(our, their) && !AreOtherListings(our, their)
        );
        Take(AlignmentKind.CodeInside, one => Isins.In(one.Security.Code), (_, _) => true);

        // Many countries number their securities alike, so a national number is no proof between two ISINs.
        IEnumerable<string> NumbersOf(Position position, AccountHoldings? file) =>
            CodesOf(position, file).Select(Isins.NationalNumberOf).OfType<string>();

        Take(
            AlignmentKind.CodeInside,
            one => NumbersOf(one, ourFile),
            one => NumbersOf(one, theirFile),
            (our, their) =>
                !HaveOtherIsins(our, their)
                && !AreOtherListings(our, their)
                && CodesOf(our, ourFile)
                    .Concat(CodesOf(their, theirFile))
                    .Any(code => Isins.In(code) is not null || code[0] == '0')
        );
        return this;
    }

    public PositionPairs AsBefore(IReadOnlyDictionary<SecurityId, SecurityId> theirCodes)
    {
        Take<SecurityId>(
            AlignmentKind.PairedEarlier,
            our => theirCodes.TryGetValue(our.Security, out var code) ? [code] : [],
            their => [their.Security],
            (_, _) => true
        );
        return this;
    }

    /// <summary>The values may lie apart by the share <paramref name="nearValue"/>.</summary>
    public PositionPairs ByName(decimal nearValue = NearValue)
    {
        var names = new Dictionary<Position, string>();
        Likeness? Named(Position position, decimal? quantity, decimal? price)
        {
            if (!names.TryGetValue(position, out var name))
            {
                name = names[position] = SecurityNames.KeyOf(
                    position.First.Name.Length > 0 ? position.First.Name : position.Security.Code
                );
            }

            return name.Length > 0 ? new Likeness(name, quantity, price) : null;
        }

        bool Fit(Position our, Position their) => AreAlike(our, their, nearValue);
        static bool IsCounted(Position position) => position.Quantity is not (null or 0);

        Take(
            AlignmentKind.Name,
            one => IsCounted(one) && one.UnitPrice is not null ? Named(one, one.Quantity, one.UnitPrice) : null,
            Fit
        );
        Take(AlignmentKind.Name, one => IsCounted(one) ? Named(one, one.Quantity, null) : null, Fit);

        // One company may be listed in two currencies, with the same number of shares in each.
        Take(
            AlignmentKind.Name,
            one =>
                IsCounted(one) && Named(one, one.Quantity, null) is { } likeness
                    ? likeness with
                    {
                        Currency = one.First.Currency,
                    }
                    : null,
            Fit
        );
        Take(AlignmentKind.Name, one => Named(one, null, null), DifferOnlyInCounting);

        // One side may put words of its own before or after the name, as in "Buy-back commitment Alder 4% 2031".
        IEnumerable<Likeness> Whole(Position one) =>
            IsCounted(one) && Named(one, one.Quantity, null) is { } likeness ? [likeness] : [];
        static IEnumerable<Likeness> Parts(Position one) =>
            SecurityNames.KeysOfParts(one.First.Name).Select(part => new Likeness(part, one.Quantity, null));

        Take(AlignmentKind.Name, Parts, Whole, Fit);
        Take(AlignmentKind.Name, Whole, Parts, Fit);
        return this;
    }

    public PositionPairs ByFigures()
    {
        static Likeness? Of(decimal? quantity, decimal? figure) =>
            figure is null or 0 || quantity == 0 ? null : new("", quantity, figure);

        Take(
            AlignmentKind.Figures,
            one => one.Quantity is null ? null : Of(one.Quantity, one.UnitPrice),
            (our, their) => AreAlike(our, their, NearValue) && IsBeyondChance(our, their, our.Quantity, our.UnitPrice)
        );
        Take(
            AlignmentKind.Figures,
            one => one.Quantity is null ? null : Of(one.Quantity, one.Value),
            (our, their) => AreAlike(our, their, NearValue) && IsBeyondChance(our, their, our.Quantity, our.Value)
        );
        Take(
            AlignmentKind.Figures,
            one => Of(null, one.Value),
            (our, their) =>
                (our.Quantity is null || their.Quantity is null) && IsBeyondChance(our, their, null, our.Value)
        );
        return this;
    }

    private static bool HaveOtherIsins(Position ours, Position theirs) =>
        Isins.In(ours.Security.Code) is { } our && Isins.In(theirs.Security.Code) is { } their && our != their;

    // A short code may be another company's on another exchange, which neither the name nor the figures then bear out.
    private static bool AreOtherListings(Position ours, Position theirs) =>
        !SecurityNames.MayBeOneIssuer(ours.First.Name, theirs.First.Name)
        && (ours.IsInAnotherCurrencyThan(theirs) || AreApart(ours.UnitValue, theirs.UnitValue, NearValue))
        && !(ours.IsBond || theirs.IsBond);

    private static bool AreAlike(Position ours, Position theirs, decimal nearValue) =>
        !AreApart(ours.Value, theirs.Value, nearValue) && !ours.IsInAnotherCurrencyThan(theirs);

    private static bool AreApart(decimal? ours, decimal? theirs, decimal share) =>
        ours is { } our && theirs is { } their && Math.Abs(our - their) > Math.Abs(their) * share;

    // A side gives no quantity, or a bond's face has a factor in it on one side only.
    private static bool DifferOnlyInCounting(Position ours, Position theirs)
    {
        if (ours.Value is null || theirs.Value is null)
        {
            return false;
        }

        var isUncounted = ours.Quantity is null || theirs.Quantity is null;
        return isUncounted
            ? AreAlike(ours, theirs, NearValue)
            : (ours.IsBond || theirs.IsBond) && AreAlike(ours, theirs, NearValueOfABond);
    }

    // Two holdings of a round million at par are common, so round figures need names that allow it.
    private static bool IsBeyondChance(Position ours, Position theirs, decimal? quantity, decimal? figure) =>
        SecurityNames.MayBeOneIssuer(ours.First.Name, theirs.First.Name)
        || DigitsOf(quantity) + DigitsOf(figure) >= DigitsBeyondChance;

    private static int DigitsOf(decimal? figure) =>
        figure is { } known
            ? Math.Abs(known)
                .ToString(CultureInfo.InvariantCulture)
                .Replace(".", "", StringComparison.Ordinal)
                .Trim('0')
                .Length
            : 0;

    // Parties may class one named holding differently, but an accrual is never a holding, and a bond is no deposit of
    // the same size.
    private static bool AreOfOtherKinds(Position ours, Position theirs)
    {
        var (our, their) = (ours.First.AssetClass, theirs.First.AssetClass);
        if (our == their || !AssetClasses.IsStandard(our) || !AssetClasses.IsStandard(their))
        {
            return false;
        }

        var name = SecurityNames.KeyOf(ours.First.Name);
        var haveOneName = name.Length > 0 && name == SecurityNames.KeyOf(theirs.First.Name);
        return our == AssetClasses.Accrual || their == AssetClasses.Accrual || !haveOneName;
    }

    private void Take<TKey>(AlignmentKind kind, Func<Position, TKey?> keyOf, Func<Position, Position, bool> fits)
        where TKey : class
    {
        IEnumerable<TKey> KeysOf(Position position) => keyOf(position) is { } key ? [key] : [];
        Take(kind, KeysOf, KeysOf, fits);
    }

    private void Take<TKey>(
        AlignmentKind kind,
        Func<Position, IEnumerable<TKey>> ourKeys,
        Func<Position, IEnumerable<TKey>> theirKeys,
        Func<Position, Position, bool> fits
    )
        where TKey : class
    {
        if (!AreAnyLeft)
        {
            return;
        }

        var theirsByKey = SoleHolders(theirs, theirKeys);
        var isByCode =
            kind is AlignmentKind.SharedIdentifier or AlignmentKind.CodeInside or AlignmentKind.PairedEarlier;
        var taken = new HashSet<Position>();
        foreach (var (key, our) in SoleHolders(ours, ourKeys))
        {
            if (
                our is null
                || theirsByKey.GetValueOrDefault(key) is not { } their
                || taken.Contains(our)
                || taken.Contains(their)
            )
            {
                continue;
            }

            if (fits(our, their) && (isByCode || !AreOfOtherKinds(our, their)))
            {
                Found.Add(new PositionPair(our, their, kind));
                taken.Add(our);
                taken.Add(their);
            }
        }

        ours.RemoveAll(taken.Contains);
        theirs.RemoveAll(taken.Contains);
    }

    /// <summary>Each key with the one position that has it, or with none if several have.</summary>
    private static Dictionary<TKey, Position?> SoleHolders<TKey>(
        List<Position> positions,
        Func<Position, IEnumerable<TKey>> keysOf
    )
        where TKey : class
    {
        var holders = new Dictionary<TKey, Position?>();
        foreach (var position in positions)
        {
            foreach (var key in keysOf(position))
            {
                holders[key] = holders.TryGetValue(key, out var other) && other != position ? null : position;
            }
        }

        return holders;
    }

    private sealed record Likeness(string Name, decimal? Quantity, decimal? PriceOrValue, Currency? Currency = null);
}
