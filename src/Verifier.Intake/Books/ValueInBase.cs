using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Layouts;
using Verifier.Intake.Proofs;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>
/// Makes every value one in base currency with its accrued interest, whatever the sender meant by a value. What the
/// sender meant is proved from the rows' own arithmetic, and holds for the whole file: one row that differs from the
/// rest is its sender's error.
/// </summary>
internal sealed class ValueInBase(Table table, HoldingTable holdings, SideFigures side, StatedCurrency stated)
{
    private readonly Layout layout = table.Layout;
    private readonly TableLog log = table.Log;
    private readonly Heading? heading = table[StandardColumns.Value].Headings is [var first, ..] ? first : null;

    private string? Currency => stated.IsMixed ? null : stated.Code ?? table.Request.BaseCurrency;

    public void Complete()
    {
        stated.Finish();
        if (layout.Rates == RateDirection.Implied)
        {
            ImpliedRates.Apply(holdings, side.LocalValueOf, valuesAreClean: layout.CleanValues == true);
        }

        if (
            stated is { Code: null, IsMixed: false }
            && RowEvidence.CurrencyOfRates(holdings, Currency) is (string currency, int line)
        )
        {
            stated.Accept(currency, $"the rates, which are 1 for {currency} and not for {Currency}", line);
        }

        if (side.HasLocalValues)
        {
            ValueFromLocal();
        }

        if (side.HasAccruedInBase)
        {
            holdings.Revise(WithLocalAccrued);
        }

        var evidence = new RowEvidence(holdings, Currency);
        ScaleProof.Check(table, evidence);
        if (ConvertIfLocal(evidence))
        {
            evidence = new RowEvidence(holdings, Currency);
        }

        AddAccruedIfClean(evidence);
        HoldAgainstNetAssets();
    }

    private void HoldAgainstNetAssets()
    {
        // The same figure on every account's rows may be the net assets of all the accounts together.
        if (
            side.StatedNetAssets.Values.Distinct().ToList() is [var common]
            && side.StatedNetAssets.Count > 1
            && NetAssets.Remark(common, holdings.Groups.Sum(group => group.Value), holdings.Count, "") is null
        )
        {
            return;
        }

        foreach (var ((date, account), netAssets) in side.StatedNetAssets)
        {
            var group = holdings.Groups.First(one => one.Date == date && one.Account.Code == holdings.Symbols[account]);
            if (NetAssets.Remark(netAssets, group.Value, group.Rows.Count, group.Account.Code) is { } remark)
            {
                log.Remark(remark);
            }
        }
    }

    private static PackedDecimal Cents(decimal? amount) =>
        PackedDecimal.Of(amount is { } known ? Rounding.To(known, 2) : null);

    private bool HeadingSays(params string[] words) =>
        words.Any(word => heading?.Key.Contains(word, StringComparison.Ordinal) == true);

    private decimal? RateOf(in Holding holding) =>
        holding.Rate.Value
        ?? (holding.Currency == Symbols.Empty || holdings.Symbols[holding.Currency] == Currency ? 1 : null);

    private void ValueFromLocal()
    {
        if (heading is null && AreQuantitiesWithoutRates())
        {
            return;
        }

        holdings.Revise(WithValueFromLocal);
        if (heading is null)
        {
            log.Remark("The values are the local ones, times each row's rate.");
            var notAtPar = holdings.Rates.FirstOrDefault(pair =>
                holdings.Symbols[pair.Currency] == Currency && Math.Abs((pair.Rate.Value ?? 1) - 1) > 0.001m
            );
            if (notAtPar.Rate.Value is { } rate)
            {
                log.Doubt(
                    null,
                    null,
                    $"{Currency} has the rate {Display.Number(rate)}, so the rates lead to another currency.",
                    "Name that one as the source's currency, or with --base."
                );
            }
        }
    }

    // With no currency and no rate, nothing shows what a local value is worth.
    private bool CanConvert(in Holding holding) =>
        holding.Rate.HasValue || (holding.Currency != Symbols.Empty && RateOf(holding) is not null);

    private bool AreQuantitiesWithoutRates()
    {
        var rows = Enumerable.Range(0, holdings.Count);
        if (rows.Any(row => holdings[row].Rate.HasValue) || rows.All(row => CanConvert(holdings[row])))
        {
            return false;
        }

        return rows.All(row => holdings[row].Quantity.HasValue);
    }

    private Holding WithValueFromLocal(int row, Holding holding)
    {
        if (holding.Value.HasValue)
        {
            return holding;
        }

        var local = side.LocalValueOf(row);
        if (local is null && heading is not null)
        {
            return holding;
        }

        holding.Value = CanConvert(holding) ? Cents(local * RateOf(holding)) : default;
        if (!holding.Value.HasValue)
        {
            log.Fault(
                holding.Line,
                null,
                "The row has no value in base currency, and lacks a local value or a rate to work one out from."
            );
        }

        return holding;
    }

    private Holding WithLocalAccrued(int row, Holding holding)
    {
        if (
            !holding.Accrued.HasValue
            && side.AccruedInBaseOf(row) is { } accrued
            && RateOf(holding) is { } rate and not 0
        )
        {
            holding.Accrued = rate == 1 ? PackedDecimal.From(accrued) : Cents(accrued / rate);
        }

        return holding;
    }

    private bool ConvertIfLocal(RowEvidence evidence)
    {
        if (evidence.Unconverted is not { Count: > 0 } local)
        {
            return false;
        }

        var first = holdings[local.FirstRow];
        var example =
            $"{holdings.Symbols[first.Security]} on line {first.Line} is in {holdings.Symbols[first.Currency]}";
        var isSaidToBeBase = heading?.Currency is not null || HeadingSays("base", "basis") || heading is null;
        if (evidence.Converted.Count > 0 || isSaidToBeBase || (Currency is null && !first.Rate.HasValue))
        {
            log.Remark(
                "The value is quantity times price, with no exchange rate, "
                    + $"in {Display.Count(local.Count, "row")}: {example}. It is taken as it stands."
            );
            return false;
        }

        var rowsWithoutRate = Enumerable.Range(0, holdings.Count).Where(row => RateOf(holdings[row]) is null);
        if (rowsWithoutRate.Take(1).ToList() is [var lacking])
        {
            log.Doubt(
                holdings[lacking].Line,
                StandardColumns.Value.Name,
                $"The values seem to be in local currency: {example}, and is worth quantity times price. "
                    + $"There is no rate to {Currency}.",
                $"Ask the sender for values in {Currency}. "
                    + $"If the prices are in {Currency} already, give the source a layout with prices_in_base: true."
            );
            return false;
        }

        holdings.Revise((_, holding) => holding with { Value = Cents(holding.Value.Value * RateOf(holding)) });
        log.Remark(
            $"The values are in local currency ({example}, "
                + "and is worth quantity times price), so each is multiplied by its row's rate."
        );
        return true;
    }

    private void AddAccruedIfClean(RowEvidence evidence)
    {
        if (!side.HasAccrued)
        {
            if (HeadingSays("clean", "excl") || layout.CleanValues == true)
            {
                log.Remark("The values leave out accrued interest, and the file has none to add.");
            }

            return;
        }

        if (!(layout.CleanValues ?? AreClean(evidence)))
        {
            return;
        }

        var count = 0;
        holdings.Revise(
            (row, holding) =>
            {
                var hasIt = layout.CleanValues is null && RowEvidence.IncludesAccrued(holding, RateOf(holding)) == true;
                if (hasIt || holding.Value.Value is not { } clean)
                {
                    return holding;
                }

                var accrued = AccruedInBase(row, holding);
                if (accrued != 0)
                {
                    holding.Value = PackedDecimal.From(clean + accrued);
                    count++;
                }

                return holding;
            }
        );
        if (count > 0)
        {
            log.Remark(
                $"The values are clean, so the accrued interest beside them is added, in {Display.Count(count, "row")}."
            );
        }
    }

    private bool AreClean(RowEvidence evidence)
    {
        // A price that takes in the interest multiplies out as a clean one does.
        var hasDirtyPrice = table.Unread().Any(other => other.Key.Contains("cleanprice", StringComparison.Ordinal));
        if (HeadingSays("dirty", "incl", "withaccrued") || hasDirtyPrice)
        {
            return false;
        }

        if (evidence.Clean.Count + evidence.Dirty.Count > 0)
        {
            return evidence.Clean.Count > evidence.Dirty.Count;
        }

        var accruing = Enumerable
            .Range(0, holdings.Count)
            .Where(row => (side.AccruedInBaseOf(row) ?? holdings[row].Accrued.OrZero) != 0);
        bool AddsUp(int row) =>
            side.ValueWithAccruedOf(row)
                - holdings[row].Value.Value
                - (side.AccruedInBaseOf(row) ?? holdings[row].Accrued.Value * RateOf(holdings[row]))
                is > -1
                    and < 1;
        if (heading is null || heading.Text == StandardColumns.Value.Name || !accruing.Any())
        {
            return false;
        }

        var areClean = HeadingSays("clean", "excl") || accruing.All(AddsUp);
        if (!areClean)
        {
            log.Remark(
                $"No price shows whether \"{heading.Text}\" takes in the accrued interest beside it, "
                    + "and it is taken to. A layout settles it with clean_values."
            );
        }

        return areClean;
    }

    private decimal AccruedInBase(int row, in Holding holding)
    {
        if (side.AccruedInBaseOf(row) is { } inBase)
        {
            return inBase;
        }

        if (holding.Accrued.Digits != 0 && RateOf(holding) is null && Currency is not null)
        {
            log.Doubt(
                holding.Line,
                StandardColumns.Accrued.Name,
                $"The value leaves out accrued interest in {holdings.Symbols[holding.Currency]}, "
                    + "and there is no rate to add it at.",
                "Ask the sender for rates, or give the source a layout with clean_values: true and rates: implied."
            );
            return 0;
        }

        return Rounding.To(holding.Accrued.OrZero * (RateOf(holding) ?? 1), 2);
    }
}
