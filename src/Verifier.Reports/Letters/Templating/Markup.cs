using System.Text.RegularExpressions;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Letters.Templating;

/// <summary>
/// Reads the marked-up text that a template gives, and keeps every value that went into it from being read as marks.
/// </summary>
internal static partial class Markup
{
    /// <summary>Stands for a template's own blank line. A line that only came out empty ends no paragraph.</summary>
    public const string Break = "\uE0FF";

    // A shielded ASCII character is moved up by this much, into Unicode's private use area.
    private const int Shift = 0xE000;

    private static readonly Dictionary<string, Role> Roles = new()
    {
        ["#"] = Role.Title,
        ["##"] = Role.Heading,
        ["-"] = Role.Bullet,
        [">"] = Role.Quote,
        ["$"] = Role.Command,
        ["~"] = Role.Small,
        ["="] = Role.Signature,
    };

    /// <summary>The text on one line, with nothing in it that <see cref="Read"/> would act on.</summary>
    public static string Shield(string text) =>
        Mark().Replace(Blanks().Replace(text, " ").Trim(), mark => ((char)(mark.Value[0] + Shift)).ToString());

    /// <summary>Words with no blank line and no mark among them may stand anywhere, even in a table's cell.</summary>
    public static string OnOneLineIfPlain(string text)
    {
        var lines = LinesOf(text);
        var hasBreak = text.Contains(Break, StringComparison.Ordinal);
        var hasMark = lines.Any(line => IsRow(line) || RoleOf(line) != Role.Body);
        return hasBreak || hasMark ? text : Joint().Replace(string.Join('\n', lines), "").Replace('\n', ' ');
    }

    public static IReadOnlyList<Block> Read(string text)
    {
        List<List<string>> groups =
        [
            [],
        ];
        foreach (var line in LinesOf(text.Replace(Break, $"\n{Break}\n", StringComparison.Ordinal)))
        {
            if (StartsBlock(line, firstOfLastBlock: groups[^1].FirstOrDefault("")))
            {
                groups.Add([]);
            }

            if (line != Break)
            {
                groups[^1].Add(line);
            }
        }

        return [.. groups.Where(lines => lines.Count > 0).Select(BlockOf)];
    }

    private static string[] LinesOf(string text) =>
        text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static bool StartsBlock(string line, string firstOfLastBlock)
    {
        var isMarked = line == Break || RoleOf(line) != Role.Body;
        var opensOrEndsTable = IsRow(line) != IsRow(firstOfLastBlock);
        var followsHeading = RoleOf(firstOfLastBlock) is Role.Title or Role.Heading;
        return isMarked || opensOrEndsTable || followsHeading;
    }

    private static Block BlockOf(List<string> lines) => IsRow(lines[0]) ? TableOf(lines) : ParagraphOf(lines);

    private static bool IsRow(string line) => line.StartsWith('|');

    private static Role RoleOf(string line) => Roles.GetValueOrDefault(line.Split(' ', 2)[0], Role.Body);

    private static Paragraph ParagraphOf(List<string> lines)
    {
        var role = RoleOf(lines[0]);
        var marked = string.Join('\n', lines);
        var words = role == Role.Body ? marked : marked.TrimStart(marked[0]);
        var onOneLine = Spaces().Replace(Joint().Replace(words, ""), " ").Trim();

        // A backslash ends a line, and every other stretch between double stars is bold.
        var text = onOneLine.Replace("\\ ", "\n", StringComparison.Ordinal).TrimEnd('\\');
        var runs = text.Split("**").Select((part, at) => new Run(Unshield(part), IsBold: at % 2 == 1));
        return new Paragraph(role, [.. runs.Where(run => run.Text.Length > 0)]);
    }

    private static Table TableOf(List<string> lines)
    {
        var texts = lines.Select(CellTextsOf).ToList();
        var rule = texts.FindIndex(cells => cells.All(Rule().IsMatch));
        var columns = Enumerable.Range(0, texts.Max(cells => cells.Length));
        List<Row> rows = [];
        foreach (var (at, row) in texts.Index().Where(row => row.Index != rule))
        {
            var cells = columns.Select(column => CellOf(row.ElementAtOrDefault(column) ?? "", AlignOf(column)));
            rows.Add(new Row([.. cells], at < rule ? RowKind.Header : RowKind.Body));
        }

        return new Table(rows);

        Align AlignOf(int column) =>
            rule >= 0 && texts[rule].ElementAtOrDefault(column) is [.., ':'] ? Align.Right : Align.Left;
    }

    private static string[] CellTextsOf(string line)
    {
        var hasClosingBar = line.Length > 1 && line.EndsWith('|');
        var inner = hasClosingBar ? line[1..^1] : line[1..];
        return inner.Split('|', StringSplitOptions.TrimEntries);
    }

    private static Cell CellOf(string text, Align align)
    {
        var words = Spaces().Replace(text.Replace("**", "", StringComparison.Ordinal), " ");
        return new Cell(Unshield(words), align, IsMarked: text.StartsWith("**", StringComparison.Ordinal));
    }

    private static string Unshield(string text) =>
        Shielded().Replace(text, mark => ((char)(mark.Value[0] - Shift)).ToString());

    [GeneratedRegex(@"[*|\\]|^[-#>$~=,.;:)]")]
    private static partial Regex Mark();

    [GeneratedRegex(@"[\uE020-\uE07E]")]
    private static partial Regex Shielded();

    [GeneratedRegex(@"[\s\p{Cc}\u202A-\u202E\u2066-\u2069\uE000-\uE0FF]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"[ \t\n]+")]
    private static partial Regex Spaces();

    // Punctuation on a line of its own belongs to the word before it.
    [GeneratedRegex(@"\n(?=[,.;:)])")]
    private static partial Regex Joint();

    [GeneratedRegex("^:?-+:?$")]
    private static partial Regex Rule();
}
