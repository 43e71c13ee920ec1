using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>The walk from the manager's return to ours, with the positions and flows behind each step.</summary>
internal static class BridgesSheet
{
    private const string Guide =
        "From the manager's return to ours, a cause at a time. "
        + "Beneath a step, in grey, are the largest positions or flows behind it.";

    public static void Add(Book book, Findings findings, ReturnsSheet returns)
    {
        Column[] columns =
        [
            new("Step", 46),
            new("Step, bp", 11),
            new("Return, %", 11),
            new("Of which, bp", 13),
            new($"Amount, {findings.Currency}", 16),
            new("Detail", 75),
        ];
        var sheet = book.Add(Tabs.Bridges, Guide, columns);
        sheet.FixedHeader(columns);
        var bridged = findings
            .Checks.Where(IsWorthABridge)
            .OrderBy(check => check.Status != CheckStatus.Break)
            .ToList();
        if (bridged.Count == 0)
        {
            sheet.Line("No return that was compared differs by more than rounding.", Look.Body);
        }

        foreach (var check in bridged)
        {
            sheet.Gap();
            var title = Text(SheetWords.Of(check), Look.Heading).Across(5);
            var status = Text(SheetWords.Of(check.Status), Look.Heading with { Ink = Look.Of(check.Status).Ink });
            var row = sheet.Add(title, status);
            book.WorkedAt(check, sheet, row);
            Write(sheet, check, returns.CellsOf(check));
        }
    }

    // Steps that offset each other are worth seeing even where the return agrees.
    private static bool IsWorthABridge(Check check)
    {
        var isReturn = check.Control is Control.Return or Control.BenchmarkReturn;
        var hasBridge = check is { Causes.Count: > 0, Ours: not null, Theirs: not null };
        return isReturn && hasBridge && (check.Status != CheckStatus.Agreed || check.Causes.Any(IsVisible));

        static bool IsVisible(CauseAmount step) =>
            step.Cause != Cause.Rounding && Rounding.To(step.Amount, BasisPoints) != 0;
    }

    private static void Write(Sheet sheet, Check check, (string Ours, string Theirs) cells)
    {
        var first = sheet.AddTotal("Their return", Empty, Live(cells.Theirs, Percent), Empty, Empty, Empty);
        var last = first;
        foreach (var step in check.Causes)
        {
            last = sheet.Add(
                SheetWords.Of(step.Cause),
                Number(step.Amount, BasisPoints),
                Live($"C{last}+B{sheet.Next}/100", Percent),
                Empty,
                Empty,
                English.Of(step.Detail)
            );
            foreach (var contributor in step.Contributors.Where(one => one.Cause != Cause.Identifier))
            {
                sheet.Add(Cells(contributor).Select(entry => entry.AsAside()));
            }
        }

        var total = sheet.Next;
        var left = $"ROUND((C{total}-C{last})*100,2)";
        var ifItCloses = check.IsProvisional ? SheetWords.Provisional : "";
        var remark = $"IF({left}=0,\"{ifItCloses}\",{left}&\" bp come from figures changed in this workbook.\")";
        var steps = Live($"SUM(B{first}:B{total - 1})", BasisPoints);
        sheet.AddTotal("Our return", steps, Live(cells.Ours, Percent), Empty, Empty, Empty with { Formula = remark });
    }

    private static Entry[] Cells(Contributor contributor)
    {
        var date = contributor.Date is { } known ? Display.Date(known) : "";
        string[] names = [date, contributor.Account.Code, contributor.Security.Code, contributor.Name];
        var what = SheetWords.Join(names.Distinct());
        return
        [
            Text(what.Length > 0 ? what : "No single position", Look.Text with { Indent = 3 }),
            Empty,
            Empty,
            Number(contributor.EffectBp, BasisPoints),
            Number(contributor.Amount, Cents),
            SheetWords.Of(contributor.Cause),
        ];
    }
}
