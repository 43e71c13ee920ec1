using Verifier.Formatting;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Proofs;

/// <summary>
/// Says so when a file of holdings is read without values, or has other values than those that are read.
/// </summary>
internal static class PassedOverValues
{
    private const string Column = "market_value";

    private static readonly string[] MarketValueWords =
    [
        "marketvalue",
        "mktval",
        "markedsverdi",
        "marktwert",
        "kurswert",
    ];

    private static readonly string[] ValueWords =
    [
        "val",
        "mv",
        "amount",
        "worth",
        "balance",
        "exposure",
        "verdi",
        "belop",
        "wert",
        "betrag",
    ];

    public static void Remark(Table table, bool hasValues)
    {
        var values = table.Fields.First(field => field.Column.Name == Column);
        var checkingHeadings = table
            .Fields.Where(field => field.Column.IsForChecking && field.Column.IsNumeric)
            .SelectMany(field => field.Headings);
        var others = table.Unread().Concat(checkingHeadings).Except(values.Headings).ToList();
        if (!hasValues)
        {
            var candidates = table.Layout.RecognisedBy.Count > 0 ? "" : Named(others, ValueWords);
            table.Log.Remark(
                values.Headings is [var empty, ..]
                    ? $"No values are read, since \"{empty.Text}\" is empty in every row. "
                        + "Only quantities can be compared."
                : candidates.Length > 0
                    ? $"No values are read. If they are in {candidates}, "
                        + $"name that column in a layout, under columns: {{{Column}: HEADING}}."
                : "No values are read, so only quantities can be compared."
            );
        }
        else if (
            values.Headings is [var used, ..]
            && !table.Layout.Columns.ContainsKey(Column)
            && Named(others.Where(heading => heading.Currency is null), MarketValueWords) is { Length: > 0 } passed
        )
        {
            table.Log.Remark(
                $"The values are from \"{used.Text}\", and not from {passed}. A layout can name another column."
            );
        }
    }

    private static string Named(IEnumerable<Heading> headings, string[] words) =>
        Display.List(
            headings
                .Where(heading => words.Any(word => heading.Key.Contains(word, StringComparison.Ordinal)))
                .Select(heading => $"\"{heading.Text}\"")
        );
}
