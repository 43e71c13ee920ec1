using Verifier.Intake.Cells;

namespace Verifier.Intake.Grids;

/// <summary>
/// What a spreadsheet shows where it has no result. Such a cell is not empty: a figure is missing from it.
/// </summary>
internal static class CellErrors
{
    /// <summary>Stands for a formula that was saved without its result.</summary>
    public const string Unsaved = "#UNSAVED!";

    /// <summary>
    /// Programs also write this one where a figure does not apply, so only a cell that is needed is at fault with it.
    /// </summary>
    public const string NotAvailable = "#N/A";

    private static readonly HashSet<string> Errors = new(StringComparer.OrdinalIgnoreCase)
    {
        Unsaved,
        "#REF!",
        "#DIV/0!",
        "#VALUE!",
        "#NAME?",
        "#NUM!",
        "#NULL!",
        "#SPILL!",
        "#CALC!",
        "#GETTING_DATA",
        "#ERROR!",
        "#VERDI!",
        "#NAVN?",
        "#WERT!",
        "#BEZUG!",
        "#ZAHL!",
    };

    // A row of hashes is a number that was too wide for its column when the sheet was saved as text.
    public static bool IsError(string text) =>
        text is ['#', _, _, ..] && (Errors.Contains(text) || !text.AsSpan().ContainsAnyExcept('#'));

    /// <summary>Also <see cref="NotAvailable"/>.</summary>
    public static bool IsAnyError(string text) => IsError(text) || text == NotAvailable;

    public static (string What, string Remedy) Explain(string text) =>
        text == Unsaved
            ? (
                "The cell is a formula with no saved value.",
                "Open the workbook in Excel and save it, or ask the sender for values."
            )
            : ($"The cell has the error {Spelling.Quote(text)}.", "Ask the sender for a corrected file.");
}
