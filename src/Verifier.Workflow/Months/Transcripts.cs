using Verifier.Ledger.Records;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Workflow.Months;

/// <summary>A letter's blocks as the ledger keeps them.</summary>
internal static class Transcripts
{
    public static TranscriptRecord Of(IEnumerable<Block> blocks) => new([.. blocks.Select(PassageOf)]);

    private static PassageRecord PassageOf(Block block) =>
        block switch
        {
            Masthead head => new(PassageKind.Masthead, [.. head.Sender.Append(head.Date).Select(LineOf)]),
            Table table => new(PassageKind.Table, [.. table.Rows.Select(LineOf)]),
            Paragraph text => new(KindOf(text.Role), [LineOf(text.Runs)]),
            _ => throw new ArgumentException($"A letter has no {block.GetType().Name}.", nameof(block)),
        };

    private static LineRecord LineOf(string text) => LineOf([new Run(text)]);

    private static LineRecord LineOf(IEnumerable<Run> runs) =>
        new([.. runs.Select(run => new SpanRecord(run.Text, run.IsBold, IsRight: false))], IsHeader: false);

    private static LineRecord LineOf(Row row) =>
        new(
            [.. row.Cells.Select(cell => new SpanRecord(cell.Text, cell.IsMarked, cell.Align == Align.Right))],
            row.Kind == RowKind.Header
        );

    private static PassageKind KindOf(Role role) =>
        role switch
        {
            Role.Title => PassageKind.Title,
            Role.Heading => PassageKind.Heading,
            Role.Bullet => PassageKind.Bullet,
            Role.Quote or Role.Command => PassageKind.Quote,
            Role.Small => PassageKind.Small,
            Role.Address => PassageKind.Address,
            Role.Signature => PassageKind.Signature,
            _ => PassageKind.Body,
        };
}
