using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>Lines of cash, and of amounts that are still to be received or paid.</summary>
internal static class CashLines
{
    // No company has one of these in its name.
    private static readonly string[] NamesOfBalances =
    [
        "current account",
        "call account",
        "bank account",
        "cash account",
        "margin account",
        "overnight deposit",
        "bank deposit",
        "bank balance",
        "cash balance",
        "cash at bank",
    ];

    /// <summary>Money-market paper may be classed as cash, but it has a price and is compared as a security.</summary>
    public static bool IsOne(Position position) =>
        (AssetClasses.IsMoney(position.First.AssetClass, position.Security.Code) || IsNamedAsABalance(position.First))
        && (position.First.AssetClass == AssetClasses.Accrual || position.Rows.All(HasNoPriceOfItsOwn));

    /// <summary>The line's amount in its own currency. None for a foreign line that has only a value.</summary>
    public static decimal? LocalAmountOf(HoldingsRow row, Currency baseCurrency)
    {
        if (row.Quantity is { } quantity and not 0 && row.Price is not (null or 0))
        {
            return (quantity * (row.Price ?? 1) * row.PriceFactor) + (row.Accrued?.Amount ?? 0);
        }

        if (row.Rate?.Value is { } rate and not 0)
        {
            return row.Value?.Amount / rate;
        }

        var isInBase = !row.Currency.IsGiven || row.Currency == baseCurrency;
        return isInBase ? row.Value?.Amount : row.Quantity;
    }

    /// <summary>The line as so many units of its currency, so that lines of any sort add up.</summary>
    public static HoldingsRow AsCash(HoldingsRow row, decimal amount) =>
        row with
        {
            AssetClass = AssetClasses.Cash,
            Quantity = amount,
            Price = 1,
            PriceFactor = 1,
            Accrued = null,
        };

    private static bool IsNamedAsABalance(HoldingsRow row) =>
        !AssetClasses.IsStandard(row.AssetClass)
        && Array.Exists(NamesOfBalances, name => row.Name.Contains(name, StringComparison.OrdinalIgnoreCase));

    private static bool HasNoPriceOfItsOwn(HoldingsRow row) =>
        row.Price is null or 0 || row.Price * row.PriceFactor == 1;
}
