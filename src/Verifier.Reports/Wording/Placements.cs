using Verifier.Core.Facts;
using Verifier.Core.Rules;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>Why a constituent has its weight in an index, in English.</summary>
internal static class Placements
{
    public static string Describe(Placement placement) =>
        placement switch
        {
            ByFactor it => string.Join("; or ", it.When.Alternatives.Select(Describe)),
            ByGdp it => $"{it.Country} has {Display.Fixed(it.Weights.GdpWeight * 100, 4)}% of GDP and "
                + $"{Display.Fixed(it.Weights.MarketWeight * 100, 4)}% of market cap; "
                + $"the cap is {Display.Number(it.Cap)}",
            Excluded it => it.Reason,
            InNoPart => "it belongs to no part of the index",
            NoFactorApplies => "no factor applies to it",
            CountryHadNoBonds it => $"{it.Country} had no bonds in the index when the factors were fixed",
            _ => "",
        };

    private static string Describe(IReadOnlyList<FactTest> tests) =>
        tests.Count == 0 ? "all" : string.Join(" and ", tests.Select(Describe));

    private static string Describe(FactTest test)
    {
        var wanted = test switch
        {
            { Words.Count: > 0 } => string.Join(" or ", test.Words),
            { Relation: Relation.From } => Display.Date(test.Date),
            _ => Display.Plain(test.Number),
        };
        return $"{test.Column} {test.Relation.Code().Replace('-', ' ')} {wanted}";
    }
}
