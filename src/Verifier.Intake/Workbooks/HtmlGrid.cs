using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;
using Verifier.Core.Values;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Workbooks;

internal sealed partial class WebPageFormat : ITableFormat
{
    public IReadOnlyList<string> Names => ["HTML"];

    public bool Recognises(FileContent content) => content.StartsWithTag && PageTag().IsMatch(content.Head);

    public IEnumerable<Sheet> Sheets(FileContent content, char? separator)
    {
        using var text = content.OpenText(InputLimits.WebPageSize);
        var page = text.ReadToEnd();
        if (!page.Contains("<tr", StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusalException(
                content.File.Name,
                "This is a web page with no table, as a failed download often is.",
                "Fetch it again."
            );
        }

        return HtmlGrid.Sheets(content.File.Name, page);
    }

    [GeneratedRegex(@"<(!doctype\s+html|html|table)\b", RegexOptions.IgnoreCase)]
    private static partial Regex PageTag();
}

/// <summary>
/// The tables of a web page, one below the other, as Excel shows a page that is served under the name .xls. Text
/// outside them stands in rows of its own. No tree is built, so nesting costs nothing.
/// </summary>
internal sealed class HtmlGrid : SheetGrid
{
    private readonly TextSource source;
    private readonly IEnumerator<HtmlToken> tokens;
    private readonly StringBuilder text = new();

    // For each column, the last row that a cell from above reaches down to.
    private readonly long[] coveredUntil = new long[InputLimits.Columns];
    private int column;
    private int nextColumn;
    private int openTables;
    private bool isInRow;
    private bool isHidden;

    private HtmlGrid(string file, string page)
        : base(file)
    {
        source = new TextSource(page);
        tokens = source.Tokenize(options: null).GetEnumerator();
    }

    public static IEnumerable<Sheet> Sheets(string file, string page) =>
        [new Sheet(null, "HTML table", () => new HtmlGrid(file, page))];

    public override bool Next()
    {
        StartSheetRow(Line + 1L);
        column = 0;
        nextColumn = 0;
        while (tokens.MoveNext())
        {
            if (EndsRow(tokens.Current))
            {
                return true;
            }
        }

        if (openTables > 0)
        {
            throw new RefusalException(File, "The page ends inside a table.", Remedies.CutShort, Line);
        }

        EndCell();
        return Width > 0;
    }

    public override void Dispose()
    {
        tokens.Dispose();
        source.Dispose();
    }

    private static int Span(HtmlTagToken cell, string attribute) =>
        Math.Clamp(XlsxWorkbook.Whole(cell.GetAttribute(attribute)) ?? 1, 1, 65_534);

    private bool EndsRow(HtmlToken token)
    {
        if (token is not HtmlTagToken tag)
        {
            Gather(text, token.Type == HtmlTokenType.Character && !isHidden ? token.Data : "");
            return false;
        }

        var opens = tag.Type == HtmlTokenType.StartTag;
        switch (tag.Name)
        {
            case "script" or "style" or "title" or "xml":
                isHidden = opens && !tag.IsSelfClosing;
                return false;
            case "td" or "th":
                EndCell();
                StartCell(opens ? tag : null);
                return false;
            case "table" or "tr":
                EndCell();
                var endsRow = isInRow || Width > 0;
                if (tag.Name == "table")
                {
                    openTables = Math.Max(0, openTables + (opens ? 1 : -1));
                }

                isInRow = tag.Name == "tr" && opens;
                return endsRow;
            case "br" or "p" or "div" or "caption" or "h1" or "h2" or "h3" or "h4" or "li" when !isInRow:
                EndCell();
                return Width > 0;
            case "br" or "p" or "div":
                Gather(text, " ");
                return false;
            default:
                return false;
        }
    }

    private void StartCell(HtmlTagToken? cell)
    {
        column = nextColumn;
        if (cell is null)
        {
            return;
        }

        while (column < coveredUntil.Length && coveredUntil[column] >= Line)
        {
            column++;
        }

        isInRow = true;
        nextColumn = Math.Min(column + Span(cell, "colspan"), InputLimits.Columns);
        coveredUntil.AsSpan(column..nextColumn).Fill(Line + (long)Span(cell, "rowspan") - 1);
    }

    // A page shows any run of spaces and line ends as one space.
    private void EndCell()
    {
        Put(
            Math.Max(column, Width),
            string.Join(' ', text.ToString().Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
        );
        text.Clear();
    }
}
