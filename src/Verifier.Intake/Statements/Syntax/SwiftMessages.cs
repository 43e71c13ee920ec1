using System.Text.RegularExpressions;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;

namespace Verifier.Intake.Statements.Syntax;

/// <summary>
/// Cuts a file into statements of ISO 15022, with or without the network's envelope. Each security's block goes to
/// <paramref name="takeSecurity"/> with its sub-account as it closes, so that a long message is never in memory.
/// </summary>
internal sealed partial class SwiftMessages(
    StatementFaults faults,
    string type,
    Action<SwiftBlock, string?> takeSecurity
)
{
    public const string Opening = ":16R:GENL";
    private const int MaxDepth = 8;
    private const int MaxFieldLength = 10_000;

    private readonly Stack<SwiftBlock> open = [];
    private int? awaitedSince;
    private int fieldsHeld;
    private int fieldsBeforeSecurity;

    public IEnumerable<SwiftBlock> Read(TextReader text)
    {
        var number = 0;
        foreach (var written in TextLines.Of(text, faults.File))
        {
            (number, var line) = written;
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
            throw faults.Fatal(
                number,
                $"The file is cut short: the message that starts on line {start} does not end with a line of - or -}}."
            );
        }
    }

    /// <summary>Nothing follows ADDINFO, so a message that has it is whole even without its closing line.</summary>
    private bool HasItsLastBlock => open.Count == 1 && open.Peek().Blocks is [.., { Name: "ADDINFO" }];

    private SwiftBlock Close(int number) =>
        open.Count == 1
            ? open.Pop()
            : throw faults.Fatal(
                number,
                $"The message ends inside the block {open.Peek().Name} of line {open.Peek().Line}."
            );

    /// <summary>Gives what is left of the line: the first field of a message, or nothing.</summary>
    private string SkipEnvelope(string line, int number)
    {
        if (SwiftValues.MessageType(line) is { } stated && stated != type)
        {
            throw faults.Fatal(
                number,
                $"This is an MT{stated}, not an MT{type}.",
                $"Keep only MT{type} messages in the file."
            );
        }

        if (line.EndsWith(Opening, StringComparison.Ordinal))
        {
            open.Push(new SwiftBlock(number, ""));
            awaitedSince = null;
            fieldsHeld = 0;
            faults.CountRecord(number);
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
            faults.Remark($"Line {number} is outside the messages, and is skipped.");
        }

        return "";
    }

    private void Take(string line, int number)
    {
        var block = open.Peek();
        if (FieldStart().Match(line) is not { Success: true } start)
        {
            if (block.Fields is not [.., var last] || !MayRunOn(last) || line[0] == ':')
            {
                throw faults.Fatal(number, $"{Spelling.Quote(line)} is not a field.");
            }

            block.Fields[^1] = last with { Text = $"{last.Text}\n{line}" };
            return;
        }

        var field = new SwiftField(number, start.Groups[1].Value, line[start.Length..]);
        InputLimits.FieldsHeld.Check(++fieldsHeld, faults.File, number);
        switch (field.Tag)
        {
            case "16R" when open.Count > MaxDepth:
                throw faults.Fatal(number, $"Blocks are nested more than the limit of {MaxDepth} deep.");
            case "16R":
                Open(new SwiftBlock(number, field.Text), block);
                break;
            case "16S" when open.Count == 1 || block.Name != field.Text:
                throw faults.Fatal(
                    number,
                    $"{Spelling.Quote(line)} does not close the block that starts on line {block.Line}."
                );
            case "16S":
                CloseBlock();
                break;
            default:
                block.Fields.Add(field);
                break;
        }
    }

    // Only descriptions, narratives, places and parties run over several lines.
    private static bool MayRunOn(SwiftField field) =>
        field.Tag is "35B" or ['7', '0', _] or ['9', '4' or '5', _] && field.Text.Length < MaxFieldLength;

    /// <summary>The German banks leave out the SUBSAFE block around the securities.</summary>
    private bool IsAmongSecurities => open.All(block => block.Name is "" or "SUBSAFE");

    private void Open(SwiftBlock block, SwiftBlock parent)
    {
        var isFirst = open.Count == 1 && parent.Blocks.Count == 0;
        var isClosingInfo = block.Name == "ADDINFO" && open.Count == 1;
        if (IsAmongSecurities && block.Name is not ("FIN" or "SUBSAFE") && !isFirst && !isClosingInfo)
        {
            throw faults.Fatal(block.Line, $"The block {Spelling.Quote(block.Name)} has no place here in an MT{type}.");
        }

        if (IsAmongSecurities && block.Name == "FIN")
        {
            fieldsBeforeSecurity = fieldsHeld - 1;
        }
        else
        {
            parent.Blocks.Add(block);
        }

        open.Push(block);
    }

    private void CloseBlock()
    {
        var block = open.Pop();
        if (IsAmongSecurities && block.Name == "FIN")
        {
            faults.CountRecord(block.Line);
            takeSecurity(
                block,
                open.Peek() is { Name: "SUBSAFE" } holder && holder.Find("97", "SAFE") is { } account
                    ? SwiftValues.Account(account)
                    : null
            );
            fieldsHeld = fieldsBeforeSecurity;
        }
    }

    [GeneratedRegex("^:([0-9]{2}[A-Z]?):")]
    private static partial Regex FieldStart();
}
