using Verifier.Core.Books;

namespace Verifier.Intake.Statements;

/// <summary>
/// A position in the standard columns of holdings. The value is in the statement's currency, with accrued interest.
/// </summary>
internal sealed record StatementRow(
    int Line,
    LocalDate Date,
    string Account,
    string Security,
    string Name,
    string AssetClass,
    string Currency,
    decimal? Quantity,
    decimal? Price,
    decimal PriceFactor,
    decimal? Accrued,
    decimal? Rate,
    decimal? Value
)
{
    public string Country { get; init; } = "";

    public static StatementRow OfCash(int line, LocalDate date, string account, string currency, decimal amount) =>
        new(
            line,
            date,
            account,
            $"CASH-{currency}",
            "Cash",
            AssetClasses.Cash,
            currency,
            amount,
            1,
            1,
            null,
            1,
            amount
        );

    /// <summary>
    /// For a contract whose size is not stated: the whole number that its figures show, or else no price, as for a
    /// future at its gain.
    /// </summary>
    public StatementRow WithItsContractSize()
    {
        var product = Quantity * Price * Rate;
        var size = product == 0 ? 0 : Value / product ?? 0;
        var isWholeNumber = size >= 0.99m && Math.Abs((Math.Round(size) / size) - 1) < 0.001m;
        return isWholeNumber ? this with { PriceFactor = Math.Round(size) } : this with { Price = null };
    }
}

internal sealed record StatedAmount(string Currency, decimal Amount);

/// <summary>A settled movement of a security. A receipt is positive, and what was paid for it negative.</summary>
internal sealed record Posting(int Line, string Account, string Security, LocalDate Settled, decimal Quantity)
{
    public LocalDate? Traded { get; init; }

    public string Type { get; init; } = "";

    public StatedAmount? Cash { get; init; }

    public string Reference { get; init; } = "";

    public bool IsReversal { get; init; }
}

/// <summary>A booked entry of a cash account. Money in is positive.</summary>
internal sealed record BankEntry(int Line, LocalDate Date, decimal Amount, string Reference);
