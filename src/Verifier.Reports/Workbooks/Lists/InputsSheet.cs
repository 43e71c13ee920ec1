using Verifier.Core.Books;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>The files behind the figures.</summary>
internal static class InputsSheet
{
    public static void Add(Book book, IReadOnlyList<InputSummary> inputs, string remark)
    {
        var sheet = book.Add(Tabs.Inputs, $"The files that were read. {remark}", 46, 11, 14, 13, 10, 9, 14, 66);
        sheet.List(
            ["File", "Party", "Provider", "Kind", "Used for", "Rows", "Total", "SHA-256"],
            inputs.Select(Cells),
            inputs.Count,
            "All are in result.json.",
            "No file was read."
        );
    }

    private static Entry[] Cells(InputSummary input) =>
        [
            input.File,
            SheetWords.Of(input.Source.Party),
            input.Source.Provider,
            SheetWords.Of(input.Source.Kind),
            input.IsOpening ? "Opening"
            : input.Source.IsHistory ? "History"
            : "Close",
            Number(input.Rows, 0),
            Number(input.Total, Cents),
            Id(input.Sha256).AsAside(),
        ];
}
