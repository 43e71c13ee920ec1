using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Proofs;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>Reads the figures of which each day or month has one: values, returns and weights.</summary>
internal sealed class RecordReader(Table table, Names names, FileBook book)
{
    private readonly Repeats repeats = new(table);

    private Origin Here => new(book.File, table.Line);

    public void ReadValues(StatedCurrency currency, List<StatedValue> values)
    {
        var date = table[Columns.Date];
        var value = table[Columns.Value];
        var holders = new Holders(table, names, isLetter: false);
        var words = new UnreadWords(table);
        var signs = new Signs(table, hasReversals: false);
        names.SupplyDate(table, date);
        while (table.Next())
        {
            var day = date.IsPresent ? date.Date() : HoldingTable.Undated;
            var who = holders.OfRow();
            currency.See();
            words.See(value.Packed());
            if (signs.Of(value).Value is not { } amount)
            {
                value.Fault(value.WhyEmpty());
            }
            else if (day is { } known && repeats.IsNew((known, who), amount, $"{who.Name} on {Say.Date(known)}"))
            {
                values.Add(new StatedValue(known, who, amount, book.Source.Provider, Here));
            }
        }

        currency.Finish();
        table.Notes.CheckScale(value);
        WordChecks.OfValues(table, words);
    }

    public void ReadReturns()
    {
        var month = table[Columns.Month];
        var portfolio = table[Columns.Portfolio];
        var pct = table[Columns.Return];
        names.SupplyHolder(table, portfolio);
        portfolio.Tidy = names.Portfolio;
        var remedy =
            portfolio.Index >= 0
                ? Remedies.AskAgain
                : "No column says which portfolio each is for: name one in a layout, under columns: {portfolio: HEADING}.";
        while (table.Next())
        {
            var what = Choose(
                table[Columns.Measure],
                (Measure.Portfolio, "portfolio|portefolje|fund"),
                (Measure.Benchmark, "benchmark|referanse|referanseindeks|index|indeks|vergleichsindex")
            );
            var unit = Choose(
                table[Columns.Basis],
                (ReturnBasis.Base, "base|basecurrency|basisvaluta|basiswahrung"),
                (ReturnBasis.Basket, "basket|currencybasket|valutakurv|kurv|wahrungskorb")
            );
            if (portfolio.IsPresent && portfolio.Text().Length == 0)
            {
                portfolio.Fault(portfolio.WhyEmpty());
            }

            if (
                (month.Month(), pct.Number()) is ({ } when, { } value)
                && repeats.IsNew(
                    (when, portfolio.Text(), what, unit),
                    value,
                    $"{portfolio.Text()} in {Say.Month(when)}".Trim(),
                    remedy
                )
            )
            {
                book.Returns.Add(new QuotedReturn(when, portfolio.Text(), what, unit, value, Here));
            }
        }
    }

    public void ReadWeights()
    {
        var month = table[Columns.Month];
        var benchmark = table[Columns.Benchmark];
        var component = table[Columns.Component];
        var pct = table[Columns.Weight];
        benchmark.Tidy = names.Benchmark;
        component.Tidy = names.Component;
        while (table.Next())
        {
            var whole = benchmark.Text();
            var part = component.Text();
            if (
                (month.Month(), pct.Number()) is ({ } when, { } value)
                && repeats.IsNew((when, whole, part), value, $"{part} in {whole}")
            )
            {
                book.Weights.Add(
                    new QuotedWeight(when, whole, part, value, Here)
                    {
                        LocalReturnPct = table[Columns.LocalReturn].Number(),
                    }
                );
            }
        }

        var sums = book
            .Weights.GroupBy(weight => (weight.Month, weight.Benchmark), (_, parts) => parts.Sum(part => part.Pct))
            .ToList();
        if (sums.Count > 0 && sums.TrueForAll(sum => Math.Abs(sum - 1) < 0.001m))
        {
            table.Log.Remark(
                "Each benchmark's weights add up to 1, so they may be fractions. If they are, give a layout scale: {weight_pct: 100}."
            );
        }
    }

    /// <summary>A file without the column means the first choice.</summary>
    private static T Choose<T>(Field field, params (T Value, string Spellings)[] choices)
        where T : struct, Enum
    {
        var key = Words.Key(field.Text());
        var found = Array.FindIndex(choices, choice => choice.Spellings.Split('|').Contains(key));
        if (found < 0 && field.IsPresent)
        {
            var known = string.Join(" or ", choices.Select(choice => choice.Value.Code()));
            field.Fault($"{field.Quoted()} is not {known}.", "Correct it, or map it under values in a layout.");
        }

        return choices[Math.Max(found, 0)].Value;
    }
}
