using System.Collections.Immutable;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Pages;

/// <summary>
/// Goes down a report's sheets as its reader would, keeping in mind the last header and the last section headings.
/// </summary>
internal sealed class PageWalk(string file, Layout layout, TableRequest request)
{
    private readonly List<KeyValuePair<string, Label>> labels = [.. layout.Titles, .. layout.Sections];
    private readonly List<Layout> shapes = [layout, .. layout.OtherTables];
    private readonly List<PageLine> notesAbove = [];
    private ImmutableDictionary<string, string> sections = ImmutableDictionary<string, string>.Empty;
    private PageTable? table;
    private int? strangeHeader;
    private List<PageLine> lastRecord = [];
    private string lastNote = "";
    private int notes;

    public string? FirstGuessedText { get; private set; }

    public IEnumerable<PageRow> Through(IEnumerable<Sheet> sheets)
    {
        foreach (var sheet in sheets)
        {
            // Only sheets that a layout lists are known to be pages of one table.
            table = layout.Sheets.Count > 0 ? table : null;
            notesAbove.Clear();
            using var lines = new PageLines(sheet);
            while (lines.Take() is { } line)
            {
                var (classification, cells) = Classify(line, lines);
                lastNote = classification.Role == RowRole.Note ? line.Text : lastNote;
                yield return new PageRow(sheet, line, classification, table, cells, sections) { LastNote = lastNote };
                table = StartsWithAny(line, layout.StopAfter) ? null : table;
            }

            FirstGuessedText ??= lines.FirstGuessedText;
        }
    }

    private static bool StartsWithAny(PageLine line, IReadOnlyList<string> starts) =>
        starts.Any(start =>
            Patterns.IsPattern(start)
                ? Patterns.Matches(start, line.Text)
                : line.Opening.StartsWith(start, StringComparison.OrdinalIgnoreCase)
        );

    private static bool HasTotalLabel(PageLine line) => TotalLabels.Sure().IsMatch(line.Opening);

    private (Classification, Cell[]) Classify(PageLine line, PageLines lines)
    {
        table = StartsWithAny(line, layout.StopAt) ? null : table;
        var opensSection = OpensSection(line);
        if (table is not null && !opensSection && (table.HasRecordAt(line) || table.HasGarbledFigureAt(line)))
        {
            notesAbove.Clear();
            var record = lines.Block(line, table.Layout.RecordLines, next =>
                GoesOn(next) && !table.StartsAnotherRecord(next, next.Number - line.Number)
            );
            lines.TakeRest(record);
            var cells = table.CellsOf(record);
            var fault = FaultIn(record, lines, table);
            lastRecord = record;
            return (fault ?? new Classification(RowRole.Record), cells);
        }

        InputLimits.Notes.Check(++notes, file, line.Number);
        if (notesAbove is [.., var last] && last.Number != line.Number - 1)
        {
            notesAbove.Clear();
        }

        if (HeaderAt(line, notesAbove, lines) is { } found)
        {
            table = found;
            strangeHeader = null;
            lines.TakeRest(found.Lines);
            notesAbove.Clear();
            return (new Classification(RowRole.Header, "a header"), []);
        }

        if (notesAbove.Count == Layout.MostLines)
        {
            notesAbove.RemoveAt(0);
        }

        notesAbove.Add(line);
        return (
            table is null
                ? new Classification(RowRole.Note, "outside the tables")
                : NoteIn(table, line, lines, opensSection),
            []
        );
    }

    private Classification NoteIn(PageTable current, PageLine line, PageLines lines, bool opensSection)
    {
        if (lines.IsText && lines.IsAtCut && line.Cells.Length > 1 && line.Cells.Length < current.Lines[0].Cells.Length)
        {
            return new Classification(RowRole.Fault, "The file ends in the middle of a line.", Remedies.CutShort);
        }

        // The lines that end a stacked header, below the one that it is known by, are no other table's.
        var linesBelowHeader = line.Number - current.Lines[0].Number;
        var endsHeader = linesBelowHeader > 0 && linesBelowHeader < current.Layout.HeaderLines;
        strangeHeader ??= current.IsInterruptedBy(line) && !endsHeader && !HasTotalLabel(line) ? line.Number : null;
        return new Classification(
            RowRole.Note,
            opensSection ? "a section's heading" : $"a note with no figure that is read: {Spelling.Quote(line.Opening)}"
        )
        {
            Cells = line.Texts,
        };
    }

    private Classification? FaultIn(List<PageLine> record, PageLines lines, PageTable current)
    {
        var line = record[0];
        var header = current.Header;
        if (strangeHeader is { } strange)
        {
            table = null;
            return new Classification(
                RowRole.Fault,
                $"The figures stand under line {strange}, which is no header that {layout.Name} knows.",
                "Describe that table under other_tables, or leave it out with stop_at."
            );
        }

        if (header.Missing is [var lacking, ..] && !lacking.Any(column => layout.Supplies(column.Name)))
        {
            return new Classification(
                RowRole.Fault,
                $"The header on line {header.Line} has no column for "
                    + $"{string.Join(" or ", lacking.Select(column => column.Name))}.",
                "Name its heading under columns in a layout."
            );
        }

        // A record that is short of a line would swallow the first line of the next.
        if (record.Skip(1).Any(next => current.HasUnheadedFigureAt(next, record.IndexOf(next))))
        {
            return new Classification(
                RowRole.Fault,
                "A later line of the record has a figure where the header's line has no heading, "
                    + "so it may be another record.",
                "Check record_lines in the layout."
            );
        }

        if (lastRecord.Count > 0 && current.LooksLikeLine(line, lastRecord.Count))
        {
            return new Classification(
                RowRole.Fault,
                $"The line seems to be the rest of the record on line {lastRecord[0].Number}, "
                    + "which a page break or an empty line has parted from it.",
                "Take out the lines between them, or ask the sender for the report without page breaks."
            );
        }

        var width = current.Lines.Max(one => one.Cells.Length);
        var isTooLong =
            lines.IsText && line.Cells.Skip(width).Any(cell => cell.Text.Length > 0) && current.Layout.HeaderLines == 1;
        var isCut = lines.IsText && line.Cells.Length < width && current.Layout.RecordLines == 1 && lines.IsAtCut;
        return isTooLong || isCut
            ? new Classification(
                RowRole.Fault,
                $"The line has {line.Cells.Length} cells, and the header {width}.",
                isCut ? Remedies.CutShort : Remedies.AskAgain
            )
            : null;
    }

    private bool GoesOn(PageLine next)
    {
        if (HasTotalLabel(next) || labels.Exists(label => label.Value.ValueIn(next.Texts) is not null))
        {
            return false;
        }

        return !StartsWithAny(next, layout.StopAt) && !IsKnownHeader(next);
    }

    private bool IsKnownHeader(PageLine line) =>
        shapes.Exists(shape => shape.RecognisedBy.Count > 0 && Headings.Of(line.Texts).AreOf(shape));

    private PageTable? HeaderAt(PageLine line, IReadOnlyList<PageLine> above, PageLines lines) =>
        line.Number < layout.HeaderRow && table is null
            ? null
            : shapes
                .Select(shape => PageTable.At(line, above, lines, shape, request))
                .FirstOrDefault(found => found is not null);

    private bool OpensSection(PageLine line)
    {
        // A record's own cell may read like a label.
        if (table is not null && table.HasRecordAt(line) && line.Filled * 2 > table.Lines[0].Filled)
        {
            return false;
        }

        var opens = false;
        foreach (var (column, label) in labels)
        {
            if (label.ValueIn(line.Texts) is { } value)
            {
                sections = sections.SetItem(column, value);
                opens = true;
            }
        }

        return opens;
    }
}
