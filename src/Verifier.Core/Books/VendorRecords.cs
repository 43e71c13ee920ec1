using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>A vendor's clean price in local currency, before any pool factor or index ratio.</summary>
internal sealed record MarketPrice(
    LocalDate Date,
    SecurityId Security,
    decimal Price,
    Currency Currency,
    decimal? Factor,
    Origin Origin
) : IDatedRecord
{
    public object?[] Figures() => [Date, Security, Price, Currency, Factor];
}

internal enum EventType
{
    Dividend,
    Coupon,
    Split,
}

/// <summary>
/// An event on its ex-date. The rate is gross local cash for one unit or, for a split, new units for one old.
/// </summary>
internal sealed record MarketEvent(
    LocalDate Date,
    SecurityId Security,
    EventType Type,
    decimal Rate,
    LocalDate? PayDate,
    Currency Currency,
    decimal? TaxPct,
    Origin Origin
) : IDatedRecord
{
    public object?[] Figures() => [Date, Security, Type, Rate, PayDate, Currency, TaxPct];
}
