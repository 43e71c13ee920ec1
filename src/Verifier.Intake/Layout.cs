using System.Text;
using Verifier.Core.Funds;
using Verifier.Intake.Cells;

namespace Verifier.Intake;

internal enum RateDirection
{
    BasePerUnit,
    UnitsPerBase,
}

/// <summary>One sender's quirks. Whatever it leaves unsaid is recognised as it would be with no layout.</summary>
internal sealed record Layout(string Name)
{
    public static readonly Layout None = new("");

    public InputKind? Kind { get; init; }

    /// <summary>A built-in layout applies by itself to a header that has every heading of one of these lists.</summary>
    public IReadOnlyList<IReadOnlyList<string>> RecognisedBy { get; init; } = [];

    public string? Sheet { get; init; }

    public int? HeaderRow { get; init; }

    public char? Separator { get; init; }

    public Encoding? Encoding { get; init; }

    public DecimalMark? Decimal { get; init; }

    public DateStyle? Dates { get; init; }

    /// <summary>For a standard column, its headings in the file, the best first. With none, the column is not read.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Columns { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

    public IReadOnlyDictionary<string, string> Constants { get; init; } = new Dictionary<string, string>();

    /// <summary>For a standard column, the label of the title line that gives its value.</summary>
    public IReadOnlyDictionary<string, string> Titles { get; init; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, string>> Values { get; init; } = new Dictionary<string, IReadOnlyDictionary<string, string>>();

    /// <summary>For a standard column, what its numbers are multiplied by: the scale and the sign in one.</summary>
    public IReadOnlyDictionary<string, decimal> Factors { get; init; } = new Dictionary<string, decimal>();

    public IReadOnlyList<RowFilter> Filters { get; init; } = [];

    /// <summary>The table ends at a line that starts with one of these.</summary>
    public IReadOnlyList<string> StopAt { get; init; } = [];

    /// <summary>Amounts and quantities count as negative in the rows that this keeps.</summary>
    public RowFilter? NegativeWhen { get; init; }

    /// <summary>Whether each currency or index has a column of its own.</summary>
    public bool Across { get; init; }

    /// <summary>Endings to take off the headings of such columns.</summary>
    public IReadOnlyList<string> Trim { get; init; } = [];

    public RateDirection Rates { get; init; }

    /// <summary>The currency that the file's rates are against, where that may not be the base currency.</summary>
    public string? RatesAgainst { get; init; }

    /// <summary>Whether prices are in the currency of the values already, so that no rate applies.</summary>
    public bool PricesInBase { get; init; }

    /// <summary>For an asset class, the price factor of rows that state none.</summary>
    public IReadOnlyDictionary<string, decimal> PriceFactors { get; init; } = new Dictionary<string, decimal>();
}

/// <summary>Keeps, or else skips, the rows that have one of the values under a heading.</summary>
internal sealed record RowFilter(string Heading, IReadOnlyList<string> Values, bool Keeps)
{
    public bool Passes(string cell) => Values.Contains(cell, StringComparer.OrdinalIgnoreCase) == Keeps;
}
