using System.Text.RegularExpressions;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Statements;

/// <summary>A field such as <c>:19A::HOLD//EUR5,</c>: its tag is 19A, and its text <c>:HOLD//EUR5,</c>.</summary>
internal sealed record SwiftField(int Line, string Tag, string Text)
{
    public string Qualifier => Text is [':', _, _, _, _, '/', ..] ? Text[1..5] : "";

    /// <summary>What follows the qualifier and the name of its scheme.</summary>
    public string Content => Qualifier.Length > 0 && Text.IndexOf('/', 6) is > 0 and var end ? Text[(end + 1)..] : Text;

    public string Name => Qualifier.Length > 0 ? $"{Tag}::{Qualifier}" : Tag;
}

/// <summary>The fields between a 16R and its 16S. A whole message is a block without a name.</summary>
internal sealed record SwiftBlock(int Line, string Name)
{
    public List<SwiftField> Fields { get; } = [];

    public List<SwiftBlock> Blocks { get; } = [];

    /// <summary>A tag without its letter finds every option of it.</summary>
    public IEnumerable<SwiftField> All(string tag, string qualifier = "") =>
        Fields.Where(field => field.Tag.StartsWith(tag, StringComparison.Ordinal) && field.Qualifier == qualifier);

    public SwiftField? Find(string tag, string qualifier = "") => All(tag, qualifier).FirstOrDefault();

    public IEnumerable<SwiftBlock> Named(string name) => Blocks.Where(block => block.Name == name);
}

/// <summary>Cuts a file into messages of ISO 15022, with or without the network's envelope.</summary>
internal sealed partial class SwiftMessages(StatementFaults faults, List<string> remarks)
{
    public const string Opening = ":16R:GENL";
    private const int MaxDepth = 8;
    private const int MaxFieldLength = 10_000;

    private readonly Stack<SwiftBlock> open = [];
    private int? awaitedSince;

    public IEnumerable<SwiftBlock> Read(TextReader text)
    {
        var number = 0;
        while (text.ReadLine() is { } written)
        {
            number++;
            var line = written.Trim().Trim('\u0001', '\u0003', '\u001A', '\uFEFF');
            if (open.Count > 0 && (line is "-" or ['-', '}' or '$', ..] || (line == Opening && HasItsLastBlock)))
            {
                yield return Close(number);
                line = line.TrimStart('-');
            }

            if (open.Count == 0)
            {
                line = SkipEnvelope(line, number);
            }

            if (line.Length > 0)
            {
                Take(line, number);
            }
        }

        if (open.Count > 0 && HasItsLastBlock)
        {
            yield return Close(number);
        }
        else if ((open.LastOrDefault()?.Line ?? awaitedSince) is { } start)
        {
            throw faults.Fatal(number, $"The file is cut short: the message that starts on line {start} does not end with a line of - or -}}.");
        }
    }

    /// <summary>Nothing follows ADDINFO, so a message that has it is whole even without its closing line.</summary>
    private bool HasItsLastBlock => open.Count == 1 && open.Peek().Blocks is [.., { Name: "ADDINFO" }];

    private SwiftBlock Close(int number) =>
        open.Count == 1 ? open.Pop() : throw faults.Fatal(number, $"The message ends inside the block {open.Peek().Name} of line {open.Peek().Line}.");

    /// <summary>Gives what is left of the line: the first field of a message, or nothing.</summary>
    private string SkipEnvelope(string line, int number)
    {
        if (MessageType().Match(line) is { Success: true } type && type.Groups[1].Value != "535")
        {
            throw faults.Fatal(number, $"This is an MT{type.Groups[1].Value}, not a statement of holdings.", "Keep only MT535 messages in the file.");
        }

        if (line.EndsWith(Opening, StringComparison.Ordinal))
        {
            open.Push(new SwiftBlock(number, ""));
            awaitedSince = null;
            return Opening;
        }

        if (FieldStart().IsMatch(line))
        {
            throw faults.Fatal(number, $"{Spelling.Quote(line)} is outside any message: each starts with {Opening}.");
        }

        if (line.Contains("{1:F01", StringComparison.Ordinal))
        {
            awaitedSince = number;
        }
        else if (line is not ("" or ['{' or '}' or '$', ..]))
        {
            remarks.Add($"Line {number} is outside the messages, and is skipped.");
        }

        return "";
    }

    private void Take(string line, int number)
    {
        var block = open.Peek();
        if (FieldStart().Match(line) is not { Success: true } start)
        {
            // Only descriptions, narratives, places and parties run over several lines.
            if (block.Fields is not [.., { Tag: "35B" or ['7', '0', _] or ['9', '4' or '5', _], Text.Length: < MaxFieldLength } last] || line[0] == ':')
            {
                throw faults.Fatal(number, $"{Spelling.Quote(line)} is not a field.");
            }

            block.Fields[^1] = last with { Text = $"{last.Text}\n{line}" };
            return;
        }

        var field = new SwiftField(number, start.Groups[1].Value, line[start.Length..]);
        switch (field.Tag)
        {
            case "16R" when open.Count > MaxDepth:
                throw faults.Fatal(number, $"Blocks are nested more than {MaxDepth} deep.");
            case "16R":
                open.Push(new SwiftBlock(number, field.Text));
                block.Blocks.Add(open.Peek());
                break;
            case "16S" when open.Count == 1 || block.Name != field.Text:
                throw faults.Fatal(number, $"{Spelling.Quote(line)} does not close the block that starts on line {block.Line}.");
            case "16S":
                open.Pop();
                break;
            default:
                block.Fields.Add(field);
                break;
        }
    }

    [GeneratedRegex("^:([0-9]{2}[A-Z]?):")]
    private static partial Regex FieldStart();

    [GeneratedRegex(@"\{2:[IO]([0-9]{3})")]
    private static partial Regex MessageType();
}
