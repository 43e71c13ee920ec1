using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>
/// One way in which a custodian's row misses its own arithmetic, the market's rate or the market's price.
/// </summary>
/// <param name="Account">Whose row.</param>
/// <param name="Row">As its file has it.</param>
/// <param name="Cause">What is wrong with it.</param>
/// <param name="Error">By how much that overstates its value, in base currency.</param>
/// <param name="Noise">How far the manager may be from the right value in this respect, and still be right.</param>
/// <param name="Detail">The two figures.</param>
internal sealed record Misvaluation(
    AccountId Account,
    HoldingsRow Row,
    Cause Cause,
    decimal Error,
    decimal Noise,
    Finding Detail
)
{
    /// <summary>The market's row.</summary>
    public IReadOnlyList<Origin> Evidence { get; init; } = [];

    /// <summary>What is at stake, where the value is nearly right and the row is not.</summary>
    public decimal? Stake { get; init; }

    /// <summary>The file has no column for accrued income, and this may be a dividend inside the value.</summary>
    public bool MayBeAccrued { get; init; }

    /// <summary>The id of the exception that it is a part of.</summary>
    public string Exception { get; init; } = "";

    public bool IsOfRate => Cause.IsOfRate();

    public bool IsOfPrice => Cause.IsOfPrice();

    public decimal Size => Math.Abs(Stake ?? Error);
}

/// <summary>A custodian's row beside the market's figures, as the workbook lists it.</summary>
internal sealed record PriceTest(
    AccountId Account,
    HoldingsRow Row,
    decimal? MarketPrice,
    decimal? MarketRate,
    decimal Error,
    bool MissesItsArithmetic,
    IReadOnlyList<Origin> Evidence
);

[StoredAs("rate-off-market", "rate", "market")]
internal sealed record RateOffMarket(decimal Rate, decimal Market) : Finding;

[StoredAs("price-off-market", "price", "market")]
internal sealed record PriceOffMarket(decimal Price, decimal Market) : Finding;

[StoredAs("row-does-not-multiply-out", "party", "stated", "product")]
internal sealed record RowDoesNotMultiplyOut(Party Party, decimal Stated, decimal Product) : Finding;
