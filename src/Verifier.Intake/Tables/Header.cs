using Verifier.Intake.Cells;

namespace Verifier.Intake.Tables;

/// <summary>A row taken for the header, with the headings that each wanted column has in it.</summary>
internal sealed class Header
{
    private readonly Dictionary<Column, IReadOnlyList<Heading>> matches = new(ReferenceEqualityComparer.Instance);

    public Header(int line, IReadOnlyList<string> cells, TableRequest request, IReadOnlyList<(Column Column, string[] Keys)> wanted)
    {
        Line = line;
        Headings = [.. cells.Take(cells.ToList().FindLastIndex(cell => cell.Length > 0) + 1).Select(Heading.Of)];
        Layout = request.Layout
            ?? request.Recognisable.FirstOrDefault(layout => layout.RecognisedBy.Any(all => all.All(name => Find(name) is not null)))
            ?? Layout.None;
        var claimed = Layout.Columns.Values.SelectMany(names => names).Select(Find).OfType<Heading>().ToHashSet();
        foreach (var (column, keys) in wanted)
        {
            matches[column] = Layout.Columns.TryGetValue(column.Name, out var names) ? Named(column, names)
                : Layout.Constants.ContainsKey(column.Name) ? []
                : Recognised(column, keys, claimed, request.BaseCurrency);
        }

        if (request.Unheaded is { } first && this[first].Count == 0 && Headings is [{ Text: "" } empty, ..])
        {
            matches[first] = [empty];
        }

        // Columns that stand across the page bring their own names and values.
        Missing = [.. request.Needs.Where(group => !group.Any(Has) && !(Layout.Across && !group.Any(column => column.IsDate)))];
        Score = matches.Values.SelectMany(found => found).Distinct().Count() + (Layout.Across && Headings.Count > 1 ? 1 : 0);
    }

    public int Line { get; }

    public IReadOnlyList<Heading> Headings { get; }

    public Layout Layout { get; }

    /// <summary>The groups of columns of which it has none.</summary>
    public IReadOnlyList<IReadOnlyList<Column>> Missing { get; }

    public int Score { get; }

    /// <summary>Columns that two headings fit equally well.</summary>
    public List<(Column Column, Heading First, Heading Second)> Rivals { get; } = [];

    public IReadOnlyList<Heading> this[Column column] => matches.GetValueOrDefault(column, []);

    /// <summary>By its text, whatever the case and spacing, or as #3 by its place.</summary>
    public Heading? Find(string name) =>
        Headings.FirstOrDefault(heading => heading.Text == name || $"#{heading.Index + 1}" == name)
        ?? (Words.Key(name) is { Length: > 0 } key && name[0] != '#' ? Headings.FirstOrDefault(heading => heading.Key == key) : null);

    private bool Has(Column column) => this[column].Count > 0 || Layout.Constants.ContainsKey(column.Name) || Layout.Titles.ContainsKey(column.Name);

    private List<Heading> Named(Column column, IReadOnlyList<string> names) =>
        [.. names.Select(Find).OfType<Heading>().Take(column.TakesFirstFilled ? names.Count : 1)];

    private List<Heading> Recognised(Column column, string[] keys, HashSet<Heading> claimed, string? baseCurrency)
    {
        int Rank(Heading heading) => Array.IndexOf(keys, heading.Key) is >= 0 and var rank ? rank : column.IsNumeric ? Array.IndexOf(keys, heading.Stem) : -1;
        var found = Headings.Where(heading => heading.Key.Length > 0 && Rank(heading) >= 0 && (column.TakesFirstFilled || !claimed.Contains(heading)))
            .OrderBy(heading => column.Type == CellType.Amount && baseCurrency is not null && heading.Currency == baseCurrency ? 0 : 1)
            .ThenBy(Rank).ToList();
        if (found is [var first, var second, ..] && Rank(first) == Rank(second) && first.Currency == second.Currency)
        {
            Rivals.Add((column, first, second));
        }

        return column.TakesFirstFilled ? found : [.. found.Take(1)];
    }
}
