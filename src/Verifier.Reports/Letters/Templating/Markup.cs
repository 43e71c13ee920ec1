using System.Text.RegularExpressions;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Letters.Templating;

/// <summary>Reads the marked-up text that a template gives, and keeps every value that went into it from being read as marks.</summary>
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
        var lines = text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return
            text.Contains(Break, StringComparison.Ordinal)
            || lines.Any(line => IsRow(line) || RoleOf(line) != Role.Body)
            ? text
            : Joint().Replace(string.Join('\n', lines), "").Replace('\n', ' ');
    }

    public static IReadOnlyList<Block> Read(string text)
    {
        List<List<string>> groups =
        [
            [],
        ];
        foreach (
            var line in text.Replace(Break, $"\n{Break}\n", StringComparison.Ordinal)
                .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        )
        {
            var first = groups[^1].FirstOrDefault("");
            if (
                line == Break
                || RoleOf(line) != Role.Body
                || IsRow(line) != IsRow(first)
                || RoleOf(first) is Role.Title or Role.Heading
            )
            {
                groups.Add([]);
            }

            if (line != Break)
            {
                groups[^1].Add(line);
            }
        }

        return
        [
            .. groups
                .Where(lines => lines.Count > 0)
                .Select(lines => IsRow(lines[0]) ? (Block)TableOf(lines) : ParagraphOf(lines)),
        ];
    }

    private static bool IsRow(string line) => line.StartsWith('|');

    private static Role RoleOf(string line) => Roles.GetValueOrDefault(line.Split(' ', 2)[0], Role.Body);

    private static Paragraph ParagraphOf(List<string> lines)
    {
        var role = RoleOf(lines[0]);
        var text = string.Join('\n', lines);
        text = Joint().Replace(role == Role.Body ? text : text.TrimStart(text[0]), "");
        text = Spaces().Replace(text, " ").Trim().Replace("\\ ", "\n", StringComparison.Ordinal).TrimEnd('\\');
        return new Paragraph(
            role,
            [
                .. text.Split("**")
                    .Select((part, at) => new Run(Unshield(part), IsBold: at % 2 == 1))
                    .Where(run => run.Text.Length > 0),
            ]
        );
    }

    private static Table TableOf(List<string> lines)
    {
        var rows = lines
            .Select(line =>
                line[1..^(line.Length > 1 && line.EndsWith('|') ? 1 : 0)].Split('|', StringSplitOptions.TrimEntries)
            )
            .ToList();
        var rule = rows.FindIndex(cells => cells.All(Rule().IsMatch));
        var columns = rows.Max(cells => cells.Length);
        Cell CellOf(string text, int column) =>
            new(
                Unshield(Spaces().Replace(text.Replace("**", "", StringComparison.Ordinal), " ")),
                rule >= 0 && rows[rule].ElementAtOrDefault(column) is [.., ':'] ? Align.Right : Align.Left,
                IsMarked: text.StartsWith("**", StringComparison.Ordinal)
            );

        return new Table([
            .. rows.Index()
                .Where(row => row.Index != rule)
                .Select(row => new Row(
                    [
                        .. Enumerable
                            .Range(0, columns)
                            .Select(column => CellOf(row.Item.ElementAtOrDefault(column) ?? "", column)),
                    ],
                    row.Index < rule ? RowKind.Header : RowKind.Body
                )),
        ]);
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
