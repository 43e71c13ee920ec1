using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Both parties' trades in one security, or both parties' income from it.</summary>
internal sealed record TradedSecurity(
    SecurityId OurCode,
    SecurityId TheirCode,
    List<Transaction> Ours,
    List<Transaction> Theirs,
    bool IsIncome
)
{
    /// <summary>The manager counts it with a pool factor or an index ratio in the quantity.</summary>
    public bool IsInOtherUnits { get; init; }

    /// <summary>The cause of a difference in its closing quantities.</summary>
    public PositionCause? Miscounted { get; init; }
}

/// <summary>
/// Says whether a security's transactions differ, what happened, and who is wrong. One instance serves one account.
/// </summary>
internal sealed class TradeJudge(AccountId account, AccountEvidence evidence, TradeLists lists, MatchingTerms terms)
{
    private readonly ILookup<string, IncomeLine> income = terms
        .Known(account)
        .Income.ToLookup(line => Isins.WholeOf(line.Security));
    private readonly ILookup<string, ExceptionItem> lastMonth = terms
        .Ids.EarlierIn(account)
        .ToLookup(last => Isins.WholeOf(last.Security));

    /// <summary>Null if they agree, or differ only by putting an earlier month right.</summary>
    public TradeDifference? Judge(TradedSecurity traded)
    {
        if (traded.Ours.Count + traded.Theirs.Count == 0)
        {
            return null;
        }

        var (our, their) = (Latest(evidence.Ours, traded.OurCode), Latest(evidence.Theirs, traded.TheirCode));
        var position = our ?? their;
        var detail = FiguresOf(traded, position);
        var rate = evidence.IsBase(detail.Currency)
            ? 1
            : evidence.MarketRate(detail.Currency)?.Rate.Value ?? position?.Rate ?? 1;
        var isCashAlike = evidence.Tolerances.IsRounding(detail.CashApart() * rate);
        var hasAFactor =
            traded.IsInOtherUnits || (position?.IsBond == true && our?.First.PriceFactor != their?.First.PriceFactor);
        var isQuantityAlike =
            detail.QuantityApart() == 0 || (hasAFactor && isCashAlike && detail.OurCash is not (null or 0));
        if ((isCashAlike && isQuantityAlike) || IsInAPool(traded, our, their) || Mends(traded, detail, rate))
        {
            return null;
        }

        var size = isCashAlike ? detail.QuantityApart() * position?.UnitValue : detail.CashApart() * rate;
        var difference = new TradeDifference(account, traded.OurCode, traded.Ours, traded.Theirs, detail)
        {
            Name = position?.First.Name ?? "",
            Size = Rounding.To(Math.Abs(size ?? 0), 2),
        };
        return traded.IsIncome ? OfIncome(traded, difference, rate) : OfTrades(traded, difference);
    }

    private static Position? Latest(PartyHoldings side, SecurityId security) =>
        side.AtClose(security) ?? side.LastMonth(security);

    private TransactionsDiffer FiguresOf(TradedSecurity traded, Position? position)
    {
        var moving = traded
            .Ours.Concat(traded.Theirs)
            .Where(trade => trade.Cash?.Amount != 0 && (trade.Cash is not null || trade.IsTrade || trade.IsIncome))
            .ToList();
        var currencies = moving.Select(trade => trade.Currency).Where(currency => currency.IsGiven).Distinct().ToList();
        var hasCash = currencies.Count <= 1 && moving.TrueForAll(trade => trade.Cash is not null);
        decimal? CashOf(List<Transaction> trades) => hasCash ? trades.Sum(trade => trade.Cash?.Amount ?? 0) : null;
        static decimal QuantityOf(List<Transaction> trades) =>
            trades.Where(trade => trade.IsTrade).Sum(trade => trade.Quantity);
        var currency = currencies.FirstOrDefault()
            ?? (position?.First.Currency is { IsGiven: true } own ? own : evidence.BaseCurrency);
        return new(
            traded.IsIncome,
            QuantityOf(traded.Ours),
            QuantityOf(traded.Theirs),
            currency,
            CashOf(traded.Ours),
            CashOf(traded.Theirs)
        );
    }

    // The parties may show a derivative as other legs, and their cash under other codes.
    private static bool IsInAPool(TradedSecurity traded, Position? our, Position? their)
    {
        var isOnOneSide = traded.Ours.Count == 0 || traded.Theirs.Count == 0;
        var row = (our ?? their)?.First;
        return isOnOneSide
            && (
                row is null
                    ? traded.Ours.Concat(traded.Theirs).All(trade => trade.IsExchange && !trade.IsFreeDelivery)
                    : AssetClasses.IsMoney(row.AssetClass, row.Security.Code)
                        || (row.AssetClass == AssetClasses.Derivative && (our is null || their is null))
            );
    }

    private bool Mends(TradedSecurity traded, TransactionsDiffer now, decimal rate)
    {
        bool Undoes(decimal? cash) =>
            cash is { } then && evidence.Tolerances.IsRounding((Math.Abs(then) - Math.Abs(now.CashApart())) * rate);
        bool IsMendedBy(ExceptionItem last) =>
            last.Detail?.Part<TransactionsDiffer>() is { } then
                ? then.IsIncome == now.IsIncome
                    && then.QuantityApart() == -now.QuantityApart()
                    && (then.QuantityApart() != 0 || Undoes(then.CashApart()))
            : traded.IsIncome
                ? last.Cause is Cause.IncomeMissing or Cause.IncomeAmount
                    && (
                        Undoes(last.Cash ?? last.Detail?.Part<MovementNotListed>()?.Amount)
                        || last.Detail is AccruedFellWithoutCoupon
                    )
            : last.Cause.IsOfQuantity() && traded.Miscounted is null && !RollMisses(traded);
        return lastMonth[Isins.WholeOf(traded.OurCode)]
            .Concat(lastMonth[Isins.WholeOf(traded.TheirCode)])
            .Any(IsMendedBy);
    }

    private bool RollMisses(TradedSecurity traded) =>
        Misses(evidence.Ours, traded.OurCode) || Misses(evidence.Theirs, traded.TheirCode);

    private static bool Misses(PartyHoldings side, SecurityId security) =>
        side.Now is not null
        && side.RolledQuantity(security) is { } rolled
        && rolled != (side.AtClose(security) is { } held ? held.Quantity ?? rolled : 0);

    private TradeDifference? OfIncome(TradedSecurity traded, TradeDifference difference, decimal rate)
    {
        var (lines, apart) = (income[Isins.WholeOf(traded.OurCode)].ToList(), difference.Detail.CashApart());
        bool IsIt(decimal? amount) => evidence.Tolerances.IsRounding((apart - (amount ?? 0)) * rate);
        decimal? CashIn(IEnumerable<Transaction> trades, SecurityId code) =>
            trades.Where(trade => trade.IsIncome && trade.Security == code).Sum(trade => trade.Cash?.Amount);

        // One side books income on the ex-date, and the other when it is paid.
        var wasBookedLastMonth = IsIt(
            CashIn(lists.Theirs.UnsettledAtOpening, traded.TheirCode)
                - CashIn(lists.Ours.UnsettledAtOpening, traded.OurCode)
        );
        decimal? Unpaid(List<Transaction> trades) =>
            trades.Where(trade => trade.SettleDate > lists.Period.Closing).Sum(trade => trade.Cash?.Amount);
        if (
            wasBookedLastMonth
            || (lines.Exists(line => line.Status == IncomeStatus.Awaited) && IsIt(-lines.Sum(line => line.Receivable)))
        )
        {
            return null;
        }

        if (lines.Find(line => line.Status is IncomeStatus.Differs or IncomeStatus.InCashOnly) is { } wrong)
        {
            return difference with { Cause = wrong.Cause, Exception = wrong.IdIn(terms.Ids), IsKnownOtherwise = true };
        }

        Party? party =
            lines.Count > 0
            && lines.TrueForAll(line => line.Status is IncomeStatus.Agreed or IncomeStatus.Mended)
            && traded.Ours.Count > 0
                ? Party.Manager
                : null;
        return difference with
        {
            Cause = traded.Ours.Count > 0 && traded.Theirs.Count > 0 ? Cause.IncomeAmount : Cause.IncomeMissing,
            Party = party,
            Proof = party is null ? null : new EventBearsOutCustodian(),
            Exception = TradeDifference.IdOf(terms.Ids, party, account, traded.OurCode, isIncome: true),
            MayBeTiming =
                (traded.Ours.Count == 0 || traded.Theirs.Count == 0)
                && IsIt(Unpaid(traded.Ours) - Unpaid(traded.Theirs)),
        };
    }

    private TradeDifference OfTrades(TradedSecurity traded, TradeDifference difference)
    {
        if (traded.Miscounted is { } known)
        {
            return difference with { Cause = known.Cause, Exception = known.Exception, IsKnownOtherwise = true };
        }

        // With equal holdings, the side whose transactions do not lead to its own is wrong.
        var (ourOrders, theirOrders) = (NettedTrades.OrdersIn(traded.Ours), NettedTrades.OrdersIn(traded.Theirs));
        var apart = difference.Detail.QuantityApart();
        var party =
            apart == 0
                ? null
                : AccountEvidence.OnlyOne(
                    Misses(evidence.Ours, traded.OurCode),
                    Misses(evidence.Theirs, traded.TheirCode) && !traded.IsInOtherUnits
                );
        var isDoubled =
            apart != 0
            && (
                TradeRule.Doubled(apart, traded.Ours, traded.Theirs)
                ?? TradeRule.Doubled(-apart, traded.Theirs, traded.Ours)
            )
                is not null;
        var isLacking = ourOrders.Count != theirOrders.Count || traded.Ours.Count == 0 || traded.Theirs.Count == 0;
        return difference with
        {
            Cause =
                isDoubled ? Cause.TradeDuplicate
                : isLacking ? Cause.TradeMissing
                : Cause.TradeTerms,
            Party = party,
            Proof = party is { } wrong ? new TransactionsMissHolding(wrong) : null,
            Exception =
                party == Party.Custodian
                    ? terms.Ids.Of(Topic.Quantity, party, account.Code, traded.OurCode.Code)
                    : TradeDifference.IdOf(terms.Ids, party, account, traded.OurCode, isIncome: false),
        };
    }
}

[StoredAs("event-bears-out-custodian")]
internal sealed record EventBearsOutCustodian : Finding;

[StoredAs("transactions-miss-holding", "party")]
internal sealed record TransactionsMissHolding(Party Party) : Finding;
