using System.Text.RegularExpressions;
using Verifier.Core.Aligning;
using Verifier.Intake.Cells;
using Verifier.Intake.Pages;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Drafts;

/// <summary>A heading for a standard column, with what in its cells speaks for it.</summary>
internal sealed record Guess(string Column, Heading Heading, string Why, string? Extract = null);

/// <summary>
/// Tells from their cells what the columns are whose headings are not known. A user checks the result; no reading rests
/// on it.
/// </summary>
internal sealed partial class ColumnGuesses(SheetSample sample, Header header, TableRequest request)
{
    private const string IsinInText = @"\b([A-Z]{2}[A-Z0-9]{9}\d)\b";
    private const int MostFigureColumns = 30;
    private const int MostRecordsTried = 20;

    private readonly List<Guess> guesses = [];

    private IEnumerable<Heading> Free =>
        header.Unmatched.Where(heading => guesses.All(guess => guess.Heading != heading));

    public IReadOnlyList<Guess> All()
    {
        Take("security", "its cells are ISINs", text => Isins.IsShaped(text));
        Take("currency", "its cells are currencies", text => Currencies.IsKnown(Currencies.Tidy(text)));
        foreach (var column in request.Columns.Where(column => column.IsDate && IsNeeded(column)))
        {
            Take(column.Name, "its cells are dates", text => WrittenDate.Parse(text) is not null);
        }

        TakeIsinInText();
        TakeProduct();
        var figures = Free.Where(IsOfFigures).ToList();
        if (
            figures is [var only]
            && request.Columns.FirstOrDefault(column => column.IsNumeric && IsNeeded(column)) is { } needed
        )
        {
            guesses.Add(new Guess(needed.Name, only, "it is the only column of figures that is left"));
        }

        Take("name", "its cells are words", text => text.Count(char.IsLetter) > 4 && !Isins.IsShaped(text));
        return guesses;
    }

    [GeneratedRegex(IsinInText)]
    private static partial Regex IsinPattern();

    [GeneratedRegex("cost|book|avg|average|kost|einstand", RegexOptions.IgnoreCase)]
    private static partial Regex OfCost();

    private static bool MultipliesOut(PageLine line, Heading quantity, Heading price, Heading value) =>
        (double?)SheetSample.Number(line[quantity.Index])
            * (double?)SheetSample.Number(line[price.Index])
            / (double?)SheetSample.Number(line[value.Index])
            is (> 0.999 and < 1.001)
                or (> 99.9 and < 100.1);

    private bool IsOpen(string name) =>
        request.Columns.FirstOrDefault(column => column.Name == name) is { } column
        && header[column].Count == 0
        && guesses.All(guess => guess.Column != name);

    private bool IsNeeded(Column column) =>
        header.Missing.Any(group => group.Contains(column) && group.All(one => IsOpen(one.Name)));

    private bool IsOfFigures(Heading heading) => sample.Mostly(line => line[heading.Index].IsFigure);

    private void Take(string column, string why, Func<string, bool> fits)
    {
        if (
            IsOpen(column)
            && Free.FirstOrDefault(heading => sample.Mostly(line => fits(line[heading.Index].Text))) is { } found
        )
        {
            guesses.Add(new Guess(column, found, why));
        }
    }

    // The column may be the name's as well.
    private void TakeIsinInText()
    {
        bool HoldsIsins(Heading heading) => sample.Mostly(line => IsinPattern().IsMatch(line[heading.Index].Text));
        if (IsOpen("security") && header.Headings.FirstOrDefault(HoldsIsins) is { } found)
        {
            guesses.AddRange(IsOpen("name") ? [new Guess("name", found, "its cells are words")] : []);
            guesses.Add(new Guess("security", found, "its cells have an ISIN in them", $"/{IsinInText}/"));
        }
    }

    private void TakeProduct()
    {
        if (request.Columns.All(column => column.Name != "price"))
        {
            return;
        }

        var figures = Free.Where(heading => IsOfFigures(heading) && !OfCost().IsMatch(heading.Text))
            .Take(MostFigureColumns)
            .ToList();
        IEnumerable<Heading> For(string name) =>
            IsOpen(name) ? figures : header[request.Columns.First(column => column.Name == name)];
        var few = sample with { Records = [.. sample.Records.Take(MostRecordsTried)] };

        // Quantity and price multiply either way round, and a quantity has the fewer decimals.
        var best = (
            from quantity in For("quantity")
            from price in For("price")
            from value in For("market_value")
            where
                quantity != price
                && quantity != value
                && price != value
                && few.Mostly(line => MultipliesOut(line, quantity, price, value))
            orderby few.Records.Count(line => SheetSample.Number(line[quantity.Index]) % 1 != 0)
            select new[] { ("quantity", quantity), ("price", price), ("market_value", value) }
        ).FirstOrDefault() ?? [];
        guesses.AddRange([
            .. best.Where(part => IsOpen(part.Item1))
                .Select(part => new Guess(part.Item1, part.Item2, "quantity times price is the value")),
        ]);
    }
}
