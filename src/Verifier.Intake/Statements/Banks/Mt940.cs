using System.Text.RegularExpressions;
using Verifier.Core.Funds;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Banks;

internal sealed class Mt940Format : IStatementFormat
{
    public IReadOnlyList<string> Names => ["MT940", "MT950"];

    public string Title => "SWIFT MT940 or MT950";

    public InputKind Kind => InputKind.Cash;

    public bool Recognises(FileContent content)
    {
        if (!SwiftFiles.IsSwift(content))
        {
            return false;
        }

        var type = SwiftValues.MessageType(content.Head);

        // Without its envelope, it is known by having no blocks.
        return type is null
            ? !content.Head.Contains(SwiftMessages.Opening, StringComparison.Ordinal)
            : type is "940" or "950";
    }

    public StatementContent Read(TextReader text, StatementRequest request) => Mt940.Read(request.File, text);
}

/// <summary>
/// SWIFT's statements of a cash account: the MT940, and the MT950, which is the same without narratives.
/// </summary>
internal sealed partial class Mt940(StatementFaults faults)
{
    private const int LongestEntryStart = 32;

    private readonly List<BankStatement> statements = [];
    private readonly List<(string Account, string Number, int Page, int Line, bool GoesOn)> pages = [];
    private Message? message;

    // An entry waits for the lines that it may be wrapped over.
    private SwiftField? entry;
    private bool isInNarrative;

    public static StatementContent Read(string file, TextReader text)
    {
        var faults = new StatementFaults(file);
        var reader = new Mt940(faults);
        foreach (var (number, line) in TextLines.Of(new RepairedText(text, GermanLineEnd(), "\n"), file))
        {
            reader.Take(line, number);
        }

        reader.RefuseIfOpen();
        reader.CheckPages();
        return reader.statements.Count > 0
            ? BankEntries.From(reader.statements, faults)
            : throw faults.Fatal(1, "The file has no MT940 or MT950 message.");
    }

    // A line that starts no field is an envelope or more of a narrative. If it was an entry, the balances will not add
    // up.
    private void Take(string line, int number)
    {
        if (SwiftValues.MessageType(line) is { } type and not ("940" or "950"))
        {
            throw faults.Fatal(
                number,
                $"This is an MT{type}, not an MT940 or MT950.",
                "Keep only statements of booked entries in the file."
            );
        }

        if (FieldStart().Match(line) is not { Success: true } start)
        {
            if (entry is { Text.Length: < LongestEntryStart } && !EntryPattern().IsMatch(entry.Text))
            {
                entry = entry with { Text = entry.Text + line };
            }

            return;
        }

        // A narrative that is wrapped in a time of day has a line that starts like a field.
        var field = new SwiftField(number, start.Groups[1].Value, line[start.Length..].Trim());
        if (isInNarrative && field.Tag[0] == '2' && message is { Opening: not null })
        {
            return;
        }

        TakeWaitingEntry();
        isInNarrative = field.Tag == "86";
        if (isInNarrative)
        {
            return;
        }

        if (field.Tag == "20")
        {
            RefuseIfOpen();
            message = new Message(number);
        }
        else
        {
            Take(
                field,
                message
                    ?? throw faults.Fatal(
                        number,
                        $"{Spelling.Quote(line)} is outside any statement: each starts with :20: and ends with :62F:."
                    )
            );
        }
    }

    private void Take(SwiftField field, Message open)
    {
        switch (field.Tag)
        {
            case "25" or "25P" when open.Opening is null:
                open.Account = field.Text;
                break;
            case "28" or "28C" when open.Opening is null:
                open.Number = field.Text;
                break;
            case "60F" or "60M" when open.Opening is null:
                (open.Currency, open.Opening) = Balance(field);
                break;
            case "61" when open.Opening is not null:
                faults.CountRecord(field.Line);
                entry = field;
                break;
            case "62F" or "62M" when open is { Opening: not null, Account.Length: > 0 }:
                Close(open, field);
                break;
            default:
                throw faults.Fatal(
                    field.Line,
                    $"The field {field.Tag} is out of place. A statement has its account (25), "
                        + "opening balance (60), entries (61) and closing balance (62)."
                );
        }
    }

    private void TakeWaitingEntry()
    {
        if (entry is not null && Entry(entry) is { } booked)
        {
            message?.Entries.Add(booked);
        }

        entry = null;
    }

    private void Close(Message open, SwiftField field)
    {
        var (currency, closing) = Balance(field);
        if (currency.Length > 0 && currency != open.Currency)
        {
            faults.Add(field.Line, field.Tag, $"The statement closes in {currency}, but opens in {open.Currency}.");
        }

        faults.CountRecord(open.Line);
        statements.Add(
            new BankStatement(open.Line, open.Account, open.Currency, open.Opening, closing, open.Entries)
            {
                Identity = $"{open.Number} {field.Text}",
            }
        );
        if (open.Number.Split('/') is [var number, var written] && int.TryParse(written, out var page))
        {
            pages.Add((open.Account, number, page, open.Line, open.Opening!.IsInterim));
        }

        message = null;
    }

    // A lost page whose entries add up to nothing does not show in the balances.
    private void CheckPages()
    {
        var statements = pages
            .GroupBy(page => (page.Account, page.Number))
            .Select(same => same.OrderBy(page => page.Page).ToList());
        foreach (var statement in statements)
        {
            var gaps = statement
                .Zip(statement.Skip(1))
                .Where(pair => pair.Second.GoesOn && pair.Second.Page > pair.First.Page + 1);
            foreach (var (before, next) in gaps)
            {
                faults.Add(
                    next.Line,
                    null,
                    $"Page {before.Page + 1} is missing from statement {next.Number} of {next.Account}.",
                    Pagination.JoinPages
                );
            }
        }
    }

    private void RefuseIfOpen()
    {
        if (message is not null)
        {
            throw faults.Fatal(message.Line, "The statement is cut short: it has no closing balance (62F).");
        }
    }

    private (string Currency, BankBalance Balance) Balance(SwiftField field) =>
        BalancePattern().Match(field.Text) is { Success: true } match
        && (match.Groups["currency"].Success || field.Tag[1] == '2')
            ? (
                match.Groups["currency"].Value,
                new BankBalance(SwiftValues.Number(match), IsInterim: field.Tag[^1] == 'M')
            )
            : throw faults.Fatal(field.Line, $"{Spelling.Quote(field.Text)} is not a balance like C240131EUR1234,56.");

    private BankEntry? Entry(SwiftField field)
    {
        if (faults.Parse(field, EntryPattern(), "2401310131D12,50NTRFREFERENCE") is not { } match)
        {
            return null;
        }

        var valued = ShortDates.Of(match.Groups["valued"].Value);
        var date =
            match.Groups["booked"] is { Success: true, Value: var day } && valued is { } near
                ? ShortDates.Nearest(day, near)
                : valued;
        if (date is null)
        {
            faults.Add(field.Line, field.Tag, $"{Spelling.Quote(field.Text)} does not start with a date.");
            return null;
        }

        // RC reverses a credit, and so is money out.
        var reference = match.Groups["bank"].Value.Trim() is { Length: > 0 } given
            ? given
            : match.Groups["own"].Value.Trim();
        var sign = match.Groups["mark"].Value is "C" or "RD" ? 1 : -1;
        return new BankEntry(
            field.Line,
            date.Value,
            sign * SwiftValues.Number(match),
            reference == "NONREF" ? "" : reference
        );
    }

    [GeneratedRegex(@"^(?:.*\{4:)?:(20|25P?|28C?|6[02][FM]|61|86):")]
    private static partial Regex FieldStart();

    [GeneratedRegex("@@")]
    private static partial Regex GermanLineEnd();

    [GeneratedRegex($"^(C|(?<minus>D))[0-9]{{6}}(?<currency>[A-Z]{{3}})?{SwiftValues.Digits}(-}}.*)?$")]
    private static partial Regex BalancePattern();

    [GeneratedRegex(
        "^(?<valued>[0-9]{6})((?<booked>[0-9]{4})| "
            + $"{{4}})?(?<mark>R?[CD])[A-Z]?{SwiftValues.Digits} *[SNF].{{0,3}}(?<own>.*?)(//(?<bank>.*))?$"
    )]
    private static partial Regex EntryPattern();

    private sealed record Message(int Line)
    {
        public string Account { get; set; } = "";

        public string Number { get; set; } = "";

        public string Currency { get; set; } = "";

        public BankBalance? Opening { get; set; }

        public List<BankEntry> Entries { get; } = [];
    }
}
