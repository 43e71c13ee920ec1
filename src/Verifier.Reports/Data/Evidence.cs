using System.Globalization;
using System.Text;
using Verifier.Core.Values;

namespace Verifier.Reports.Data;

/// <summary>A finding's sentence followed by the rows behind it, as <c>file:line</c>.</summary>
internal static class Evidence
{
    // A position can have thousands of rows, and a spreadsheet's cell cannot.
    private const int MostRowsOfAFile = 10;

    public static string Of(string detail, IEnumerable<Origin> origins)
    {
        var text = new StringBuilder(detail);
        var opening = detail.Length > 0 ? " [" : "[";
        var anyCited = false;
        var file = "";
        var rowsOfFile = 0;
        foreach (var origin in origins)
        {
            rowsOfFile = origin.File == file ? rowsOfFile + 1 : 1;
            file = origin.File;
            if (rowsOfFile <= MostRowsOfAFile)
            {
                text.Append(anyCited ? "; " : opening);
                text.Append(CultureInfo.InvariantCulture, $"{origin.File}:{origin.Line}");
                anyCited = true;
            }
            else if (rowsOfFile == MostRowsOfAFile + 1)
            {
                text.Append(" and more");
            }
        }

        return anyCited ? text.Append(']').ToString() : detail;
    }
}
