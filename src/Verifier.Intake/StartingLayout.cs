using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Verifier.Core;
using Verifier.Core.Funds;
using Verifier.Intake.Grids;
using Verifier.Intake.Tables;

namespace Verifier.Intake;

/// <summary>Drafts a layout for a file: what was recognised is filled in, and the rest stands ready as comments.</summary>
internal static class StartingLayout
{
    public static string For(InputFile file, InputKind kind)
    {
        var request = TableBook.RequestFor(kind);
        var start = HeaderSearch.Guess(Container.Of(file, null), request)
            ?? throw new RefusalException(file.Name, "No line looks like a header.", "Check that it is the right file.");
        var header = start.Header;
        var unread = header.Headings.Except(request.Columns.SelectMany(column => header[column])).Where(heading => heading.Text.Length > 0).ToList();
        var text = new StringBuilder($"# A layout for files like {Quote(Path.GetFileName(file.Name))}. The manual's page on inputs lists every key.\nkind: {kind.Code()}\n");
        text.Append(start.Sheet.Name is { } sheet ? $"sheet: {Quote(sheet)}\n" : "").Append("# header_row: " + header.Line + "\n");
        text.Append(unread.Count > 0 ? $"\n# Headings not read: {string.Join(", ", unread.Select(heading => Quote(heading.Text)))}\n" : "\n").Append("columns:\n");
        foreach (var column in request.Columns)
        {
            var isNeeded = header.Missing.Any(group => group.Contains(column));
            text.Append(header[column] is [_, ..] found
                ? $"  {column.Name}: [{string.Join(", ", found.Select(heading => Quote(heading.Text)))}]\n"
                : $"  # {column.Name}: \"HEADING\"{(isNeeded ? "    # needed" : "")}\n");
        }

        return text.Append("""

            # constants: {account: "015140"}      # for a column that the file lacks
            # decimal: comma                      # or point
            # dates: day-first                    # or month-first, year-first, excel1900, excel1904
            # scale: {market_value: thousands}
            # skip: {Status: [Cancelled]}

            """).ToString();
    }

    // A JSON string is a YAML string.
    private static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
