using System.Collections.ObjectModel;
using System.Text;
using Verifier.Core.Funds;
using Verifier.Intake.Cells;

namespace Verifier.Intake.Layouts;

internal enum RateDirection
{
    BasePerUnit,
    UnitsPerBase,

    /// <summary>The file has no rates to trust, so they are worked out from its values.</summary>
    Implied,
}

/// <summary>One sender's quirks. Whatever it leaves unsaid is recognised as it would be with no layout.</summary>
internal sealed record Layout(string Name)
{
    /// <summary>In a rule, it stands for the last line of words above a row.</summary>
    public const string Section = "section";

    /// <summary>Of a header, or of a record.</summary>
    public const int MostLines = 20;

    public static readonly Layout None = new("");

    public InputKind? Kind { get; init; }

    /// <summary>
    /// A header is this sender's if it has every heading of one of these lists. A built-in layout then applies by
    /// itself.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> RecognisedBy { get; init; } = [];

    /// <summary>What every reader of such a file should know.</summary>
    public string? Remark { get; init; }

    public IReadOnlyList<string> Sheets { get; init; } = [];

    public int? HeaderRow { get; init; }

    public char? Separator { get; init; }

    public Encoding? Encoding { get; init; }

    public DecimalMark? Decimal { get; init; }

    public DateStyle? Dates { get; init; }

    /// <summary>The sender's own words for a cell with no figure.</summary>
    public IReadOnlyList<string> Blanks { get; init; } = [];

    /// <summary>
    /// For a standard column, its headings in the file, the best first. With none, the column is not read.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Columns { get; init; } =
        NoEntries<IReadOnlyList<string>>();

    /// <summary>Headings whose words do not change what a row means, though they seem to.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    public IReadOnlyDictionary<string, string> Constants { get; init; } = NoEntries<string>();

    /// <summary>For a standard column, the label of the title line that gives its value.</summary>
    public IReadOnlyDictionary<string, Label> Titles { get; init; } = NoEntries<Label>();

    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, string>> Values { get; init; } =
        NoEntries<IReadOnlyDictionary<string, string>>();

    /// <summary>For a standard column, what its numbers are multiplied by: the scale and the sign in one.</summary>
    public IReadOnlyDictionary<string, decimal> Factors { get; init; } = NoEntries<decimal>();

    public IReadOnlyList<RowFilter> Filters { get; init; } = [];

    /// <summary>The table ends at a line that starts with one of these.</summary>
    public IReadOnlyList<string> StopAt { get; init; } = [];

    /// <summary>Amounts and quantities count as negative in the rows that this keeps.</summary>
    public RowFilter? NegativeWhen { get; init; }

    /// <summary>Whether each currency or index has a column of its own.</summary>
    public bool Across { get; init; }

    /// <summary>Endings to take off the headings of such columns.</summary>
    public IReadOnlyList<string> Trim { get; init; } = [];

    /// <summary>
    /// Patterns for such headings, whose groups <c>currency</c> and <c>against</c> say which rate the column has.
    /// </summary>
    public IReadOnlyList<string> Pairs { get; init; } = [];

    /// <summary>The pattern that an index's name has if its levels take in dividends.</summary>
    public string? TotalReturn { get; init; }

    public RateDirection Rates { get; init; }

    /// <summary>The currency that the file's rates are against, where that may not be the base currency.</summary>
    public string? RatesAgainst { get; init; }

    /// <summary>Whether prices are in the currency of the values already, so that no rate applies.</summary>
    public bool PricesInBase { get; init; }

    /// <summary>For an asset class, the price factor of rows that state none.</summary>
    public IReadOnlyDictionary<string, decimal> PriceFactors { get; init; } = NoEntries<decimal>();

    /// <summary>
    /// Whether values leave out the accrued interest beside them. If unsaid, the rows' arithmetic decides.
    /// </summary>
    public bool? CleanValues { get; init; }

    /// <summary>Each heading is written down so many lines, at most.</summary>
    public int HeaderLines { get; init; } = 1;

    /// <summary>A record has so many lines at most, and each line of the header names the cells of one.</summary>
    public int RecordLines { get; init; } = 1;

    /// <summary>Each header holds for the rows below it, as it does in every printed report.</summary>
    public bool ColumnsMove { get; init; }

    /// <summary>For a standard column, the label of the lines that give its value to the rows below them.</summary>
    public IReadOnlyDictionary<string, Label> Sections { get; init; } = NoEntries<Label>();

    /// <summary>For a standard column, the label that gives its value below the table or on another sheet.</summary>
    public IReadOnlyDictionary<string, Label> Parameters { get; init; } = NoEntries<Label>();

    /// <summary>The standard columns in which an empty cell means the same as above.</summary>
    public IReadOnlyList<string> FillDown { get; init; } = [];

    /// <summary>
    /// For a standard column, patterns of which the first that fits takes the value out of a longer text.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Extract { get; init; } =
        NoEntries<IReadOnlyList<string>>();

    /// <summary>
    /// The same records stand at several levels of detail. Only the first of these that the file has is read.
    /// </summary>
    public RowFilter? OneLevel { get; init; }

    /// <summary>The table ends after a line that starts with one of these.</summary>
    public IReadOnlyList<string> StopAfter { get; init; } = [];

    public IReadOnlyList<RowRule> Rules { get; init; } = [];

    /// <summary>Tables of another shape, whose rows are records too.</summary>
    public IReadOnlyList<Layout> OtherTables { get; init; } = [];

    /// <summary>Whether the file is a printed report, which has to be turned into one plain table first.</summary>
    public bool IsReport =>
        HeaderLines > 1
        || RecordLines > 1
        || ColumnsMove
        || OneLevel is not null
        || Sheets.Count > 1
        || Sheets.Concat(StopAt).Any(Patterns.IsPattern)
        || Sections.Count
            + Parameters.Count
            + FillDown.Count
            + Extract.Count
            + StopAfter.Count
            + Rules.Count
            + OtherTables.Count
            > 0;

    /// <summary>The standard columns that it says anything of.</summary>
    public IEnumerable<string> NamedColumns =>
        [
            .. Columns.Keys,
            .. Constants.Keys,
            .. Titles.Keys,
            .. Values.Keys,
            .. Factors.Keys,
            .. Sections.Keys,
            .. Parameters.Keys,
            .. FillDown,
            .. Extract.Keys,
            .. Rules.SelectMany(rule => rule.Columns),
            .. OtherTables.SelectMany(table => table.NamedColumns),
        ];

    /// <summary>The headings whose words it acts on.</summary>
    public IEnumerable<string> DecidingHeadings =>
        Filters
            .Append(NegativeWhen)
            .Append(OneLevel)
            .Concat(Rules.SelectMany(rule => rule.When))
            .OfType<RowFilter>()
            .Select(filter => filter.Heading);

    /// <summary>Whether it gives the column a value in another way than by a heading.</summary>
    public bool Supplies(string column) =>
        Constants.ContainsKey(column) || Sections.ContainsKey(column) || Parameters.ContainsKey(column);

    private static IReadOnlyDictionary<string, T> NoEntries<T>() => ReadOnlyDictionary<string, T>.Empty;
}
