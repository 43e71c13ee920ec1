using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>
/// Two positions whose prices differ. The amount is that step's part of the difference, ours less theirs.
/// </summary>
internal sealed record PriceDifference(AccountEvidence Evidence, Position Ours, Position Theirs, decimal Amount)
{
    public SecurityId Security => Ours.First.Security;

    public decimal OurPrice => Ours.UnitPrice ?? 1;

    public decimal TheirPrice => Theirs.UnitPrice ?? 1;

    /// <summary>Whether the two are prices of a security in one currency, so that their sizes say something.</summary>
    public bool AreComparable => !Ours.IsCash && !Ours.IsInAnotherCurrencyThan(Theirs);

    public PricesDiffer Prices => new(Quote(Ours), Quote(Theirs));

    public static QuotedPrice Quote(Position position)
    {
        var price = position.UnitPrice ?? 1;
        var factor = position.First.PriceFactor;
        return position.Rows is [{ Price: { } shown }]
            ? new QuotedPrice(shown, factor)
            : new QuotedPrice(factor is 0 or 1 ? price : price / factor, factor);
    }
}

/// <summary>A price as its file shows it, before the factor.</summary>
[StoredAs("quoted-price", "price", "factor")]
internal sealed record QuotedPrice(decimal Price, decimal Factor) : Finding;

[StoredAs("prices-differ", "ours", "theirs")]
internal sealed record PricesDiffer(QuotedPrice Ours, QuotedPrice Theirs) : Finding;
