using NodaTime.Text;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

internal enum IncomeStatus
{
    /// <summary>It was booked as it was due.</summary>
    Agreed,

    /// <summary>It is not booked yet, but the holdings have it as a receivable.</summary>
    Awaited,

    /// <summary>It was not booked, or at another amount.</summary>
    Differs,

    /// <summary>It differed last month, and a late booking has put that right.</summary>
    Mended,

    /// <summary>The cash came, and the transactions do not have it.</summary>
    InCashOnly,

    /// <summary>It was booked, and no event says what was due.</summary>
    NoEvent,

    /// <summary>An event makes it due, but the custodian's files cannot show whether it came.</summary>
    NotShown,
}

/// <summary>One dividend or coupon in one account: what was due, and what the custodian booked.</summary>
/// <param name="Account">Which.</param>
/// <param name="Security">By the custodian's code.</param>
/// <param name="Date">The ex-date, or with no event the day of the booking or of the close.</param>
/// <param name="Currency">That of its amounts.</param>
/// <param name="Due">After tax. Null where nothing says what was due.</param>
internal sealed record IncomeLine(
    AccountId Account,
    SecurityId Security,
    LocalDate Date,
    Currency Currency,
    decimal? Due
)
{
    public string Name { get; init; } = "";

    public IncomeStatus Status { get; init; }

    public LocalDate? PayDate { get; init; }

    /// <summary>What was held on the day before the ex-date.</summary>
    public decimal? Quantity { get; init; }

    /// <summary>Gross, for one unit. Null with no event.</summary>
    public decimal? PerUnit { get; init; }

    public decimal? TaxPct { get; init; }

    /// <summary>With what earlier months booked of it.</summary>
    public decimal Booked { get; init; }

    /// <summary>What the holdings show as still to be received, beyond what is booked.</summary>
    public decimal Receivable { get; init; }

    /// <summary>To base currency, at the close.</summary>
    public decimal? Rate { get; init; }

    public IReadOnlyList<Origin> Evidence { get; init; } = [];

    /// <summary>
    /// Whether it is known only from a fall in accrued interest, and so is at least <see cref="Due"/>.
    /// </summary>
    public bool IsLeastDue => Due is not null && PerUnit is null;

    /// <summary>By how much the custodian has too much, in its own currency.</summary>
    public decimal Excess => Booked + Receivable - (Due ?? Booked);

    public decimal Error => Rounding.To(Excess * (Rate ?? 0), 2);

    /// <summary>What was due, or else what was booked, in base currency and without sign.</summary>
    public decimal Size => Math.Abs((Due ?? Booked) * (Rate ?? 0));

    public Cause Cause => Booked + Receivable == 0 ? Cause.IncomeMissing : Cause.IncomeAmount;

    public Finding Detail =>
        IsLeastDue
            ? new AccruedFellWithoutCoupon(Currency, Due ?? 0, Date)
            : new IncomeDiffers(Date, Currency, Due ?? 0, Booked + Receivable, TaxPct);

    /// <summary>What is only rounding, in its own currency.</summary>
    public decimal RoundingBy(Tolerances tolerances) => tolerances.Amount / (Rate is > 0 and var rate ? rate : 1);

    /// <summary>Whether the custodian has what was due, or at least that where no more is known.</summary>
    public bool IsAllThere(decimal slack) => Math.Abs(Excess) <= slack || (IsLeastDue && Excess * Due > 0);

    public string IdIn(ExceptionIds ids) =>
        ids.Of(Topic.Income, Party.Custodian, Account.Code, Security.Code, LocalDatePattern.Iso.Format(Date));
}

[StoredAs("income-differs", "ex_date", "currency", "due", "booked", "tax_pct")]
internal sealed record IncomeDiffers(LocalDate ExDate, Currency Currency, decimal Due, decimal Booked, decimal? TaxPct)
    : Finding;

[StoredAs("accrued-fell-without-coupon", "currency", "fall", "by")]
internal sealed record AccruedFellWithoutCoupon(Currency Currency, decimal Fall, LocalDate By) : Finding;
