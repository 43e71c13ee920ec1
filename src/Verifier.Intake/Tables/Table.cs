using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;

namespace Verifier.Intake.Tables;

/// <summary>
/// The records of a file, read forward. It finds the header, sets aside the lines that are no records, and gathers
/// every fault, which it throws when the last row has been passed. Until then a faulty cell reads as empty.
/// </summary>
internal sealed class Table : IDisposable
{
    private readonly List<Field> fields = [];
    private RowClassifier? classifier;
    private int count;
    private long texts;
    private long textSize;

    public Table(InputFile file, TableStart start, TableRequest request)
    {
        Request = request;
        Log = new TableLog(file.Name, request.WasAccepted);
        Start = start;
        Titles = new Titles(file, Start.Titles, Layout);
        Start.Titles.ToList().ForEach(title => Log.Skip(title.Line, "above the header"));
        Grid = OpenAtFirstRow();
        LookAhead = new LookAhead(this);
        Notes = new Notes(this);
        fields.AddRange(request.Columns.Select(column => new Field(this, column, Header[column])));
        if (Layout.Remark is { } remark)
        {
            Log.Remark(remark);
        }
    }

    public TableRequest Request { get; }

    public TableStart Start { get; }

    public Header Header => Start.Header;

    public Layout Layout => Header.Layout;

    public Titles Titles { get; }

    public TableLog Log { get; }

    public Grid Grid { get; }

    public LookAhead LookAhead { get; }

    public Notes Notes { get; }

    public IReadOnlyList<Field> Fields => fields;

    public int Line => Grid.Line;

    public Field this[Column column] => fields.First(one => ReferenceEquals(one.Column, column));

    /// <summary>Reads a column that the request did not know of. Call it before the first row.</summary>
    public Field Bind(Heading heading, Column column)
    {
        fields.Add(new Field(this, column, [heading]));
        return fields[^1];
    }

    /// <summary>The headings that no field reads.</summary>
    public IReadOnlyList<Heading> Unread() =>
        [.. Header.Headings.Where(heading => heading.Text.Length > 0).Except(fields.SelectMany(one => one.Headings))];

    public Grid OpenAtFirstRow()
    {
        var grid = Start.Sheet.Open();
        while (grid.Line < Header.Line && grid.Next()) { }

        return grid;
    }

    /// <summary>Numbers a text of this file, within the limits on what one file may keep in memory.</summary>
    public int Intern(string text)
    {
        var symbol = Request.Symbols.Number(text, out var isNew);
        if (isNew)
        {
            InputLimits.Texts.Check(++texts, Log.File, Line);
            InputLimits.TextSize.Check(textSize += text.Length, Log.File, Line);
        }

        return symbol;
    }

    public bool Next()
    {
        if ((classifier ??= new RowClassifier(this)).ToNextRecord())
        {
            Request.MostRecords.Check(++count, Log.File, Line);
            Notes.Check();
            return true;
        }

        OtherSheets.Check(this);
        if (count == 0 && classifier.HasLeftOutRows)
        {
            Log.Remark($"The layout {Layout.Name} leaves out every row.");
        }

        if (Grid.FirstGuessedText is { } guessed)
        {
            Log.Remark($"The text is not UTF-8, and is read as Windows-1252, which gives \"{guessed}\".");
        }

        Log.RefuseIfFaulty();
        return false;
    }

    public void Fault(string? column, string what, string remedy = Remedies.AskAgain) =>
        Log.Fault(Line, column, what, remedy);

    public void Dispose()
    {
        Grid.Dispose();
        LookAhead.Dispose();
    }
}
