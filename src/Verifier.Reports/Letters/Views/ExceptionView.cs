using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Proving;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>An error, an open item or a reversal, as the letter tells it.</summary>
internal sealed class ExceptionView(ExceptionItem item, Edition edition)
{
    public string Id => item.Id;

    public PortfolioId Portfolio => item.Portfolio;

    public AccountId Account => item.Account;

    /// <summary>The identifier, where it is of one security and says more than the name does.</summary>
    public string Security => item.Security.Code == Name || item.Cause == Cause.CashGap ? "" : item.Security.Code;

    /// <summary>Of its security, or of the largest of several.</summary>
    public string Name => item.Name.Length > 0 ? item.Name : item.Security.Code;

    public int Count => item.Count;

    /// <summary>For a flow.</summary>
    public LocalDate? Date => item.Date;

    /// <summary>Whether it is a flow that was booked in this month.</summary>
    public bool IsOfThisMonth => Date?.ToYearMonth() == edition.Findings.Month;

    public Cause Cause => item.Cause;

    public Nature Nature => item.Nature;

    public Blame? Party => item.Party;

    public decimal Size => item.Size;

    public decimal? EffectBp => item.EffectBp;

    public string LocalCurrency => item.Currency.Code;

    /// <summary>The two sides' quantities, prices, rates or amounts: whichever the cause is about.</summary>
    public decimal? Ours => item.Ours;

    public decimal? Theirs => item.Theirs;

    /// <summary>Whether the custodian's own transactions show it, and not the comparison.</summary>
    public bool IsInOwnBooks =>
        item.Detail is MovementWithoutFlow
        || (
            item.Detail?.Part<QuantityDoesNotRoll>()
            ?? (Finding?)item.Detail?.Part<CashDoesNotRoll>()
            ?? item.Detail?.Part<QuantityUnaccounted>()
        )
            is not null;

    /// <summary>The market's price or rate, where that shows who is wrong.</summary>
    public decimal? Market =>
        item.Cause == Cause.StatedValue
            ? null
            : item.Detail?.Part<PriceOffMarket>()?.Market
                ?? item.Detail?.Part<MarketsPrice>()?.Price
                ?? item.Detail?.Part<RateOffMarket>()?.Market
                ?? item.Detail?.Part<RatesAgainstMarket>()?.Market;

    /// <summary>For income that the custodian has wrong, in its own currency.</summary>
    public decimal? Due => item.Detail?.Part<IncomeDiffers>()?.Due;

    public decimal? Booked => item.Detail?.Part<IncomeDiffers>()?.Booked;

    /// <summary>
    /// Whether only a fall in accrued interest shows it, so that its amount is the least that it can be.
    /// </summary>
    public bool IsAtLeast => item.Detail is AccruedFellWithoutCoupon;

    /// <summary>Whether the money came or went as it should, and only the custodian's transactions lack it.</summary>
    public bool IsUnlisted => item.Detail?.Part<MovementNotListed>() is not null;

    public bool IsAgainstBank => item.Detail is CashMissesStatement;

    /// <summary>The custodian's word for a transfer that it booked as something else.</summary>
    public string? BookedAs => item.Detail?.Part<FlowBookedAs>()?.Type;

    /// <summary>Whether it is of the quoted return itself, and in no value or flow.</summary>
    public bool IsOfTheReturn => ExceptionIds.TopicOf(item.Id) == Topic.Return;

    /// <summary>Whether it runs through a whole file.</summary>
    public bool IsFileWide => ExceptionIds.TopicOf(item.Id) == Topic.File;

    /// <summary>The month in which it was first found, if that is an earlier one.</summary>
    public YearMonth? Since =>
        ExceptionIds.MonthOf(item.Id) is { } first && first < edition.Findings.Month ? first : null;

    /// <summary>The providers that are sent a query about it.</summary>
    public IReadOnlyList<string> Asked => [.. item.WhoCanAnswer().Where(edition.Addressed.Contains)];

    /// <summary>Those that could answer, but have no address in the fund file.</summary>
    public IReadOnlyList<string> ToAsk => [.. item.WhoCanAnswer().Except(Asked)];

    /// <summary>Whether a reviewer has put another nature or party in place of the files'.</summary>
    public bool IsOverruled =>
        BreakTracker.NoteThatHolds(edition.ReviewOf(item)) is { Nature: not null } or { Party: not null };
}
