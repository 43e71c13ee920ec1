using Verifier.Core.Books;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>The files behind the figures.</summary>
internal static class InputsSheet
{
    private static readonly Column[] Columns =
    [
        new("File", 46),
        new("Party", 11),
        new("Provider", 14),
        new("Kind", 13),
        new("Used for", 10),
        new("Rows", 9),
        new("Total", 14),
        new("SHA-256", 66),
    ];

    public static void Add(Book book, IReadOnlyList<InputSummary> inputs, string remark)
    {
        var sheet = book.Add(Tabs.Inputs, $"The files that were read. {remark}", Columns);
        sheet.List(Columns, inputs.Select(Cells), inputs.Count, "All are in result.json.", "No file was read.");
    }

    private static string UseOf(InputSummary input) =>
        input switch
        {
            { IsOpening: true } => "Opening",
            { Source.IsHistory: true } => "History",
            _ => "Close",
        };

    private static Entry[] Cells(InputSummary input) =>
        [
            input.File,
            SheetWords.Of(input.Source.Party),
            input.Source.Provider,
            SheetWords.Of(input.Source.Kind),
            UseOf(input),
            Number(input.Rows, 0),
            Number(input.Total, Cents),
            Id(input.Sha256).AsAside(),
        ];
}
