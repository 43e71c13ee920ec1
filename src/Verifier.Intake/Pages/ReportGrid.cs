using Verifier.Core.Arrays;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Pages;

/// <summary>A report's rows as one plain table, from its first header on.</summary>
internal sealed class ReportGrid(PrintedReport report) : ClassifiedGrid(report.File)
{
    private readonly IEnumerator<PageRow> rows = new PageWalk(report.File, report.Layout, report.Request)
        .Through(report.Sheets)
        .SkipWhile(row => row.Table is null)
        .GetEnumerator();

    private readonly Dictionary<string, Cell> above = [];
    private ReportRecord? record;
    private string[] lastHeadings = [];

    public override Classification Classification => record?.Classification ?? rows.Current.Classification;

    public override string? SheetName => report.Sheets.Count > 1 ? rows.Current.Sheet.Name : null;

    public override string? FirstGuessedText => report.FirstGuessedText;

    public override bool Next()
    {
        if (!rows.MoveNext())
        {
            return false;
        }

        var row = rows.Current;
        StartSheetRow(row.Line.Number);
        record = row is { Classification.Role: RowRole.Record, Table: { } table }
            ? new ReportRecord(report, row, table, above)
            : null;
        if (record is not null)
        {
            var standard = report.Columns.Select(column => record[column.Name]);
            var numberedCells = standard
                .Concat(report.Watched.Select(heading => row[row.Table!.Find(heading)]))
                .Index();
            foreach (var (index, cell) in numberedCells)
            {
                Put(index, cell.Text, cell.IsNumber);
            }
        }
        else if (row.Classification.Role == RowRole.Header && !lastHeadings.SequenceEqual(row.Line.Texts))
        {
            // A label is carried over a page break, but not into another table.
            above.Clear();
            lastHeadings = row.Line.Texts;
        }

        return true;
    }

    public override PackedDecimal Adjusted(int column, PackedDecimal figure) =>
        record is null || column >= report.Columns.Count
            ? figure
            : PackedDecimal.From(record.Adjusted(report.Columns[column].Name, figure.OrZero));

    public override void Dispose() => rows.Dispose();
}
