using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Verifier.Core.Values;
using Verifier.Formatting;
using YamlDotNet.Core;

namespace Verifier.Intake.Yaml;

/// <summary>
/// A settings file that gathers its faults while it is read: <see cref="Parse"/>, take values from <see cref="Root"/>,
/// then <see cref="RefuseIfFaulty"/>.
/// </summary>
internal sealed partial class YamlFile
{
    public const int MaxBytes = 16 << 20;
    public const int MaxDepth = 32;
    public const int MaxValues = 1_000_000;
    private const int MaxProblems = 100;

    private readonly List<Problem> problems = [];

    private YamlFile(string name, string text)
    {
        Name = name;
        var parser = new Parser(new StringReader(text));
        try
        {
            Root = new YamlValue(this, new YamlTreeBuilder(this, parser).Build(), key: "", path: "", line: 1);
        }
        catch (YamlException error)
        {
            throw NotYaml(text, (int)error.Start.Line, error.Message);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or EndOfStreamException)
        {
            // The scanner throws these, without a place, for some brackets that are never closed.
            throw NotYaml(text, (int)(parser.Current?.End.Line ?? 1), "a bracket or a quote may be left open");
        }
    }

    public string Name { get; }

    public YamlValue Root { get; }

    public int FaultCount => problems.Count;

    /// <summary>Refuses at once what is not YAML or is past a limit.</summary>
    public static YamlFile Parse(string name, byte[] content)
    {
        if (content.Length > MaxBytes)
        {
            throw new RefusalException(
                name,
                $"The file is larger than {MaxBytes >> 20} MB.",
                "Check that it is the right file."
            );
        }

        var text = Decode(content).Replace("\uFEFF", "", StringComparison.Ordinal).TrimEnd('\u001A');
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new RefusalException(
                name,
                "The file is not text.",
                "Check that it is the right file, and save it as plain text in UTF-8."
            );
        }

        // Text that has been through a mail or a web page comes back indented with no-break spaces.
        return new YamlFile(
            name,
            Indentation().Replace(LineEnd().Replace(text, "\n"), indent => new string(' ', indent.Length))
        );
    }

    public void Add(int line, string path, string what, string remedy) =>
        problems.Add(new Problem(Name, line, path, what, remedy));

    public void RefuseIfFaulty()
    {
        List<Problem> listed = [.. problems.Distinct().OrderBy(problem => problem.Line)];
        if (listed.Count > MaxProblems)
        {
            var more = Display.Count(listed.Count - MaxProblems, "more fault");
            listed =
            [
                .. listed.Take(MaxProblems),
                new Problem(Name, null, null, $"The list leaves out {more}.", "Correct these first."),
            ];
        }

        if (listed.Count > 0)
        {
            throw new RefusalException(listed);
        }
    }

    private static string Decode(byte[] content)
    {
        var encoding = content switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(content) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        return encoding.GetString(content is [0xEF, 0xBB, 0xBF, ..] ? content.AsSpan(3) : content);
    }

    private RefusalException NotYaml(string text, int line, string reason)
    {
        var lines = text.Split('\n');
        if (reason.Contains(" tab ", StringComparison.Ordinal))
        {
            // The scanner blames the start of the block, not the line with the tab.
            line += lines
                .Skip(line - 1)
                .Index()
                .FirstOrDefault(next => next.Item.TrimStart(' ').StartsWith('\t'))
                .Index;
        }

        var written = lines.ElementAtOrDefault(line - 1) ?? "";
        var remedy = written switch
        {
            _ when written.Contains('\t', StringComparison.Ordinal) => "Use spaces in place of tabs.",
            _ when written.Contains('\\', StringComparison.Ordinal) =>
                @"Write paths with /, and put other text with \ in 'single quotes'.",
            _ when UnquotedPattern().IsMatch(written) => "Put quotes around a path with {month} or * in it.",
            _ =>
                "Check the indentation, brackets and quotes here and just above. Text with a colon in it needs quotes.",
        };
        return new RefusalException(Name, $"This is not valid YAML ({reason.TrimEnd('.')}).", remedy, line);
    }

    [GeneratedRegex(@"(?<!\r)\r+\n|\r")]
    private static partial Regex LineEnd();

    [GeneratedRegex(@"^[ \u00A0]+", RegexOptions.Multiline)]
    private static partial Regex Indentation();

    [GeneratedRegex(@":\s+[^\s""',]*(\{month\}|\*)", RegexOptions.NonBacktracking)]
    private static partial Regex UnquotedPattern();
}
