using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Rules;

internal sealed record Exclusion(string Reason, Condition When);

internal sealed record FactorRule(Condition When, decimal Factor);

/// <summary>Country factors that bring market-cap weights towards GDP weights.</summary>
/// <param name="Cap">The largest factor.</param>
/// <param name="ResetMonth">The factors are fixed on this month's first day, from data one month older.</param>
/// <param name="Supranational">The bonds that count under their currency's country.</param>
/// <param name="CurrencyCountries">That country, by currency.</param>
/// <param name="SharedCurrency">Supranationals in this currency are a country of their own, with a share of its area's
/// GDP.</param>
internal sealed record GdpWeighting(
    decimal Cap,
    int ResetMonth,
    Condition Supranational,
    IReadOnlyDictionary<string, string> CurrencyCountries,
    string? SharedCurrency
);

/// <summary>
/// A share of the index. Its members are weighted by market cap times the first factor that applies, or their country's
/// GDP factor.
/// </summary>
internal sealed record IndexPart(
    string Name,
    decimal SharePct,
    Condition Where,
    IReadOnlyList<FactorRule> Factors,
    GdpWeighting? Gdp
)
{
    public IEnumerable<Condition> Conditions =>
        [.. Factors.Select(rule => rule.When), Where, Gdp?.Supranational ?? Condition.Never];
}

/// <summary>How a benchmark's weights follow from a provider's constituents.</summary>
internal sealed record IndexRules(string Name, IReadOnlyList<Exclusion> Exclusions, IReadOnlyList<IndexPart> Parts)
{
    public IEnumerable<FactSpec> Reads
    {
        get
        {
            var conditions = Exclusions.Select(one => one.When).Concat(Parts.SelectMany(part => part.Conditions));
            return conditions.SelectMany(condition => condition.Reads).Distinct();
        }
    }

    /// <summary>A constituent's part and listed factor, or the reason that it is out.</summary>
    /// <exception cref="RefusalException">A cell that would decide it is empty or not understood.</exception>
    public (IndexPart? Part, decimal Factor, Placement Why) Place(Fact constituent)
    {
        // Any exclusion that applies is enough, so doubt about an earlier one does not matter.
        if (FirstThatApplies(Exclusions, one => one.When, constituent, orderMatters: false) is { } exclusion)
        {
            return (null, 0, new Excluded(exclusion.Reason));
        }

        if (FirstThatApplies(Parts, one => one.Where, constituent, orderMatters: true) is not { } part)
        {
            return (null, 0, new InNoPart());
        }

        if (part.Factors.Count == 0)
        {
            return (part, 1, new ByMarketCap());
        }

        var rule = FirstThatApplies(part.Factors, one => one.When, constituent, orderMatters: true);
        return rule is null ? (null, 0, new NoFactorApplies()) : (part, rule.Factor, new ByFactor(rule.When));
    }

    private static T? FirstThatApplies<T>(
        IEnumerable<T> choices,
        Func<T, Condition> condition,
        Fact constituent,
        bool orderMatters
    )
        where T : class
    {
        string? doubtful = null;
        foreach (var choice in choices)
        {
            var answer = condition(choice).Of(constituent);
            if (answer.IsYes && (doubtful is null || !orderMatters))
            {
                return choice;
            }

            doubtful ??= answer.MissingColumn;
        }

        return doubtful is null
            ? null
            : throw constituent.Refuse(
                doubtful,
                new CannotPlace(constituent.Security, doubtful, constituent.Text(doubtful))
            );
    }
}

internal sealed record CannotPlace(string Security, string Column, string Cell) : Objection;
