using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>A row of a party's transactions. Its type is free text, of which the usual words are known.</summary>
internal sealed record Transaction(
    LocalDate TradeDate,
    LocalDate? SettleDate,
    AccountId Account,
    SecurityId Security,
    string Type,
    decimal Quantity,
    Currency Currency,
    Money? Cash,
    Origin Origin
)
{
    public bool IsSplit => HasType("split", "consolidation");

    public bool IsCorporateAction => IsSplit || HasType("corporate", "merger", "spin", "bonus", "conversion", "rights");

    public bool IsCancellation => HasType("cancel", "reversal", "storno");

    /// <summary>Securities that come or go against no payment.</summary>
    public bool IsFreeDelivery =>
        Quantity != 0
        && Cash?.Amount is null or 0
        && HasType("free", "transfer in", "transfer out", "in-kind", "in kind");

    /// <summary>Cash that the owner pays in or takes out.</summary>
    public bool IsOwnersCash =>
        Cash?.Amount is not (null or 0)
        && MovesOnlyCash
        && HasType("contribution", "withdrawal", "transfer in", "transfer out");

    /// <summary>A purchase or a sale, or the cancellation of one.</summary>
    public bool IsTrade =>
        Quantity != 0 && !IsCorporateAction && !IsFreeDelivery && !IsOwnersCash && !IsRepayment && !IsIncome && !IsFee;

    public bool IsPurchaseOrSale => HasType("buy", "sell", "purchase", "sale", "kjøp", "salg");

    public bool IsRepayment => HasType("maturity", "redemption", "paydown");

    /// <summary>
    /// A dividend, a coupon or interest in cash, or the tax that is withheld from it or given back. Senders have many
    /// codes for these, so whatever a security pays under an unknown one counts too.
    /// </summary>
    public bool IsIncome => IsNamedIncome || (Cash?.Amount > 0 && IsOfASecurity && IsUnnamedCash);

    /// <summary>Whether it names a security, and not a line of cash.</summary>
    public bool IsOfASecurity => Security.IsGiven && !AssetClasses.IsCash("", Security);

    /// <summary>Cash that moves under a word that is not known.</summary>
    public bool IsUnnamedCash =>
        MovesOnlyCash
        && Cash?.Amount is not (null or 0)
        && !(
            IsNamedIncome
            || IsFee
            || IsOwnersCash
            || IsRepayment
            || IsCorporateAction
            || IsCancellation
            || IsExchange
            || IsPurchaseOrSale
        );

    /// <summary>A dividend that was taken in shares, or spent on them at once.</summary>
    public bool IsIncomeInShares => !MovesOnlyCash && HasType("div", "scrip", "reinvest");

    public bool IsFee =>
        MovesOnlyCash && HasType("fee", "expense", "charge", "commission", "cost", "gebyr", "honorar", "omkostning");

    /// <summary>
    /// Cash that only changes its form or its place: an exchange of currency, margin, a deposit, a sweep.
    /// </summary>
    public bool IsExchange =>
        HasType(
            "fx",
            "exchange",
            "spot",
            "forward",
            "future",
            "swap",
            "option",
            "margin",
            "collateral",
            "deposit",
            "repo",
            "sweep",
            "transfer",
            "internal",
            "veksling"
        );

    /// <summary>A line of cash may have its amount as its quantity too.</summary>
    public bool MovesOnlyCash => Quantity == 0 || Quantity == Cash?.Amount;

    private bool IsNamedIncome =>
        MovesOnlyCash
        && !IsFee
        && (
            HasType(
                "div",
                "coupon",
                "interest",
                "income",
                "distribution",
                "withh",
                "wht",
                "utbytte",
                "kupong",
                "rente",
                "kildeskatt"
            ) || (Security.IsGiven && HasType("tax"))
        );

    /// <summary>
    /// Those that account for a difference in quantity, of either sign: all of them together, or else one alone.
    /// </summary>
    public static List<Transaction>? MakingUp(decimal difference, List<Transaction> candidates)
    {
        bool Fits(decimal quantity) => Math.Abs(quantity) == Math.Abs(difference);
        if (candidates.Count > 0 && Fits(candidates.Sum(trade => trade.Quantity)))
        {
            return candidates;
        }

        return candidates.Find(trade => Fits(trade.Quantity)) is { } single ? [single] : null;
    }

    /// <summary>
    /// What trades do to cash, in the position's currency. None if one lacks its amount or settles in another.
    /// </summary>
    public static decimal? CashOf(IEnumerable<Transaction> trades, Position position)
    {
        var currency = position.First.Currency;
        bool IsInIt(Transaction trade) => !trade.Currency.IsGiven || !currency.IsGiven || trade.Currency == currency;
        return trades.Aggregate((decimal?)0, (sum, trade) => sum + (IsInIt(trade) ? trade.Cash?.Amount : null));
    }

    private bool HasType(params string[] words) =>
        words.Any(word => Type.Contains(word, StringComparison.OrdinalIgnoreCase));
}
