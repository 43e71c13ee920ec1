using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;

namespace Verifier.Intake.Tables;

/// <summary>
/// Reads one column's dates, all with day and month in the same order. A month stands for its last day.
/// </summary>
internal sealed class DateCells(Table table, Column column)
{
    private DateStyle? style = table.Layout.Dates;

    public string Convention => style?.Code() ?? "";

    public LocalDate? Read(string text)
    {
        if (WrittenDate.Parse(text, table.Layout.Dates) is { } written)
        {
            return Settle(text, written);
        }

        if (column.Type == CellType.Month && WrittenDate.ParseMonth(text) is { } month)
        {
            return month.LastDay();
        }

        var from1904 = style is DateStyle.Excel1900 or DateStyle.Excel1904
            ? style == DateStyle.Excel1904
            : table.Start.Sheet.CountsFrom1904;
        if (WrittenDate.FromSerial(text, from1904 == true) is not { } day)
        {
            var isShort =
                WrittenDate.Parse(text, DateStyle.DayFirst) is not null
                || WrittenDate.Parse(text, DateStyle.YearFirst) is not null;
            var wanted = column.Type == CellType.Month ? "a month" : "a date";
            table.Fault(
                column.Name,
                $"{Spelling.Quote(text)} is not {(isShort ? "a date that can be read in only one way" : wanted)}.",
                isShort
                    ? "Give the source a layout with dates: day-first, month-first or year-first."
                    : Remedies.AskAgain
            );
            return null;
        }

        if (from1904 is null)
        {
            table.Log.Remark(
                $"{column.Name} has Excel's day numbers, taken to count from 1900. "
                    + "If they count from 1904, give a layout dates: excel1904."
            );
        }

        return day;
    }

    private LocalDate? Settle(string text, WrittenDate written)
    {
        style ??= written.Proves ?? (written.IsDoubtful ? table.LookAhead.DateOrder() : null);
        if (written.In(style) is { } date)
        {
            return date;
        }

        if (style is DateStyle.DayFirst or DateStyle.MonthFirst)
        {
            table.Fault(
                column.Name,
                $"{Spelling.Quote(text)} is not a date with the "
                    + $"{(style == DateStyle.DayFirst ? "day" : "month")} first, as the column has them."
            );
            return null;
        }

        throw table.Log.Fatal(
            table.Line,
            column.Name,
            $"{Spelling.Quote(text)} may be {Display.Date(written.DayFirst!.Value)} or "
                + $"{Display.Date(written.MonthFirst!.Value)}, and no other date in the file shows which.",
            "Give the source a layout with dates: day-first or dates: month-first."
        );
    }
}
