using System.Globalization;
using System.Text;
using Verifier.Core.Values;

namespace Verifier.Reports.Data;

/// <summary>A finding's sentence followed by the rows behind it, as <c>file:line</c>.</summary>
internal static class Evidence
{
    // A position can have thousands of lots, and a spreadsheet's cell cannot.
    private const int MostRowsOfAFile = 10;

    public static string Of(string detail, IEnumerable<Origin> origins)
    {
        var text = new StringBuilder(detail);
        var (file, run, cited) = ("", 0, 0);
        foreach (var origin in origins)
        {
            (file, run) = (origin.File, origin.File == file ? run + 1 : 1);
            if (run <= MostRowsOfAFile)
            {
                text.Append(
                        cited++ > 0 ? "; "
                        : detail.Length > 0 ? " ["
                        : "["
                    )
                    .Append(CultureInfo.InvariantCulture, $"{origin.File}:{origin.Line}");
            }
            else if (run == MostRowsOfAFile + 1)
            {
                text.Append(" and more");
            }
        }

        return cited == 0 ? detail : text.Append(']').ToString();
    }
}
