using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Layouts;
using Verifier.Intake.Proofs;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>
/// Makes every value one in base currency, whatever the sender meant by a value, and then has its accrued interest
/// added. What the sender meant is proved from the rows' own arithmetic, and holds for the whole file: one row that
/// differs from the rest is its sender's error.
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

        new CleanValues(table, holdings, side, Currency).AddAccrued(evidence);
        NetAssets.Check(side.StatedNetAssets, holdings, log);
    }

    private static PackedDecimal Cents(decimal? amount) =>
        PackedDecimal.Of(amount is { } known ? Rounding.To(known, 2) : null);

    private decimal? RateOf(in Holding holding) => holdings.RateOf(holding, Currency);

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
        var isSaidToBeBase = heading is null || heading.Currency is not null || heading.Says("base", "basis");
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
}
