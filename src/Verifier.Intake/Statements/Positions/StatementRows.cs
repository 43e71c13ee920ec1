using Verifier.Core.Books;
using Verifier.Formatting;

namespace Verifier.Intake.Statements.Positions;

/// <summary>Turns the pages of a file, of either standard, into rows of holdings.</summary>
internal sealed class StatementRows(StatementFaults faults, StatementContent content)
{
    private string? Currency => content.Currency;

    public static StatementContent From(
        IReadOnlyList<StatementPage> pages,
        string? baseCurrency,
        StatementFaults faults
    )
    {
        foreach (var page in pages.Where(page => page.IsChangesOnly))
        {
            faults.Add(
                page.Line,
                null,
                $"Only changes are told in {page.Title}.",
                "Ask the sender for a complete statement (COMP)."
            );
        }

        faults.RefuseIfAny();
        var values = pages.SelectMany(page => page.Balances).SelectMany(balance => balance.Values).ToList();
        var totals = pages
            .SelectMany(page => page.StatementTotals.Concat(page.PageTotals))
            .Select(stated => stated.Total);
        // The account's own currency is the one that every line is valued in.
        var own = values
            .Concat(totals)
            .CountBy(money => money.Currency)
            .OrderByDescending(count => count.Value)
            .FirstOrDefault()
            .Key;
        var content = new StatementContent(faults);
        var rows = new StatementRows(faults, content);
        if (values.Count > 0)
        {
            content.SetCurrency(baseCurrency ?? own, pages[0].Line);
        }

        var statements = Pagination.Statements(pages, faults);
        faults.RefuseIfAny();
        foreach (var statement in statements)
        {
            try
            {
                StatedTotals.Check(statement, faults);
                rows.Add(statement, baseCurrency ?? own);
            }
            catch (OverflowException)
            {
                throw faults.Fatal(statement[0].Line, $"The figures in {statement[0].Title} are too large to be real.");
            }
        }

        faults.RefuseIfAny();
        return content;
    }

    private void Add(IReadOnlyList<StatementPage> pages, string? currency)
    {
        var first = pages[0];
        var balances = pages.SelectMany(page => page.Balances).ToList();
        if (balances.Count == 0)
        {
            faults.Remark($"There are no holdings in {first.Title}.");
        }
        else if (first.IsOnSettlementBasis)
        {
            faults.Remark($"Only settled trades are in {first.Title}: its source should have basis: settlement.");
        }

        var unvalued = balances.FindAll(balance => balance is { Values: [], Quantity: not 0 });
        if (Currency is not null && unvalued is [var example, ..])
        {
            faults.Remark(
                $"There is no value for {Display.Count(unvalued.Count, "line")} in {first.Title}, "
                    + $"such as {example.Security} on line {example.Line}, so the account has none."
            );
        }

        // The standards leave open whether a value takes in accrued interest. A line that cannot tell follows those
        // that can.
        var told = balances.Select(balance => IncludesAccrued(balance, currency)).ToList();
        var usual = told.Contains(true) && !told.Contains(false);
        content.Rows.AddRange(balances.Select((balance, index) => Row(first, balance, currency, told[index] ?? usual)));
        var accruing = balances
            .Index()
            .Where(line => line.Item.Values.Count > 0 && line.Item.Accrued.Any(money => money.Amount != 0));
        foreach (var (isIncluded, count) in accruing.CountBy(line => told[line.Index] ?? usual))
        {
            faults.Remark(
                $"Accrued interest is {(isIncluded ? "already in" : "added to")} "
                    + $"the value of {Display.Count(count, "line")} in {first.Title}."
            );
        }
    }

    private StatementRow Row(StatementPage page, Balance balance, string? currency, bool includesAccrued)
    {
        if (HasTwoFiguresInOneCurrency(balance.Values) || HasTwoFiguresInOneCurrency(balance.Accrued))
        {
            faults.Add(balance.Line, null, $"{balance.Security} has two different amounts in the same currency.");
        }

        var local = LocalCurrency(balance, currency);
        var accrued = local is null || balance.Accrued.Count == 0 ? null : balance.AccruedIn(local);
        var rate = local is null || currency is null ? null : balance.Rate(local, currency);
        return new StatementRow(
            balance.Line,
            page.Date,
            balance.SubAccount ?? page.Account,
            balance.Security,
            balance.Name,
            balance.AssetClass,
            local ?? "",
            balance.Quantity,
            balance.Price?.Value,
            balance.PriceFactor,
            accrued,
            rate,
            Value(balance, includesAccrued)
        );
    }

    private decimal? Value(Balance balance, bool includesAccrued)
    {
        if (Currency is null || balance.Values.Count == 0)
        {
            return Currency is not null && balance.Quantity == 0 ? 0 : null;
        }

        var value = balance.ValueIn(Currency) + (includesAccrued ? 0 : balance.AccruedIn(Currency));
        if (value is null)
        {
            var stated = (balance.ValueIn(Currency) is null ? balance.Values : balance.Accrued)[0].Currency;
            faults.Add(
                balance.Line,
                null,
                $"{balance.Security} has an amount in {stated}, and no rate to {Currency}.",
                $"Ask the sender for values in {Currency}."
            );
        }

        return value;
    }

    private static bool HasTwoFiguresInOneCurrency(IReadOnlyList<StatedAmount> amounts) =>
        amounts.Count > 1 && amounts.Distinct().CountBy(money => money.Currency).Any(count => count.Value > 1);

    /// <summary>A price in per cent names no currency, so the line's other fields must.</summary>
    private static string? LocalCurrency(Balance balance, string? currency)
    {
        if ((balance.Price?.Currency ?? balance.Denomination) is { } stated)
        {
            return stated;
        }

        var ofAmounts = balance.Values.Concat(balance.Accrued).Select(money => money.Currency);
        var ofRates = balance.Rates.SelectMany(rate => (string[])[rate.Unit, rate.Quoted]);
        if (ofAmounts.Concat(ofRates).FirstOrDefault(other => other != currency) is { } foreign)
        {
            return foreign;
        }

        if (currency is null)
        {
            return null;
        }

        var needsNoRate =
            MultipliesOut(balance, currency, withAccrued: false) || MultipliesOut(balance, currency, withAccrued: true);
        return needsNoRate ? currency : null;
    }

    private static bool? IncludesAccrued(Balance balance, string? currency)
    {
        if (LocalCurrency(balance, currency) is not { } local)
        {
            return null;
        }

        var fitsWith = MultipliesOut(balance, local, withAccrued: true);
        var fitsWithout = MultipliesOut(balance, local, withAccrued: false);
        return fitsWith == fitsWithout ? null : fitsWith;
    }

    private static bool MultipliesOut(Balance balance, string local, bool withAccrued)
    {
        const decimal Cents = 0.02m;
        var size = balance.Quantity * balance.PriceFactor;
        var gap = balance.ValueIn(local) - (size * balance.Price?.Value) - (withAccrued ? balance.AccruedIn(local) : 0);
        return gap is { } known
            && Math.Abs(known) <= Cents + (Math.Abs(size) * HoldingsRow.HalfLastDecimal(balance.Price!.Value));
    }
}
