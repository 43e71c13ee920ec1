using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>A portfolio's value by one party, with what it lacks.</summary>
/// <param name="Value">The sum of what there is, in base currency.</param>
/// <param name="Missing">Open accounts of which the party says nothing. They count as zero.</param>
/// <param name="Unvalued">Accounts with quantities but no value.</param>
/// <param name="Origins">The rows behind it: the first of each account.</param>
internal sealed record Valuation(
    Money Value,
    IReadOnlyList<AccountId> Missing,
    IReadOnlyList<AccountId> Unvalued,
    IReadOnlyList<Origin> Origins
)
{
    public bool IsWhole => Missing.Count == 0 && Unvalued.Count == 0;

    public static Valuation Sum(IReadOnlyList<Valuation> parts, Currency currency) =>
        new(
            Money.Sum(parts.Select(part => part.Value), currency),
            [.. parts.SelectMany(part => part.Missing)],
            [.. parts.SelectMany(part => part.Unvalued)],
            [.. parts.SelectMany(part => part.Origins)]
        );
}
