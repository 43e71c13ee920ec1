using System.Text.Json;
using Spectre.Console;
using Spectre.Console.Rendering;
using Verifier.Reports.Exhibits;
using Verifier.Workflow.Machine;

namespace Verifier.Cli.Printing;

/// <summary>
/// Standard output and error. Colour and progress are for a person at a screen, and vanish when redirected.
/// </summary>
internal sealed class Terminal
{
    private const int RedirectedWidth = 160;

    private static readonly JsonSerializerOptions JsonStyle = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
    };

    private readonly IAnsiConsole console;
    private readonly bool showsProgress;
    private readonly Lock gate = new();
    private int progressWidth;

    public Terminal(TextWriter output, TextWriter error, bool isScreen, RunEnvironment? environment = null)
    {
        (Out, Error, showsProgress) = (output, error, isScreen && !Console.IsErrorRedirected);
        console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(output),
                Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
                ColorSystem = isScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        if (!isScreen || console.Profile.Width <= 0)
        {
            console.Profile.Width = RedirectedWidth;
        }

        Environment = (environment ?? RunEnvironment.Real(ShowProgress)) with { Waiting = text => Complain(text) };
    }

    public TextWriter Out { get; }

    public TextWriter Error { get; }

    public RunEnvironment Environment { get; }

    public static Terminal Real() => new(Console.Out, Console.Error, isScreen: !Console.IsOutputRedirected);

    public void WriteLine(string line = "")
    {
        ShowProgress("");
        Out.WriteLine(Printable(line));
    }

    public void WriteList(string heading, IEnumerable<string> items) =>
        WriteLine(string.Join("\n  ", items.Prepend(heading)));

    public void Json(object value) => Out.WriteLine(JsonSerializer.Serialize(value, JsonStyle));

    public void Note(IEnumerable<string> notices)
    {
        foreach (var notice in notices)
        {
            WriteLine($"Note: {notice}");
        }
    }

    public void Complain(params IEnumerable<string> lines)
    {
        ShowProgress("");
        foreach (var line in lines)
        {
            Error.WriteLine(Printable(line));
        }
    }

    /// <summary>A heading that starts with a right-pointing bracket is that of a column of numbers.</summary>
    public void Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        ShowProgress("");
        var table = new Table { Border = TableBorder.None };
        foreach (var heading in headings)
        {
            var title = new Text(heading.TrimStart('>'), new Style(decoration: Decoration.Bold));
            var alignment = heading.StartsWith('>') ? Justify.Right : Justify.Left;
            table.AddColumn(new TableColumn(title) { Alignment = alignment, Padding = new Padding(0, 0, 2, 0) });
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(IRenderable (cell) => new Text(Printable(cell), StyleOf(cell))));
        }

        console.Write(table);
    }

    /// <summary>A chart is shown as its figures.</summary>
    public void Table(Exhibit exhibit)
    {
        var figures = exhibit as Figures ?? ((Graph)exhibit).AsFigures();
        WriteLine(exhibit.Title);
        Table(
            [.. figures.Heads.Select((head, column) => (column > 0 ? ">" : "") + head.Text)],
            figures.Rows.Select(row => row.Select(figures.TextOf).ToList())
        );
        WriteLine();
    }

    private static Style StyleOf(string cell) =>
        cell switch
        {
            "agreed" or "within" => new Style(Color.Green),
            "break" or "breach" => new Style(Color.Red, decoration: Decoration.Bold),
            "noted" or "incomplete" or "not-run" or "not-measurable" => new Style(Color.Yellow),
            _ => Style.Plain,
        };

    // Names come from other people's files, and an escape character in one would be obeyed by the terminal.
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    private void ShowProgress(string text)
    {
        lock (gate)
        {
            if (showsProgress && (text.Length > 0 || progressWidth > 0))
            {
                Error.Write($"\r{new string(' ', progressWidth)}\r{Printable(text)}");
                progressWidth = text.Length;
            }
        }
    }
}
