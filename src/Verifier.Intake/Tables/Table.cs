using Verifier.Core;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>
/// The records of a file, read forward. It finds the header, sets aside the lines that are no records, and gathers every fault, which
/// it throws when the last row has been passed. Until then a faulty cell reads as empty.
/// </summary>
internal sealed class Table : IDisposable
{
    private readonly List<Field> fields = [];
    private readonly RowSorter sorter;
    private int count;

    public Table(Container container, TableRequest request)
    {
        (Request, Log) = (request, new TableLog(container.File.Name));
        Start = HeaderSearch.Find(container, request);
        Titles = new Titles(container.File, Start.Titles, Layout.Dates);
        Start.Titles.ToList().ForEach(title => Log.Skip(title.Line, "above the header"));
        Grid = OpenAtFirstRow();
        Survey = new Survey(this);
        fields.AddRange(request.Columns.Select(column => new Field(this, column, Header[column])));
        sorter = new RowSorter(this);
    }

    public TableRequest Request { get; }

    public TableStart Start { get; }

    public Header Header => Start.Header;

    public Layout Layout => Header.Layout;

    public Titles Titles { get; }

    public TableLog Log { get; }

    public Grid Grid { get; }

    public Survey Survey { get; }

    public IReadOnlyList<Field> Fields => fields;

    public int Line => Grid.Line;

    public Field this[Column column] => fields.First(one => ReferenceEquals(one.Column, column));

    public static Table Open(InputFile file, TableRequest request) => new(Container.Of(file, request.Layout?.Encoding), request);

    /// <summary>Reads a column that the request did not know of. Call it before the first row.</summary>
    public Field Bind(Heading heading, Column column)
    {
        fields.Add(new Field(this, column, [heading]));
        return fields[^1];
    }

    /// <summary>The headings that no field reads.</summary>
    public IReadOnlyList<Heading> Unread() => [.. Header.Headings.Where(heading => heading.Text.Length > 0).Except(fields.SelectMany(one => one.Headings))];

    public Grid OpenAtFirstRow()
    {
        var grid = Start.Sheet.Open();
        while (grid.Line < Header.Line && grid.Next())
        {
        }

        return grid;
    }

    public bool Next()
    {
        if (sorter.ToNextRecord())
        {
            return ++count <= InputLimits.Rows
                ? true
                : throw Log.Fatal(Line, null, $"The file has more than the limit of {Say.Number(InputLimits.Rows)} rows.", "Split it into several.");
        }

        if (Grid.FirstGuessedText is { } guessed)
        {
            Log.Remark($"The text is not UTF-8, and is read as Windows-1252, which gives \"{guessed}\".");
        }

        Log.RefuseIfFaulty();
        return false;
    }

    public void Fault(string? column, string what, string remedy = TableLog.AskAgain) => Log.Fault(Line, column, what, remedy);

    public void Dispose()
    {
        Grid.Dispose();
        Survey.Dispose();
    }
}
