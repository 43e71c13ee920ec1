using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using Verifier.Intake.Files;

namespace Verifier.Intake.Grids;

/// <summary>Rows of cells, read forward, from text or from a sheet. A cell is valid until the next row.</summary>
internal abstract class Grid : IDisposable
{
    private readonly (int Start, int Length)[] cells = new (int, int)[InputLimits.Columns];
    private byte[] bytes = new byte[4096];
    private string? firstGuessedText;

    static Grid() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The line on which the row starts, or its number in the sheet.</summary>
    public int Line { get; private set; }

    /// <summary>
    /// Counts the rows given so far. Lines cannot tell rows apart, since each sheet starts again at 1.
    /// </summary>
    public int RowCount { get; private set; }

    public int Width { get; private set; }

    public bool IsBlank
    {
        get
        {
            for (var column = 0; column < Width; column++)
            {
                if (cells[column].Length > 0)
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>None in a sheet, where a row has no length of its own.</summary>
    public virtual char? Separator => null;

    /// <summary>After the last row: whether the text stopped with no line end.</summary>
    public virtual bool EndsMidLine => false;

    /// <summary>The first text that was not UTF-8, and so was taken for Windows-1252.</summary>
    public virtual string? FirstGuessedText => firstGuessedText;

    /// <summary>Without the spaces around it, and empty past the row's end.</summary>
    public ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => column < Width ? bytes.AsSpan(cells[column].Start, cells[column].Length) : [];
    }

    protected int RowBytes { get; private set; }

    public abstract bool Next();

    /// <summary>
    /// Whether a sheet holds the cell as a number, so that its point is a decimal point whatever the column's texts
    /// have.
    /// </summary>
    public virtual bool IsNumber(int column) => false;

    public string Text(int column)
    {
        var cell = this[column];
        var isUtf8 = Utf8.IsValid(cell);
        var text = (isUtf8 ? Encoding.UTF8 : WesternFallback.Western).GetString(cell);
        firstGuessedText ??= isUtf8 || !text.Any(letter => letter > 127 && char.IsLetter(letter)) ? null : text;
        return Tidy(text);
    }

    public string[] Texts() => [.. Enumerable.Range(0, Width).Select(Text)];

    public abstract void Dispose();

    protected void StartRow(int line)
    {
        Line = line;
        Width = 0;
        RowBytes = 0;
        RowCount = RowCount + 1;
    }

    protected void Append(ReadOnlySpan<byte> cell) => Append(Keep(cell), cell.Length);

    /// <summary>Adds a cell that lies in bytes already kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Append(int start, int length) => cells[Width++] = (start, length);

    /// <summary>Copies bytes for the time of this row, and gives their start.</summary>
    protected int Keep(ReadOnlySpan<byte> text)
    {
        var start = RowBytes;
        RowBytes += text.Length;
        if (RowBytes > bytes.Length)
        {
            Array.Resize(ref bytes, 2 * RowBytes);
        }

        text.CopyTo(bytes.AsSpan(start));
        return start;
    }

    // Takes out invisible characters, and the marks by which a spreadsheet keeps a cell as text.
    private static string Tidy(string text)
    {
        if (text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            text = string.Concat(
                text.Replace("\r\n", " ", StringComparison.Ordinal)
                    .Where(letter =>
                        letter is not ('\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\u00AD' or '\u001A')
                    )
                    .Select(letter => char.IsWhiteSpace(letter) ? ' ' : letter)
            );
        }

        return text.Trim() switch
        {
            ['=', '"', .. var inner, '"'] => inner,
            ['\'', (>= '0' and <= '9') or '=' or '+' or '-' or '@', ..] marked => marked[1..],
            var plain => plain,
        };
    }
}
