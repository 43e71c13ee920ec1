using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;

namespace Verifier.Tests.Core.Proving;

internal enum Slip
{
    Price,
    StalePrice,
    PriceInPence,
    Rate,
    InvertedRate,
    StatedValue,
    IncomeMissing,
    IncomeShort,
    CashGap,
    FlowLeftOut,
    FlowAsIncome,
    TradeTwice,
    TradeLeftOut,
    TradeAmount,
    TradeUnlisted,
    Quantity,
    SplitMissed,
    Fee,
}

/// <summary>An error that is made in June.</summary>
/// <param name="Slip">Of which kind.</param>
/// <param name="Party">In whose books.</param>
/// <param name="Share">Its size as a share of what it is made in, where the kind does not fix that.</param>
/// <param name="IsMended">Whether July's books put it right.</param>
internal sealed record Plant(Slip Slip, Blame Party, decimal Share, bool IsMended)
{
    /// <summary>The security that it is made in, or whose currency's cash.</summary>
    public int At { get; init; }

    public bool IsOfAFlow => Slip is Slip.FlowLeftOut or Slip.FlowAsIncome;

    public bool IsOfATrade => Slip is Slip.TradeTwice or Slip.TradeLeftOut or Slip.TradeAmount or Slip.TradeUnlisted;

    public Cause Cause =>
        Slip switch
        {
            Slip.Price => Cause.Price,
            Slip.StalePrice => Cause.StalePrice,
            Slip.PriceInPence => Cause.PriceScale,
            Slip.Rate => Cause.FxRate,
            Slip.InvertedRate => Cause.FxInverted,
            Slip.StatedValue => Cause.StatedValue,
            Slip.IncomeMissing => Cause.IncomeMissing,
            Slip.IncomeShort => Cause.IncomeAmount,
            Slip.CashGap => Cause.CashGap,
            Slip.FlowLeftOut or Slip.FlowAsIncome => Cause.FlowMissing,
            Slip.TradeTwice => Cause.TradeDuplicate,
            Slip.TradeLeftOut or Slip.TradeUnlisted => Cause.TradeMissing,
            Slip.TradeAmount => Cause.TradeTerms,
            Slip.Quantity => Cause.Quantity,
            Slip.SplitMissed => Cause.CorporateAction,
            _ => Cause.Expense,
        };

    /// <summary>
    /// Whether the files can show who made it. Nothing does for a trade that is whole in one party's books.
    /// </summary>
    public bool CanBeProved =>
        Slip is not (Slip.TradeLeftOut or Slip.TradeAmount or Slip.Fee)
        && (Slip, Party) is not (Slip.CashGap, Blame.Manager);

    public bool IsIn(Party party) => Party == Blame.Both || Party == ExceptionItem.BlameOf(party);

    /// <summary>
    /// A trade that both have wrong alike leaves no trace, and a fee is in both books if it was paid.
    /// </summary>
    public Plant Possible() =>
        this with
        {
            Party =
                Slip == Slip.Fee ? Blame.Both
                : IsOfATrade && Party == Blame.Both ? Blame.Custodian
                : Party,
        };

    public override string ToString() => $"{Slip} by {Party} in {At}, {Share:0.####}{(IsMended ? ", mended" : "")}";
}
