using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Reports.Data;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>
/// The accounts, quantities, positions and weights that broke a check. Left out where there are none.
/// </summary>
internal static class FaultsSheet
{
    private const string Guide =
        "The items that broke a check, each check's largest first. "
        + "For a position, a trade or a weight, found is ours and expected is theirs.";

    private static readonly Column[] Columns =
    [
        new("Control", 17),
        new("Subject", 15),
        new("Fault", 20),
        new("Account or component", 14),
        new("Security", 17),
        new("Found", 13),
        new("Expected", 13),
        new("Provider", 12),
        new("Evidence", 70),
    ];

    public static void Add(Book book, IReadOnlyList<Check> checks)
    {
        var count = checks.Sum(check => check.Faults.Count);
        if (count == 0)
        {
            return;
        }

        var sheet = book.Add(Tabs.Faults, Guide, Columns);
        sheet.List(Columns, Rows(checks), count, "All are in result.json.", ifEmpty: "");
        foreach (
            var check in checks.Where(check =>
                check.Faults.Count > 0
                && (check.ProvesCustodians || check.Control is Control.Quantity or Control.Flow or Control.Trade)
            )
        )
        {
            book.WorkedAt(check, sheet, 1);
        }
    }

    // The cut takes from every check alike, so one long list cannot push the others off the sheet.
    private static IEnumerable<Entry[]> Rows(IReadOnlyList<Check> checks)
    {
        var faults = checks.SelectMany(
            (check, order) => check.Faults.Take(Sheet.MostRows).Select((fault, rank) => (check, order, fault, rank))
        );
        var kept = faults.OrderBy(row => row.rank).Take(Sheet.MostRows);
        return kept.OrderBy(row => row.order).Select(row => Cells(row.check, row.fault));
    }

    private static Entry[] Cells(Check check, Fault fault) =>
        [
            SheetWords.Of(check.Control),
            Id(check.Subject),
            SheetWords.Of(fault.Kind),
            Id(fault.Name),
            Id(fault.Security.Code),
            Figure(fault, fault.Found),
            Figure(fault, fault.Expected),
            fault.Provider,
            Evidence.Of(English.Of(fault.Detail), fault.Evidence),
        ];

    private static Entry Figure(Fault fault, decimal? value) =>
        fault.Kind switch
        {
            FaultKind.QuantityRoll or FaultKind.QuantityDiffers => AsGiven(value),
            FaultKind.WeightDiffers => Number(value, Percent),
            _ => Number(value, Cents),
        };
}
