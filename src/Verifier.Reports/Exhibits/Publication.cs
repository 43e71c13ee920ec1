using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Exhibits;

/// <summary>One document as a PDF and as a workbook with the same figures.</summary>
internal sealed record Publication(string Title, IReadOnlyList<Block> Blocks)
{
    public IReadOnlyList<(string Name, byte[] Content)> Files(
        string name,
        IReadOnlyList<string> letterhead,
        Instant written
    )
    {
        var workbook = Task.Run(() => ExhibitWorkbook.Write(Blocks, Title));
        var masthead = new Masthead(letterhead, Labels.English.Date(written.InUtc().Date));
        var author = letterhead is [var sender, ..] ? sender : "";
        var pdf = ExhibitPages.Write([masthead, new Paragraph(Role.Title, Title), .. Blocks], Title, author, written);
        return [(name + ".pdf", pdf), (name + ".xlsx", workbook.GetAwaiter().GetResult())];
    }
}
