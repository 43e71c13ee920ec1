using System.Net;
using System.Text;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;

namespace Verifier.Intake.Statements.Syntax;

/// <summary>
/// Reads both forms of OFX into an <see cref="ElementTree"/>. In version 1, a tag with a value need not be closed.
/// </summary>
internal sealed class OfxElements(TextReader text, StatementFaults faults, Func<Element, bool> consume)
{
    private const string CharacterData = "![CDATA[";

    private readonly ElementTree tree = new(faults, consume);
    private readonly StringBuilder piece = new();
    private int line = 1;
    private bool hasValue;

    public void Read()
    {
        UpTo('<');
        while (UpTo('>') is { } tag)
        {
            Take(tag);
            AddValue(WebUtility.HtmlDecode(UpTo('<') ?? ""));
        }

        if (tree.Current is { } unclosed)
        {
            throw faults.Fatal(line, $"The file is cut short: {unclosed.Name} on line {unclosed.Line} does not end.");
        }
    }

    private void Take(string tag)
    {
        if (tag.StartsWith(CharacterData, StringComparison.Ordinal))
        {
            AddValue(tag[CharacterData.Length..].TrimEnd(']'));
            return;
        }

        var name = tag.Trim('/', ' ').ToUpperInvariant();
        var endsValue = hasValue && tag is ['/', ..] && tree.Current?.Name == name;
        if (hasValue)
        {
            hasValue = false;
            tree.Close();
        }

        if (tag is ['/', ..] && !endsValue)
        {
            Close(name);
        }
        else if (tag is not ("" or ['/' or '?' or '!', ..] or [.., '/']))
        {
            tree.Open(name.Length <= 64 ? name : throw faults.Fatal(line, "This is no tag of OFX."), line, []);
        }
    }

    private void AddValue(string value)
    {
        if (tree.Current is { Children: [] } && !string.IsNullOrWhiteSpace(value))
        {
            tree.AddText(value, line);
            hasValue = true;
        }
    }

    private void Close(string name)
    {
        if (tree.Current?.Name != name && tree.Current?.Within(name) is null)
        {
            throw faults.Fatal(line, $"{Spelling.Quote($"</{name}>")} ends nothing that has begun.");
        }

        while (tree.Current!.Name != name)
        {
            tree.Dissolve();
        }

        tree.Close();
    }

    /// <summary>None at the end of the file.</summary>
    private string? UpTo(char end)
    {
        piece.Clear();
        for (var letter = text.Read(); letter >= 0; letter = text.Read())
        {
            if (letter == end)
            {
                return piece.ToString();
            }

            line += letter == '\n' ? 1 : 0;
            InputLimits.XmlNodeSize.Check(piece.Append((char)letter).Length, faults.File, line);
        }

        return null;
    }
}
