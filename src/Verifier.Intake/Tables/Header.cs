using Verifier.Intake.Layouts;

namespace Verifier.Intake.Tables;

/// <summary>A row taken for the header, with the headings that each wanted column has in it.</summary>
internal sealed class Header
{
    private readonly Dictionary<Column, IReadOnlyList<Heading>> matches = new(ReferenceEqualityComparer.Instance);

    public Header(int line, IReadOnlyList<Heading> headings, TableRequest request)
    {
        Line = line;
        Headings = headings;
        Layout = request.Layout ?? SenderOf(headings, request) ?? Layout.None;
        var claimed = Layout.Columns.Values.SelectMany(names => names).Select(Find).OfType<Heading>().ToHashSet();
        foreach (var column in request.Columns)
        {
            matches[column] =
                Layout.Columns.TryGetValue(column.Name, out var names) ? Named(column, names)
                : Layout.Supplies(column.Name) ? []
                : Recognised(column, claimed, request.BaseCurrency);
        }

        if (request.Unheaded is { } first && this[first].Count == 0 && Headings is [{ Text: "" } empty, ..])
        {
            matches[first] = [empty];
        }

        // Columns that stand across the page bring their own names and values.
        Missing =
        [
            .. request.Needs.Where(group => !group.Any(Has) && !(Layout.Across && !group.Any(column => column.IsDate))),
        ];
        Score =
            matches.Values.SelectMany(found => found).Distinct().Count()
            + (Layout.Across && Headings.Count > 1 ? 1 : 0);
    }

    public int Line { get; }

    public IReadOnlyList<Heading> Headings { get; }

    public Layout Layout { get; }

    /// <summary>The groups of columns of which it has none.</summary>
    public IReadOnlyList<IReadOnlyList<Column>> Missing { get; }

    public int Score { get; }

    /// <summary>Columns that two headings fit equally well.</summary>
    public List<(Column Column, Heading First, Heading Second)> Rivals { get; } = [];

    /// <summary>The headings that no wanted column has.</summary>
    public IEnumerable<Heading> Unmatched =>
        Headings.Where(heading => heading.Text.Length > 0).Except(matches.Values.SelectMany(found => found));

    public IReadOnlyList<Heading> this[Column column] => matches.GetValueOrDefault(column, []);

    public Heading? Find(string name) => Headings.Named(name);

    // A file in the standard columns is no sender's own, and is read without parsing any layout.
    private static Layout? SenderOf(IReadOnlyList<Heading> headings, TableRequest request)
    {
        var isStandard = headings.All(heading => request.Columns.Any(column => column.Name == heading.Text));
        if (headings.Count < 2 || isStandard)
        {
            return null;
        }

        return request.Recognisable.FirstOrDefault(layout => layout.OtherTables.Prepend(layout).Any(headings.AreOf));
    }

    private bool Has(Column column) =>
        this[column].Count > 0
        || Layout.Supplies(column.Name)
        || Layout.Titles.ContainsKey(column.Name)
        || Layout.Rules.Any(rule => rule.Set.ContainsKey(column.Name));

    private List<Heading> Named(Column column, IReadOnlyList<string> names) =>
        [.. names.Select(Find).OfType<Heading>().Take(column.TakesFirstFilled || Layout.IsReport ? names.Count : 1)];

    private List<Heading> Recognised(Column column, HashSet<Heading> claimed, string? baseCurrency)
    {
        var keys = column.Keys;
        int Rank(Heading heading)
        {
            var rank = Array.IndexOf(keys, heading.Key);
            return rank < 0 && column.IsNumeric ? Array.IndexOf(keys, heading.Stem) : rank;
        }

        bool Fits(Heading heading) =>
            heading.Key.Length > 0 && Rank(heading) >= 0 && (column.TakesFirstFilled || !claimed.Contains(heading));

        bool IsInBaseCurrency(Heading heading) =>
            column.Type == CellType.Amount && baseCurrency is not null && heading.Currency == baseCurrency;

        var found = Headings.Where(Fits).OrderBy(heading => IsInBaseCurrency(heading) ? 0 : 1).ThenBy(Rank).ToList();
        if (
            found is [var first, var second, ..]
            && Rank(first) == Rank(second)
            && first.Currency == second.Currency
            && !column.IsForChecking
        )
        {
            Rivals.Add((column, first, second));
        }

        return column.TakesFirstFilled ? found : [.. found.Take(1)];
    }
}
