using System.Globalization;
using System.Text.RegularExpressions;
using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Intake.Cells;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;
using static Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>
/// Reads exchange rates, whichever way up and against whichever currency, and crosses them to the base currency.
/// </summary>
internal sealed partial class RateReader(Table table, FileBook book, string? baseCurrency)
{
    private readonly Field against = table[Against];
    private readonly Field per = table[RateUnits];
    private readonly Field power = table[RatePower];
    private readonly Layout layout = table.Layout;
    private readonly Dictionary<string, (string Currency, string Against)?> pairs = [];

    public static decimal PerUnit(decimal stated, decimal units, RateDirection direction) =>
        direction == RateDirection.UnitsPerBase ? Trim(units / stated)
        : units == 1 ? stated
        : stated / units;

    public void Read()
    {
        against.Tidy = Currencies.Tidy;
        var theirBase =
            against.IsPresent || layout.RatesAgainst is not null || layout.Across
                ? null
                : table
                    .Unread()
                    .FirstOrDefault(heading =>
                        heading.Key is "base" or "basecurrency" or "baseccy" or "basisvaluta" or "basiswahrung"
                    );
        var quotes = new List<Observation>();
        foreach (var (date, name, value) in Series.Read(table, table[RateCurrency], table[Rate]))
        {
            var quote = layout.Pairs.Count > 0 ? OfPair(name, value) : OfCurrency(name, value, theirBase);
            if (quote is (string code, string quoted, decimal rate))
            {
                quotes.Add(new Observation(date, code, new Currency(quoted), rate, new Origin(book.File, table.Line)));
            }
            else
            {
                table.Log.Remark($"\"{name}\" is no currency, and is left out.");
            }
        }

        foreach (var day in quotes.GroupBy(quote => (quote.Date, quote.Currency)))
        {
            book.Observations.AddRange(Crossed([.. day], baseCurrency ?? day.Key.Currency.Code));
        }

        SayWhatWasCrossed(quotes);
    }

    private static IEnumerable<Observation> Crossed(List<Observation> day, string wanted)
    {
        var against = day[0].Currency;
        if (against.Code == wanted)
        {
            return day.Select(quote => quote with { Value = Trim(quote.Value) });
        }

        if (day.Find(quote => quote.Name == wanted) is not { } pivot)
        {
            return [];
        }

        // The wanted currency's own quote, turned over, is the rate of the currency that all were against.
        return day.Select(quote =>
            quote == pivot
                ? quote with
                {
                    Name = against.Code,
                    Currency = new Currency(wanted),
                    Value = Trim(1 / pivot.Value),
                }
                : quote with
                {
                    Currency = new Currency(wanted),
                    Value = Trim(quote.Value / pivot.Value),
                }
        );
    }

    /// <summary>Cuts the endless decimals of a division to fourteen, and drops the zeros that this leaves.</summary>
    private static decimal Trim(decimal rate)
    {
        const int Decimals = 14;
        return rate.Scale <= Decimals ? rate : Math.Round(rate, Decimals) / 1.0000000000000000000000000000m;
    }

    [GeneratedRegex(@"^((?<units>10{0,6}) ?)?(?<code>[A-Za-z]{3})( ?\(?(per )?(?<units>10{0,6})\)?)?$")]
    private static partial Regex UnitsAndCode();

    private (string Currency, string Against, decimal Rate)? OfCurrency(string name, decimal value, Heading? theirBase)
    {
        var match = UnitsAndCode().Match(CurrencyNames.CodeOf(name) ?? name);
        if (!match.Success)
        {
            return null;
        }

        var code = Currencies.Tidy(match.Groups["code"].Value);
        var stated = match.Groups["units"].Success
            ? int.Parse(match.Groups["units"].Value, CultureInfo.InvariantCulture)
            : per.Number();
        var units =
            (stated > 0 ? stated.Value : 1)
            * (decimal)Math.Pow(10, (double)Math.Clamp(power.Number() ?? 0, 0, 9))
            / (Currencies.MainUnitOf(code) is null ? 1 : 100);
        var quoted = QuotedAgainst();
        if (code == layout.RatesAgainst && value != 1)
        {
            throw table.Log.Fatal(
                table.Line,
                code,
                $"The layout {layout.Name} takes rates to be against {code}, but {code} has a rate of its own.",
                "Give the source a layout that fits it."
            );
        }

        if (theirBase is not null)
        {
            RefuseIfOtherBase(theirBase, quoted);
        }

        // Kept whole until crossed, so that nothing is rounded twice.
        var perUnit = layout.Rates == RateDirection.UnitsPerBase ? units / value : PerUnit(value, units, layout.Rates);
        return (Currencies.MainUnitOf(code) ?? code, quoted, perUnit);
    }

    private string QuotedAgainst()
    {
        if (against.Text() is { Length: > 0 } named)
        {
            return named;
        }

        var ofFile = layout.RatesAgainst ?? table[Rate].Headings.Select(heading => heading.Currency).FirstOrDefault();
        return ofFile ?? book.Source.Currency?.Code ?? baseCurrency ?? "";
    }

    // Dealers quote so many of the currency for one of the base, and custodians the other way up.
    private void RefuseIfOtherBase(Heading theirBase, string quoted)
    {
        var theirs = Currencies.Tidy(table.Grid.Text(theirBase.Index));
        if (Currencies.IsKnown(theirs) && theirs != quoted && quoted.Length > 0)
        {
            throw table.Log.Fatal(
                table.Line,
                null,
                $"\"{theirBase.Text}\" is {theirs}, and rates in {quoted} are wanted. "
                    + "Nothing shows which way up these are.",
                $"Give the source a layout with rates_against: {theirs}, "
                    + $"and rates: units-per-base if a rate is the price of one {theirs}."
            );
        }
    }

    // Turned so that all of a publisher's rates are against its own currency, through which they can be crossed.
    private (string Currency, string Against, decimal Rate)? OfPair(string heading, decimal value)
    {
        if (!pairs.TryGetValue(heading, out var pair))
        {
            pair = PairIn(heading);
            pairs[heading] = pair;
        }

        if (pair is not (string currency, string quoted))
        {
            return null;
        }

        var isRightWayUp = layout.RatesAgainst is null || quoted == layout.RatesAgainst;
        return isRightWayUp ? (currency, quoted, value) : (quoted, currency, 1 / value);
    }

    private (string Currency, string Against)? PairIn(string heading)
    {
        var matches = layout.Pairs.Select(pattern => Patterns.Of(pattern).Match(heading));
        if (matches.FirstOrDefault(found => found.Success) is not { } match)
        {
            return null;
        }

        string Code(string group) =>
            match.Groups[group] is { Success: true } part
                ? Currencies.Tidy(table[RateCurrency].Replace(part.Value.Trim()))
                : layout.RatesAgainst ?? "";
        if (heading.Contains("average", StringComparison.OrdinalIgnoreCase))
        {
            table.Log.Remark($"\"{heading}\" is an average over a period, and no day's rate.");
        }

        return Currencies.IsCode(Code("currency")) && Currencies.IsCode(Code("against"))
            ? (Code("currency"), Code("against"))
            : null;
    }

    private void SayWhatWasCrossed(List<Observation> quotes)
    {
        var foreign = quotes
            .Select(quote => quote.Currency)
            .Distinct()
            .Where(quoted => quoted.Code != (baseCurrency ?? ""));
        foreach (var quoted in foreign)
        {
            table.Log.Remark(
                baseCurrency is null
                    ? $"The rates are in {quoted} for one unit."
                    : $"The rates are against {quoted}, "
                        + $"and are crossed to {baseCurrency} on each day that has its rate."
            );
        }

        if (quotes.Count > 0 && book.Observations.Count == 0)
        {
            table.Log.Fault(
                null,
                null,
                $"The rates are against {quotes[0].Currency}, and there is none for {baseCurrency} to cross them with.",
                $"Fetch a file that has {baseCurrency}."
            );
        }
    }
}
