using Verifier.Core.Facts;

namespace Verifier.Core.Indices;

internal sealed record Exclusion(string Reason, Condition When);

internal sealed record FactorRule(Condition When, decimal Factor);

/// <summary>Country factors that bring market-cap weights towards GDP weights.</summary>
/// <param name="Cap">The largest factor.</param>
/// <param name="ResetMonth">The factors are fixed on this month's first day, from data one month older.</param>
/// <param name="Supranational">The bonds that count under their currency's country.</param>
/// <param name="CurrencyCountries">That country, by currency.</param>
/// <param name="SharedCurrency">Supranationals in this currency are a country of their own, with a share of its area's GDP.</param>
internal sealed record GdpWeighting(
    decimal Cap, int ResetMonth, Condition Supranational, IReadOnlyDictionary<string, string> CurrencyCountries, string? SharedCurrency);

/// <summary>A share of the index. Its members are weighted by market cap times the first factor that applies, or their country's GDP factor.</summary>
internal sealed record IndexPart(string Name, decimal SharePct, Condition Where, IReadOnlyList<FactorRule> Factors, GdpWeighting? Gdp);

/// <summary>How a benchmark's weights follow from a provider's constituents.</summary>
internal sealed record IndexRules(string Name, IReadOnlyList<Exclusion> Exclusions, IReadOnlyList<IndexPart> Parts)
{
    public IEnumerable<FactSpec> Reads =>
        Exclusions.Select(one => one.When).Concat(Parts.SelectMany(part => part.Factors.Select(rule => rule.When).Append(part.Where).Append(part.Gdp?.Supranational ?? Condition.Never)))
            .SelectMany(condition => condition.Reads).Distinct();

    /// <summary>A constituent's part and listed factor, or the reason that it is out.</summary>
    /// <exception cref="RefusalException">A cell that would decide it is empty or not understood.</exception>
    public (IndexPart? Part, decimal Factor, string Why) Place(Fact constituent)
    {
        T? First<T>(IEnumerable<T> choices, Func<T, Condition> condition) where T : class
        {
            var answers = choices.Select(choice => (Choice: choice, Answer: condition(choice).Of(constituent))).ToList();
            var (found, doubt) = (answers.FindIndex(one => one.Answer.IsYes), answers.FindIndex(one => one.Answer.Lacks is not null));
            return doubt >= 0 && (found < 0 || (doubt < found && choices is not IEnumerable<Exclusion>))
                ? throw constituent.Refuse(answers[doubt].Answer.Lacks, Doubt(constituent, answers[doubt].Answer.Lacks!), "Correct it, or add its spelling under words in the rules.")
                : found < 0 ? null : answers[found].Choice;
        }

        return First(Exclusions, one => one.When) is { } exclusion ? (null, 0, exclusion.Reason)
            : First(Parts, one => one.Where) is not { } part ? (null, 0, "it belongs to no part of the index")
            : part.Factors.Count == 0 ? (part, 1, "")
            : First(part.Factors, rule => rule.When) is { } rule ? (part, rule.Factor, rule.When.ToString())
            : (null, 0, "no factor applies to it");
    }

    private static string Doubt(Fact constituent, string column) =>
        $"The rules need this column to place {constituent.Security}, and {(constituent.Text(column) is { Length: > 0 } text ? $"do not know \"{text}\"" : column == "country" ? "it is empty, absent, or neither a name nor a letter code" : "it is empty or absent")}.";
}
