using System.Globalization;
using System.Text.RegularExpressions;
using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;
using static Verifier.Intake.Books.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>Reads exchange rates and index levels, whether each has a row or a column of its own.</summary>
internal static partial class MarketReader
{
    public static decimal PerUnit(decimal stated, decimal units, RateDirection direction) =>
        direction == RateDirection.UnitsPerBase ? Trim(units / stated) : units == 1 ? stated : stated / units;

    public static void ReadRates(Table table, FileBook book, string? baseCurrency)
    {
        var (against, per, power, layout) = (table[Against], table[RateUnits], table[RatePower], table.Layout);
        against.Tidy = Currencies.Tidy;
        var quotes = new List<Observation>();
        var theirBase = against.IsPresent || layout.RatesAgainst is not null || layout.Across ? null : table.Unread().FirstOrDefault(heading => heading.Key is "base" or "basecurrency" or "baseccy" or "basisvaluta" or "basiswahrung");
        foreach (var (date, name, value) in Series(table, table[RateCurrency], table[Rate]))
        {
            var match = UnitsAndCode().Match(name);
            if (!match.Success)
            {
                table.Log.Remark($"\"{name}\" is no currency, and is left out.");
                continue;
            }

            var code = Currencies.Tidy(match.Groups["code"].Value);
            var units = (match.Groups["units"].Success ? int.Parse(match.Groups["units"].Value, CultureInfo.InvariantCulture) : per.Number() is > 0 and { } given ? given : 1)
                * (decimal)Math.Pow(10, (double)Math.Clamp(power.Number() ?? 0, 0, 9)) / (Currencies.MainUnitOf(code) is null ? 1 : 100);
            var quoted = against.Text() is { Length: > 0 } named ? named : layout.RatesAgainst ?? table[Rate].Headings.Select(heading => heading.Currency).FirstOrDefault() ?? baseCurrency ?? "";
            if (code == layout.RatesAgainst && value != 1)
            {
                throw table.Log.Fatal(table.Line, code, $"The layout {layout.Name} takes rates to be against {code}, but {code} has a rate of its own.", "Give the source a layout that fits it.");
            }

            // Dealers quote so many of the currency for one of the base, and custodians the other way up.
            if (theirBase is not null && Currencies.Tidy(table.Grid.Text(theirBase.Index)) is var stated && Currencies.IsKnown(stated) && stated != quoted && quoted.Length > 0)
            {
                throw table.Log.Fatal(
                    table.Line, null, $"\"{theirBase.Text}\" is {stated}, and rates in {quoted} are wanted. Nothing shows which way up these are.",
                    $"Give the source a layout with rates_against: {stated}, and rates: units-per-base if a rate is the price of one {stated}.");
            }

            // Kept whole until crossed, so that nothing is rounded twice.
            var perUnit = layout.Rates == RateDirection.UnitsPerBase ? units / value : PerUnit(value, units, layout.Rates);
            quotes.Add(new Observation(date, Currencies.MainUnitOf(code) ?? code, quoted, perUnit, new Origin(book.File, table.Line)));
        }

        foreach (var day in quotes.GroupBy(quote => (quote.Date, quote.Currency)))
        {
            book.Observations.AddRange(Crossed([.. day], baseCurrency ?? day.Key.Currency));
        }

        foreach (var quoted in quotes.Select(quote => quote.Currency).Distinct().Where(quoted => quoted != (baseCurrency ?? "")))
        {
            table.Log.Remark(baseCurrency is null ? $"The rates are in {quoted} for one unit." : $"The rates are against {quoted}, and are crossed to {baseCurrency} on each day that has its rate.");
        }

        if (quotes.Count > 0 && book.Observations.Count == 0)
        {
            table.Log.Fault(null, null, $"The rates are against {quotes[0].Currency}, and there is none for {baseCurrency} to cross them with.", $"Fetch a file that has {baseCurrency}.");
        }
    }

    public static void ReadLevels(Table table, FileBook book)
    {
        var currency = table[Currency];
        currency.Tidy = Currencies.Tidy;
        foreach (var (date, name, value) in Series(table, table[StandardColumns.Index], table[Level]))
        {
            var code = currency.Text() is { Length: > 0 } given ? given : Heading.Of(table.Layout.Across ? name : table[Level].Headings[0].Text, 0).Currency
                ?? throw table.Log.Fatal(table.Line, Currency.Name, $"Nothing says which currency {name} is in.", "Add a currency column, or give a layout constants: {currency: USD}");
            book.Observations.Add(new Observation(date, name, Currencies.MainUnitOf(code) ?? code, value, new Origin(book.File, table.Line)));
        }

        if (Words.Key(table.Titles.After("Index Level") ?? "") == "price")
        {
            table.Log.Remark("These are the levels of a price index, which leaves out dividends. A benchmark needs total return: fetch the net or gross levels.");
        }
    }

    /// <summary>Each figure with its date and name. A day without a figure is a holiday, not a fault.</summary>
    private static IEnumerable<(LocalDate Date, string Name, decimal Value)> Series(Table table, Field name, Field value)
    {
        var (date, repeats) = (table[Date], new Repeats(table));
        List<(Func<string> Name, Field Value)> series = table.Layout.Across
            ? [.. table.Unread().Concat(value.Headings).Select(heading => (Name: Trimmed(heading.Text, table.Layout), Heading: heading))
                .Select(one => ((Func<string>)(() => name.Replace(one.Name)), table.Bind(one.Heading, new Column(one.Name, CellType.Number))))]
            : [(name.Text, value)];
        var factor = table.Layout.Across ? table.Layout.Factors.GetValueOrDefault(value.Column.Name, 1) : 1;
        var qualifiers = table.Fields.Where(field => field.Column == Currency || field.Column == Against).ToList();
        while (table.Next())
        {
            var day = date.Date();
            foreach (var (nameOf, figure) in series)
            {
                if (figure.Number() is not { } number)
                {
                    if (!table.Layout.Across)
                    {
                        table.Log.Skip(table.Line, "no figure for that day");
                    }
                }
                else if (number <= 0)
                {
                    figure.Fault($"{figure.Quoted()} is not above zero.");
                }
                else if (day is { } known && nameOf() is { Length: > 0 } named
                    && repeats.IsNew((known, named, string.Concat(qualifiers.Select(field => field.Text()))), number, $"{named} on {Say.Date(known)}"))
                {
                    yield return (known, named, number * factor);
                }
            }
        }
    }

    private static string Trimmed(string heading, Layout layout) =>
        layout.Trim.FirstOrDefault(ending => heading.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { } found ? heading[..^found.Length].Trim() : heading;

    private static IEnumerable<Observation> Crossed(List<Observation> day, string wanted)
    {
        var against = day[0].Currency;
        return against == wanted ? day.Select(quote => quote with { Value = Trim(quote.Value) })
            : day.Find(quote => quote.Name == wanted) is not { } pivot ? []
            : day.Select(quote => quote == pivot
                ? quote with { Name = against, Currency = wanted, Value = Trim(1 / pivot.Value) }
                : quote with { Currency = wanted, Value = Trim(quote.Value / pivot.Value) });
    }

    /// <summary>Cuts the endless decimals of a division to fourteen, and drops the zeros that this leaves.</summary>
    private static decimal Trim(decimal rate)
    {
        const int Decimals = 14;
        return rate.Scale <= Decimals ? rate : Math.Round(rate, Decimals) / 1.0000000000000000000000000000m;
    }

    [GeneratedRegex(@"^((?<units>10{0,6}) ?)?(?<code>[A-Za-z]{3})( ?\(?(per )?(?<units>10{0,6})\)?)?$")]
    private static partial Regex UnitsAndCode();
}
