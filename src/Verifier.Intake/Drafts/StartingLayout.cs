using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Verifier.Core.Arrays;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Books;
using Verifier.Intake.Files;
using Verifier.Intake.Formats;
using Verifier.Intake.Grids;
using Verifier.Intake.Kinds;
using Verifier.Intake.Layouts;
using Verifier.Intake.Pages;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Drafts;

/// <summary>
/// Drafts a layout for a file: what was recognised or can be guessed is filled in, and the rest stands ready as
/// comments.
/// </summary>
internal static class StartingLayout
{
    private const int MostTitles = 8;
    private const int MostFaults = 5;

    private const string UsualKeys = """

        # constants: {account: "015140"}      # for a column that the file lacks
        # sections: {account: "Account"}      # for lines that give a value to the rows below them
        # parameters: {date: "Valued on"}     # for a label below the table, or on another sheet
        # header_lines: 2                     # each heading is written down two lines
        # record_lines: 2                     # each record has two lines, as the header has
        # other_tables: [{recognised_by: [[Bank, Balance]], columns: {security: Bank, market_value: Balance} }]
        # fill_down: [account]                # an empty cell means the same as above
        # decimal: comma                      # or point
        # dates: day-first                    # or month-first, year-first, excel1900, excel1904
        # scale: {market_value: thousands}
        # skip: {Status: [Cancelled]}

        """;

    public static string For(InputFile file, InputKind kind)
    {
        var input = FileFormats.Recognise(file, null);
        var draft =
            $"# A layout for files like {Quote(Path.GetFileName(file.Name))}. "
            + $"The manual's page on layouts lists every key.\nkind: {kind.Code()}\n"
            + (input.IsStatement ? ForStatement() : ForTable(input, InputKinds.Of(kind).Request()) + UsualKeys);
        return draft + WhatIsLeft(file, kind, draft);
    }

    private static string ForStatement() =>
        """

            # The file is in a standard format, so it needs no columns.
            # values: {account: {"THEIRS": "OURS"}}
            # constants: {account: "015140"}

            """;

    private static string ForTable(RecognisedFile input, TableRequest request)
    {
        var start = HeaderSearch.Guess(input, request)
            ?? throw new RefusalException(
                input.File.Name,
                "No line looks like a header.",
                "Check that it is the right file."
            );
        if (start.Header.Layout is { Name: [_, ..] known })
        {
            return $"based_on: {known}    # this sender is known, so only what differs needs to be said\n";
        }

        var sample = SheetSample.Of(start.Sheet, request) ?? new SheetSample([], [], []);
        var isOwnHeader =
            sample.HeaderLines.Count > 0 && (start.Header.Missing.Count > 0 || sample.HeaderLines.Count > 1);
        var header = isOwnHeader ? new Header(sample.HeaderLines[^1].Number, sample.Headings, request) : start.Header;
        var guesses = sample.HasLongRecords ? [] : new ColumnGuesses(sample, header, request).All();
        var text = new StringBuilder(start.Sheet.Name is { } sheet ? $"sheet: {Quote(sheet)}\n" : "");
        text.Append(
            sample.HeaderLines.Count > 1
                ? $"{(sample.HasLongRecords ? "record_lines" : "header_lines")}: {sample.HeaderLines.Count}\n"
                : $"# header_row: {header.Line}\n"
        );
        text.Append(TitlesOf(sample)).Append(Columns(header, request, guesses));
        foreach (var guess in guesses.Where(guess => guess.Extract is not null))
        {
            text.Append($"extract: {{{guess.Column}: '{guess.Extract}'}}\n");
        }

        return text.ToString();
    }

    private static string TitlesOf(SheetSample sample)
    {
        var labels = sample.Titles.Select(Labelled).Where(title => title.Value is not null).Take(MostTitles).ToList();
        return labels.Count == 0
            ? ""
            : "\n# Above the header. Put account or date in place of COLUMN.\n# titles:\n"
                + string.Concat(
                    labels.Select(title => $"#   COLUMN: {Quote(title.Label)}    # {Quote(title.Value!)}\n")
                );
    }

    private static (string Label, string? Value) Labelled(PageLine title)
    {
        var label = title.Opening.Split(':')[0].Trim();
        var isUsable = label.Length > 0 && !Patterns.IsPattern(label);
        return (label, isUsable ? new Label(label).ValueIn(title.Texts) : null);
    }

    private static string Columns(Header header, TableRequest request, IReadOnlyList<Guess> guesses)
    {
        // A heading that stands twice is named by its place.
        string Name(Heading heading) =>
            Quote(header.Find(heading.Text) == heading ? heading.Text : $"#{heading.Index + 1}");
        var unread = header.Unmatched.Except(guesses.Select(guess => guess.Heading)).Select(Name).ToList();
        var text = new StringBuilder(
            unread.Count > 0 ? $"\n# Headings not read: {string.Join(", ", unread)}\n" : "\n"
        ).Append("columns:\n");
        foreach (var column in request.Columns)
        {
            var isNeeded = header.Missing.Any(group =>
                group.Contains(column) && !group.Any(one => guesses.Any(guess => guess.Column == one.Name))
            );
            if (header[column] is [_, ..] found)
            {
                text.Append($"  {column.Name}: [{string.Join(", ", found.Select(Name))}]\n");
            }
            else if (guesses.FirstOrDefault(one => one.Column == column.Name) is { } guessed)
            {
                text.Append($"  {column.Name}: {Name(guessed.Heading)}    # a guess: {guessed.Why}\n");
            }
            else
            {
                text.Append($"  # {column.Name}: \"HEADING\"{(isNeeded ? "    # needed" : "")}\n");
            }
        }

        return text.ToString();
    }

    private static string WhatIsLeft(InputFile file, InputKind kind, string draft)
    {
        try
        {
            var layout = LayoutReader.Parse("this layout", Encoding.UTF8.GetBytes(draft));
            BookReader.Read(
                file,
                new ReadOptions(new Source(Party.Custodian, "", kind), new Symbols()) { Layout = layout }
            );
            return "";
        }
        catch (RefusalException refusal)
        {
            return "\n# As it stands, this layout still leaves the file refused:\n"
                + string.Concat(refusal.Problems.Take(MostFaults).Select(AsComment));
        }
    }

    private static string AsComment(Problem problem)
    {
        var oneLine = string.Concat(problem.ToString().Select(letter => char.IsControl(letter) ? ' ' : letter));
        return $"# {oneLine}\n";
    }

    // A JSON string is a YAML string.
    private static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
