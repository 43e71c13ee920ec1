using Verifier.Core.Books;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Positions;

/// <summary>One <paramref name="Unit"/> costs <paramref name="Rate"/> of <paramref name="Quoted"/>.</summary>
internal sealed record QuotedRate(string Unit, string Quoted, decimal Rate);

/// <summary>A price without a currency is in per cent of the face amount.</summary>
internal sealed record QuotedPrice(decimal Value, string? Currency);

/// <summary>One security's balance as stated. An amount may be given in several currencies.</summary>
internal sealed record Balance(int Line, string Security, string Name, decimal Quantity, QuantityType Type)
{
    public string? SubAccount { get; init; }

    public string? Denomination { get; init; }

    /// <summary>The CFI code of ISO 10962.</summary>
    public string? Classification { get; init; }

    /// <summary>The part of the face amount that is not yet repaid.</summary>
    public decimal? CurrentFactor { get; init; }

    public decimal? ContractSize { get; init; }

    public required IReadOnlyList<QuotedPrice> Prices { get; init; }

    public required IReadOnlyList<StatedAmount> Values { get; init; }

    public required IReadOnlyList<StatedAmount> Accrued { get; init; }

    public required IReadOnlyList<QuotedRate> Rates { get; init; }

    public QuotedPrice? Price =>
        Prices.FirstOrDefault(price => price.Currency == Denomination) ?? (Prices.Count > 0 ? Prices[0] : null);

    public decimal PriceFactor =>
        (Price is { Currency: null } ? 0.01m : 1)
        * Type switch
        {
            QuantityType.Face => CurrentFactor ?? 1,
            QuantityType.Units => ContractSize ?? 1,
            _ => 1,
        };

    public string AssetClass =>
        Classification switch
        {
            ['E', ..] => AssetClasses.Equity,
            ['D', ..] => AssetClasses.Bond,
            ['C', ..] => AssetClasses.Fund,
            ['O' or 'F' or 'S' or 'H' or 'J', ..] => AssetClasses.Derivative,
            _ => Type == QuantityType.Units ? "" : AssetClasses.Bond,
        };

    /// <summary>The stated rate, or else the one that the two values imply.</summary>
    public decimal? Rate(string from, string to)
    {
        const int Decimals = 14;
        if (from == to)
        {
            return 1;
        }

        var stated = Rates.FirstOrDefault(rate => rate.Unit == from && rate.Quoted == to && rate.Rate > 0);
        var inverse = Rates.FirstOrDefault(rate => rate.Unit == to && rate.Quoted == from && rate.Rate > 0);
        var implied = Stated(Values, from) is { } local and not 0 ? Stated(Values, to) / local : null;
        if (stated is not null)
        {
            return stated.Rate;
        }

        var derived = (1 / inverse?.Rate) ?? implied;
        return derived > 0 ? Math.Round(derived.Value, Decimals) : null;
    }

    public decimal? ValueIn(string currency) => In(Values, currency);

    /// <summary>Zero where none is stated, and null where it cannot be told in this currency.</summary>
    public decimal? AccruedIn(string currency) => Accrued.All(money => money.Amount == 0) ? 0 : In(Accrued, currency);

    public bool SaysTheSameAs(Balance other) =>
        (SubAccount, Security, Quantity, Price) == (other.SubAccount, other.Security, other.Quantity, other.Price)
        && Values.SequenceEqual(other.Values)
        && Accrued.SequenceEqual(other.Accrued)
        && Rates.SequenceEqual(other.Rates);

    private static decimal? Stated(IReadOnlyList<StatedAmount> amounts, string currency) =>
        amounts.FirstOrDefault(money => money.Currency == currency)?.Amount;

    private decimal? In(IReadOnlyList<StatedAmount> amounts, string currency)
    {
        if (Stated(amounts, currency) is { } stated)
        {
            return stated;
        }

        var converted = amounts
            .Select(money => money.Amount * Rate(money.Currency, currency))
            .FirstOrDefault(amount => amount is not null);
        return converted is null ? null : Math.Round(converted.Value, 2, MidpointRounding.AwayFromZero);
    }
}
