using Verifier.Core.Books;
using Verifier.Core.Differences;
using Verifier.Desk.Wording;

namespace Verifier.Desk.Showing;

/// <summary>One column of the parties' files, with a cell for each row that is shown.</summary>
internal sealed record ComparedField(string Name, IReadOnlyList<string> Cells, bool Differs);

/// <summary>A position's rows as columns, the custodian's first. A side that lacks it gets an empty column.</summary>
internal sealed class SideBySide(PositionDifference position, Words words)
{
    private const int MostLots = 3;

    public PositionDifference Position => position;

    public IReadOnlyList<HoldingsRow?> Ours { get; } = [.. position.Ours.Take(MostLots).DefaultIfEmpty()];

    public IReadOnlyList<HoldingsRow?> Theirs { get; } = [.. position.Theirs.Take(MostLots).DefaultIfEmpty()];

    public int RowsLeftOut =>
        Math.Max(position.Ours.Count - MostLots, 0) + Math.Max(position.Theirs.Count - MostLots, 0);

    public IEnumerable<ComparedField> Fields =>
        new[]
        {
            Label(words.Say("File", "Fil"), row => row.Origin.File),
            Label(words.Say("Line", "Linje"), row => $"{row.Origin.Line}"),
            Label(words.Say("Identifier", "Identifikator"), row => row.Security.Code),
            Label(words.Say("Name", "Navn"), row => row.Name),
            Field(words.Say("Currency", "Valuta"), row => row.Currency.Code),
            Field(words.Say("Quantity", "Antall"), row => words.Number(row.Quantity)),
            Field(words.Say("Price", "Kurs"), row => words.Number(row.Price)),
            Field(words.Say("Price factor", "Kursfaktor"), row =>
                row.PriceFactor == 1 ? "" : words.Number(row.PriceFactor)
            ),
            Field(words.Say("Accrued", "Påløpt"), row => words.Number(row.Accrued?.Amount)),
            Field(words.Say("Exchange rate", "Valutakurs"), row => words.Number(row.Rate?.Value)),
            Field(words.Say("Market value", "Markedsverdi"), row => words.Amount(row.Value?.Amount)),
        }.Where(one => one.Cells.Any(cell => cell.Length > 0));

    /// <summary>The parties are expected to differ in it, so it is never marked.</summary>
    private ComparedField Label(string name, Func<HoldingsRow, string> read) =>
        Field(name, read) with
        {
            Differs = false,
        };

    private ComparedField Field(string name, Func<HoldingsRow, string> read)
    {
        List<string> cells = [.. Ours.Concat(Theirs).Select(row => row is null ? "" : read(row))];
        var isOneAgainstOne = position.Ours.Count == 1 && position.Theirs.Count == 1;
        return new(name, cells, Differs: isOneAgainstOne && cells[0] != cells[1]);
    }
}
