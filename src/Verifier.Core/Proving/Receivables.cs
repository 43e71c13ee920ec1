using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>
/// Income that an account's closing holdings show as still to be received, and that no transaction has booked.
/// </summary>
internal sealed class Receivables
{
    // A coupon goes ex-dividend some days before all of it has accrued.
    private const decimal NearlyAll = 0.9m;

    private static readonly string[] WordsForIncome = ["div", "income", "interest", "coupon", "utbytte", "rente"];

    private readonly AccountMonth month;
    private readonly Currency baseCurrency;
    private readonly List<HoldingsRow> lines;
    private readonly List<Transaction> unpaid;
    private readonly Dictionary<Currency, decimal> claimed = [];
    private readonly Dictionary<SecurityId, decimal> claimedOf = [];

    public Receivables(AccountMonth month, IEnumerable<Transaction> unsettled, Currency baseCurrency)
    {
        (this.month, this.baseCurrency) = (month, baseCurrency);
        unpaid = [.. unsettled.Where(trade => trade.IsIncome)];
        var now = month.Side.Now;
        lines = now is null
            ? []
            : [.. now.RowsOf(AssetClasses.Accrual), .. now.RowsOf(AssetClasses.Cash).Where(IsOfIncome)];
    }

    /// <summary>
    /// How much of what is <paramref name="wanted"/> they have: on a line, in the position, or in a line for all.
    /// </summary>
    public (decimal Amount, IEnumerable<Origin> Rows) Claim(IncomeLine income, decimal wanted, decimal slack)
    {
        var position = month.Closing(income.Security);
        var own = lines.FindAll(line => line.Currency.Or(baseCurrency) == income.Currency && Names(line, income));
        var inside = InsideOf(position, income, wanted, slack);
        var booked = unpaid
            .Where(trade => month.LeadOf(trade.Security) == income.Security)
            .Sum(trade => trade.Cash?.Amount ?? 0);
        var left = own.Sum(AmountOf) + inside - booked - claimedOf.GetValueOrDefault(income.Security);
        if (left * Math.Sign(wanted) > slack)
        {
            claimedOf[income.Security] = claimedOf.GetValueOrDefault(income.Security) + left;
            return (left, own.Select(line => line.Origin).Concat(inside == 0 ? [] : position?.Origins ?? []));
        }

        var pooled = lines.FindAll(line =>
            line.Currency.Or(baseCurrency) == income.Currency && IsOfIncome(line) && !NamesAnySecurity(line)
        );
        var inThePool = unpaid.Where(trade =>
            trade.Currency.Or(baseCurrency) == income.Currency && !lines.Exists(line => HasCode(line, trade.Security))
        );
        var unclaimed =
            pooled.Sum(AmountOf)
            - inThePool.Sum(trade => trade.Cash?.Amount ?? 0)
            - claimed.GetValueOrDefault(income.Currency);
        if (
            pooled.Count == 0
            || !(income.PayDate is null || income.PayDate > month.Period.Closing)
            || unclaimed < wanted - slack
        )
        {
            return (0, []);
        }

        claimed[income.Currency] = claimed.GetValueOrDefault(income.Currency) + wanted;
        return (wanted, pooled.Select(line => line.Origin));
    }

    private static bool IsOfIncome(HoldingsRow line) =>
        Array.Exists(WordsForIncome, word =>
            $"{line.Security} {line.Name}".Contains(word, StringComparison.OrdinalIgnoreCase)
        );

    private static string[] WordsOf(HoldingsRow line) => line.Security.Code.Split(['-', ' ', '_', ':']);

    private static bool HasCode(HoldingsRow line, SecurityId security) =>
        line.Security == security || WordsOf(line).Contains(security.Code);

    private static bool Names(HoldingsRow line, IncomeLine income) =>
        HasCode(line, income.Security)
        || (income.Name.Length > 0 && line.Name.EndsWith($" {income.Name}", StringComparison.OrdinalIgnoreCase));

    private bool NamesAnySecurity(HoldingsRow line) =>
        WordsOf(line)
            .Any(word =>
                Isins.IsShaped(word)
                || (word != line.Security.Code && month.Latest(new SecurityId(word)) is { IsCash: false })
            );

    private decimal InsideOf(Position? position, IncomeLine income, decimal wanted, decimal slack)
    {
        // A bond's accrued interest is the next coupon's, unless it still has all of this one.
        if (position is null || position.IsBond)
        {
            var hasItAll = position?.Accrued * Math.Sign(wanted) >= Math.Abs(income.Due ?? 0) * NearlyAll;
            return hasItAll && !income.IsLeastDue && !(income.PayDate <= month.Period.Closing) ? wanted : 0;
        }

        var hidden =
            position.Rate == 0
                ? null
                : (position.Value / (position.Rate ?? 1)) - (position.Quantity * position.UnitPrice);
        var rounding =
            slack
            + (
                position.Rate is > 0 and var rate
                    ? position.RoundingAllowance(rate) / rate
                    : position.RoundingAllowance(1)
            );
        return position.Accrued
            ?? (
                hidden is { } amount && Math.Abs(amount - wanted) <= rounding && Math.Abs(wanted) > rounding
                    ? wanted
                    : 0
            );
    }

    private decimal AmountOf(HoldingsRow line) => CashLines.LocalAmountOf(line, baseCurrency) ?? 0;
}
