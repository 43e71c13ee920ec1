using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>What all of a close's accounts are matched with.</summary>
internal sealed record MatchingTerms(AligningTerms Aligning, ExceptionIds Ids)
{
    public Func<AccountId, KnownOfAccount> Known { get; init; } = _ => KnownOfAccount.Nothing;

    /// <summary>Null for two files alone.</summary>
    public ValuationProof? Valuation { get; init; }
}

/// <summary>What is known of an account before its positions are compared.</summary>
/// <param name="InCash">Flows that differ, cash that does not roll, and earlier months' differences.</param>
/// <param name="Income">What was due to it, and what the custodian booked.</param>
/// <param name="Splits">The market's, under the custodian's codes.</param>
internal sealed record KnownOfAccount(
    IReadOnlyList<CashLeg> InCash,
    IReadOnlyList<IncomeLine> Income,
    ILookup<SecurityId, MarketEvent> Splits
)
{
    public static KnownOfAccount Nothing { get; } =
        new([], [], Array.Empty<MarketEvent>().ToLookup(split => split.Security));
}
