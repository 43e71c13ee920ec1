using System.Collections.Concurrent;
using Verifier.Intake.Cells;

namespace Verifier.Intake.Tables;

internal enum CellType
{
    Text,
    Date,
    Month,
    Number,

    /// <summary>A number in base currency. Its heading may name the currency and a scale.</summary>
    Amount,

    /// <summary>A number that may have a per cent sign.</summary>
    Percent,
}

/// <summary>A column that a reader wants, and the headings that it goes by, the best first, between bars.</summary>
internal sealed record Column(string Name, CellType Type, string Headings = "")
{
    private static readonly ConcurrentDictionary<(string, string), string[]> KnownKeys = new();

    /// <summary>An empty cell is a fault.</summary>
    public bool IsRequired { get; init; }

    /// <summary>Where several headings match, each row takes the first that is filled.</summary>
    public bool TakesFirstFilled { get; init; }

    /// <summary>A row of totals is held against this column's sum.</summary>
    public bool HasTotals { get; init; }

    /// <summary>"total" is a name like any other here, as it is for a portfolio.</summary>
    public bool MayBeCalledTotal { get; init; }

    /// <summary>Tells whose row it is, so a row of totals may have it filled too.</summary>
    public bool IsGrouping { get; init; }

    /// <summary>
    /// A percentage that senders also give as a fraction, so its heading or its cells must say which it is.
    /// </summary>
    public bool MayBeFraction { get; init; }

    /// <summary>A price, which for a bond may have a per cent sign.</summary>
    public bool MayBePercentOfPar { get; init; }

    /// <summary>The column is wanted as fractions, so 1.5% is 0.015.</summary>
    public bool PercentSignMeansHundredths { get; init; }

    /// <summary>
    /// It mostly serves to prove other columns, so two headings that fit it are no reason to refuse a file.
    /// </summary>
    public bool IsForChecking { get; init; }

    /// <summary>No heading is known as this column: only a layout can give it.</summary>
    public bool IsLayoutOnly { get; init; }

    /// <summary>A sum of money in any currency, which a title such as "in thousands" holds for.</summary>
    public bool IsLocalAmount { get; init; }

    /// <summary>A bank's amount or balance, which may have DR for a minus.</summary>
    public bool MayHaveSide { get; init; }

    public bool IsNumeric => Type is CellType.Number or CellType.Amount or CellType.Percent;

    public bool IsDate => Type is CellType.Date or CellType.Month;

    /// <summary>The column's own name is the best heading, unless the list gives it another place.</summary>
    public string[] Keys => IsLayoutOnly ? [] : KnownKeys.GetOrAdd((Name, Headings), KeysOf);

    private static string[] KeysOf((string Name, string Headings) column)
    {
        string[] keys = [.. column.Headings.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(Words.Key)];
        return keys.Contains(Words.Key(column.Name)) ? keys : [Words.Key(column.Name), .. keys];
    }
}
