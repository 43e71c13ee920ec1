using Verifier.Intake.Grids;

namespace Verifier.Intake.Pages;

/// <summary>The lines of one sheet that are not blank, with a look at those to come.</summary>
internal sealed class PageLines(Sheet sheet) : IDisposable
{
    private readonly Grid grid = sheet.Open();
    private readonly List<PageLine> ahead = [];
    private bool hasEnded;

    public bool IsText => grid.Separator is not null;

    /// <summary>Whether the line that was taken last is the file's last, and has no line end.</summary>
    public bool IsAtCut => Peek(0) is null && grid.EndsMidLine;

    public string? FirstGuessedText => grid.FirstGuessedText;

    public PageLine? Peek(int skipped)
    {
        while (ahead.Count <= skipped && !hasEnded)
        {
            hasEnded = !grid.Next();
            if (!hasEnded && !grid.IsBlank)
            {
                ahead.Add(
                    new PageLine(
                        grid.Line,
                        [
                            .. Enumerable
                                .Range(0, grid.Width)
                                .Select(column => new Cell(grid.Text(column), grid.IsNumber(column))),
                        ]
                    )
                );
            }
        }

        return ahead.ElementAtOrDefault(skipped);
    }

    public PageLine? Take()
    {
        var line = Peek(0);
        if (line is not null)
        {
            ahead.RemoveAt(0);
        }

        return line;
    }

    /// <summary>
    /// The line and those right below it, up to a blank one or one that does not belong. None of them is taken.
    /// </summary>
    public List<PageLine> Block(PageLine first, int most, Func<PageLine, bool> belongs)
    {
        List<PageLine> block = [first];
        while (
            block.Count < most
            && Peek(block.Count - 1) is { } next
            && next.Number == block[^1].Number + 1
            && belongs(next)
        )
        {
            block.Add(next);
        }

        return block;
    }

    /// <summary>Takes the lines of a block after its first.</summary>
    public void TakeRest(List<PageLine> block) => ahead.RemoveRange(0, block.Count - 1);

    public void Dispose() => grid.Dispose();
}
