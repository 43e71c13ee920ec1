using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>Reads monthly returns, of which a portfolio has one for each measure and basis.</summary>
internal sealed class ReturnReader(Table table, FundNames names, FileBook book)
{
    private readonly Repeats repeats = new(table);

    public void Read()
    {
        var month = table[Columns.Month];
        var portfolio = table[Columns.Portfolio];
        var pct = table[Columns.Return];
        names.SupplyHolder(table, portfolio);
        portfolio.Tidy = names.Portfolio;
        var remedy =
            portfolio.Index >= 0
                ? Remedies.AskAgain
                : "No column says which portfolio each is for: "
                    + "name one in a layout, under columns: {portfolio: HEADING}.";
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
                    $"{portfolio.Text()} in {Display.Month(when)}".Trim(),
                    remedy
                )
            )
            {
                book.Returns.Add(
                    new QuotedReturn(
                        when,
                        new PortfolioId(portfolio.Text()),
                        what,
                        unit,
                        value,
                        new Origin(book.File, table.Line)
                    )
                );
            }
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
