using Verifier.Intake.Books;
using Verifier.Intake.Grids;
using Verifier.Intake.Kinds;
using Verifier.Intake.Tables;

namespace Verifier.Intake;

/// <summary>Reads a table with the reader of its kind.</summary>
internal static class TableBook
{
    public static Reading Read(RecognisedFile input, ReadOptions options)
    {
        var kind = InputKinds.Of(options.Source.Kind);
        var book = options.NewBook(input.File.Name);
        using var table = kind.Open(input, options);
        var currency = kind.ReadInto(book, table, options);
        table.Log.RefuseIfFaulty();
        book.Remarks.AddRange(table.Log.Remarks);
        return new Reading(book, currency, table.Start.Sheet.Format)
        {
            Layout = table.Layout.Name,
            Columns =
            [
                .. table
                    .Fields.Where(field => field.IsPresent)
                    .Select(field => new ColumnReading(field.Column.Name, From(field), field.Convention)),
            ],
            Unread = table.Start.Unread ?? [.. table.Unread().Select(heading => heading.Text)],
            Skipped = table.Log.Skipped,
        };
    }

    private static string From(Field field) =>
        field.Index < 0
            ? $"always {field.Constant}"
            : string.Join(", else ", field.Headings.Select(heading => $"\"{heading.Text}\""));
}
