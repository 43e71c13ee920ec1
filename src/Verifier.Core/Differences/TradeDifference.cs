using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>One party's transactions in an account.</summary>
/// <param name="OfTheMonth">By trade date, with those that were booked late.</param>
/// <param name="UnsettledAtOpening">Last month's that were still to settle.</param>
/// <param name="ListsIncome">False for a party that may leave all income out of its files.</param>
internal sealed record TradeList(
    IReadOnlyList<Transaction> OfTheMonth,
    IReadOnlyList<Transaction> UnsettledAtOpening,
    bool ListsIncome
);

/// <summary>Both parties' transactions, over the days that both have in the month.</summary>
internal sealed record TradeLists(TradeList Ours, TradeList Theirs, ValuationPeriod Period);

/// <summary>A security whose trades, or whose income, differ between the parties' transactions, net.</summary>
/// <param name="Account">Which.</param>
/// <param name="Security">The custodian's code, or else the manager's.</param>
/// <param name="Ours">The custodian's rows.</param>
/// <param name="Theirs">The manager's.</param>
/// <param name="Detail">Each side's net quantity and cash.</param>
internal sealed record TradeDifference(
    AccountId Account,
    SecurityId Security,
    IReadOnlyList<Transaction> Ours,
    IReadOnlyList<Transaction> Theirs,
    TransactionsDiffer Detail
)
{
    public string Name { get; init; } = "";

    /// <summary>In base currency.</summary>
    public decimal Size { get; init; }

    public Cause Cause { get; init; }

    public Party? Party { get; init; }

    /// <summary>What shows the party to be wrong.</summary>
    public Finding? Proof { get; init; }

    public string Exception { get; init; } = "";

    /// <summary>Whether its exception is found anyway, in the positions or by the proof of income.</summary>
    public bool IsKnownOtherwise { get; init; }

    /// <summary>
    /// Income that one side has booked and the other may book when it is paid. It counts only if it shows in the cash.
    /// </summary>
    public bool MayBeTiming { get; init; }

    public IEnumerable<Origin> Evidence => Ours.Concat(Theirs).Select(trade => trade.Origin);

    public static string IdOf(ExceptionIds ids, Party? party, AccountId account, SecurityId security, bool isIncome) =>
        ids.Of(Topic.Trade, party, account.Code, security.Code, isIncome ? Topic.Income.Code() : "");
}

/// <summary>The cash is left out where a side lacks it, or has it in another currency.</summary>
[StoredAs("transactions-differ", "is_income", "our_quantity", "their_quantity", "currency", "our_cash", "their_cash")]
internal sealed record TransactionsDiffer(
    bool IsIncome,
    decimal OurQuantity,
    decimal TheirQuantity,
    Currency Currency,
    decimal? OurCash,
    decimal? TheirCash
) : Finding
{
    public decimal QuantityApart() => OurQuantity - TheirQuantity;

    public decimal CashApart() => (OurCash - TheirCash) ?? 0;
}
