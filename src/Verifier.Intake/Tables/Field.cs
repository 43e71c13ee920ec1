using System.Runtime.CompilerServices;
using Verifier.Core.Arrays;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>A wanted column in one file: gives the current row's cell as text, a number or a date.</summary>
internal sealed class Field
{
    private readonly Table table;
    private readonly Grid grid;
    private readonly int[] indices;
    private readonly TextPool pool = new();
    private readonly IReadOnlyDictionary<string, string>? replacements;
    private readonly NumberCells? numbers;
    private readonly DateCells? dates;
    private readonly List<LocalDate> seenDates = [];
    private int? constantSymbol;
    private int lastCell;

    public Field(Table table, Column column, IReadOnlyList<Heading> headings)
    {
        this.table = table;
        grid = table.Grid;
        Column = column;
        Headings = headings;
        indices = [.. headings.Select(heading => heading.Index)];
        Index = indices.Length > 0 ? indices[0] : -1;
        replacements = table.Layout.Values.GetValueOrDefault(column.Name);
        Constant = table.Layout.Constants.GetValueOrDefault(column.Name)
            ?? (
                Index < 0 && table.Layout.Titles.TryGetValue(column.Name, out var label)
                    ? table.Titles.After(label)
                    : null
            );
        numbers = column.IsNumeric ? new NumberCells(table, this) : null;
        dates = column.IsDate ? new DateCells(table, column) : null;
    }

    public Column Column { get; }

    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>The place of its first heading, or −1.</summary>
    public int Index { get; }

    /// <summary>What every row has, where the file has no such column.</summary>
    public string? Constant { get; set; }

    public bool IsPresent => Index >= 0 || Constant is not null;

    /// <summary>Applied once to each distinct text, after the layout's own replacements.</summary>
    public Func<string, string> Tidy { get; set; } = text => text;

    /// <summary>How its numbers or dates were understood, for <c>verifier read</c>.</summary>
    public string Convention => numbers?.Convention ?? dates?.Convention ?? "";

    /// <summary>Of the number that was just read.</summary>
    public bool HadPercentSign => numbers?.PercentRow == grid.RowCount;

    /// <summary>Of the number that was just read.</summary>
    public bool HadCreditMark => numbers?.CreditRow == grid.RowCount;

    /// <summary>What its numbers are multiplied by.</summary>
    public decimal Scale => numbers?.Factor ?? 1;

    public string Text() => table.Request.Symbols[Symbol()];

    public int Symbol() => Symbol(ref lastCell);

    /// <summary>See <see cref="TextPool.TryGet"/> for the guess.</summary>
    public int Symbol(ref int guess)
    {
        if (Index < 0)
        {
            return constantSymbol ??= Intern(Constant ?? "");
        }

        foreach (var index in indices)
        {
            var cell = grid[index];
            if (cell.IsEmpty)
            {
                continue;
            }

            if (!pool.TryGet(cell, ref guess, out var symbol))
            {
                pool.Add(cell, symbol = Intern(grid.Text(index)));
            }

            if (symbol != Symbols.Empty)
            {
                return symbol;
            }
        }

        ReportIfRequired();
        return Symbols.Empty;
    }

    public decimal? Number() => Packed().Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PackedDecimal Packed() => Index < 0 && Constant is null ? default : numbers!.Read();

    /// <summary>For a row that is not judged: a cell that is no number gives none, and no fault.</summary>
    public PackedDecimal PackedIfNumber() =>
        Index >= 0 && WrittenNumber.Parse(grid[Index]) is { } number && (!number.HasSide || Column.MayHaveSide)
            ? Packed()
            : default;

    public LocalDate? Date()
    {
        var cell = Index < 0 ? "constant"u8 : grid[Index];
        return !cell.IsEmpty && pool.TryGet(cell, ref lastCell, out var known) ? seenDates[known] : NewDate(cell);
    }

    public YearMonth? Month() => Date()?.ToYearMonth();

    public void Fault(string what, string remedy = Remedies.AskAgain) => table.Fault(Column.Name, what, remedy);

    /// <summary>The current cell as a message shows it.</summary>
    public string Quoted() => Spelling.Quote(Index < 0 ? Constant ?? "" : grid.Text(Index));

    public string Replace(string text) => replacements?.GetValueOrDefault(text) ?? text;

    public void ReportIfRequired()
    {
        if (Column.IsRequired)
        {
            Fault(WhyEmpty());
        }
    }

    /// <summary>
    /// For a cell that gave nothing. If faults have been added since there were so many, the reason is told already.
    /// </summary>
    public void FaultIfEmpty(int faultsBefore)
    {
        if (table.Log.FaultCount == faultsBefore)
        {
            Fault(WhyEmpty());
        }
    }

    /// <summary>A cell may show something and still have nothing, and its sender must be able to find it.</summary>
    public string WhyEmpty() =>
        Index < 0 || grid[Index].IsEmpty ? "The cell is empty." : $"The cell has {Quoted()}, and no value.";

    /// <summary>Whether the text is a spreadsheet's error, which is then reported.</summary>
    public bool ReportIfError(string text)
    {
        if (!CellErrors.IsError(text))
        {
            return false;
        }

        var (what, remedy) = CellErrors.Explain(text);
        table.Log.Doubt(table.Line, Column.Name, what, remedy);
        return true;
    }

    private LocalDate? NewDate(ReadOnlySpan<byte> cell)
    {
        var text = Index < 0 ? Constant ?? "" : Replace(grid.Text(Index));
        if (Words.IsNothing(text))
        {
            ReportIfRequired();
            return null;
        }

        var date = ReportIfError(text) ? null : dates!.Read(text);
        if (date is { } day)
        {
            pool.Add(cell, seenDates.Count);
            seenDates.Add(day);
        }

        return date;
    }

    private int Intern(string text)
    {
        var replaced = Replace(text);
        ReportIfError(replaced);
        return Words.IsNothing(replaced) ? Symbols.Empty : table.Intern(Tidy(replaced));
    }
}
