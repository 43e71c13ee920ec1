using Verifier.Core.Books;

namespace Verifier.Intake.Kinds;

/// <summary>A book's records in the standard columns.</summary>
/// <param name="Columns">Their names.</param>
/// <param name="Rows">
/// Made as they are asked for. A cell is a <see cref="LocalDate"/>, a decimal, a string or null. A record with no date
/// has <see cref="HoldingTable.Undated"/>.
/// </param>
internal sealed record StandardTable(IReadOnlyList<string> Columns, IEnumerable<object?[]> Rows)
{
    public static StandardTable Of<T>(
        IReadOnlyList<string> columns,
        IEnumerable<T> records,
        Func<T, object?[]> cells
    ) => new(columns, records.Select(cells));

    /// <summary>The cells for account and portfolio, of which one is empty.</summary>
    public static object?[] CellsOf(Holder holder) => holder.IsPortfolio ? ["", holder.Name] : [holder.Name, ""];
}
