using System.Text;
using Verifier.Core.Arrays;
using Verifier.Intake.Cells;
using Verifier.Intake.Grids;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Proofs;

/// <summary>One word under a heading, and the rows that have it.</summary>
internal sealed class WordUse(string text, int firstLine)
{
    public string Text => text;

    /// <summary>As <see cref="Words.Key"/>, but a sign stays itself.</summary>
    public string Key { get; } = text is "+" or "-" or "-1" ? text : Words.Key(text);

    public int FirstLine => firstLine;

    public int Positive { get; private set; }

    public int Negative { get; private set; }

    public double Sum { get; private set; }

    public void Add(PackedDecimal size)
    {
        Positive += size.Digits > 0 ? 1 : 0;
        Negative += size.Digits < 0 ? 1 : 0;
        Sum += size.Real;
    }
}

/// <summary>
/// The words of one column. Of a column of free text, only those that can change what a row means are kept.
/// </summary>
internal sealed class WordColumn(Heading heading)
{
    private const int MostWords = 50;
    private const int LongestWord = 40;

    private readonly TextPool pool = new();
    private readonly List<WordUse> uses = [];
    private int lastCell;

    public Heading Heading => heading;

    public IReadOnlyList<WordUse> Uses => uses;

    /// <summary>Whether it has more than the words that are kept.</summary>
    public bool IsFreeText { get; private set; }

    public void See(Grid grid, PackedDecimal size)
    {
        var cell = grid[heading.Index];
        if (cell.IsEmpty)
        {
            return;
        }

        if (cell.Length > LongestWord || (cell.Length > 2 && char.IsAsciiDigit((char)cell[^1])))
        {
            IsFreeText = true;
            return;
        }

        if (!pool.TryGet(cell, ref lastCell, out var known))
        {
            IsFreeText |= uses.Count >= MostWords;
            if (uses.Count >= MostWords && (uses.Count > 10 * MostWords || !ChangesMeaning(cell)))
            {
                return;
            }

            pool.Add(cell, known = uses.Count);
            uses.Add(new WordUse(grid.Text(heading.Index), grid.Line));
        }

        uses[known].Add(size);
    }

    private static bool ChangesMeaning(ReadOnlySpan<byte> cell)
    {
        Span<char> word = stackalloc char[LongestWord];
        return Ascii.ToLower(cell, word, out var length) == System.Buffers.OperationStatus.Done
            && RowWords.ChangesMeaning(word[..length]);
    }
}
