using Verifier.Core.Causes;
using Verifier.Core.Controls;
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
    public static void Add(Book book, Findings findings, ReturnsSheet returns)
    {
        var sheet = book.Add(
            Tabs.Bridges,
            "From the manager's return to ours, a cause at a time. Beneath a step, in grey, are the largest positions or flows behind it.",
            46,
            11,
            11,
            13,
            16,
            75
        );
        sheet.FixedHeader("Step", "Step, bp", "Return, %", "Of which, bp", $"Amount, {findings.Currency}", "Detail");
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
            book.WorkedAt(
                check,
                sheet,
                sheet.Add(
                    Text(SheetWords.Of(check), Look.Heading).Across(5),
                    Text(SheetWords.Of(check.Status), Look.Heading with { Ink = Look.Of(check.Status).Ink })
                )
            );
            Write(sheet, check, returns.CellsOf(check));
        }
    }

    // Steps that offset each other are worth seeing even where the return agrees.
    private static bool IsWorthABridge(Check check) =>
        check
            is {
                Control: Control.Return or Control.BenchmarkReturn,
                Causes.Count: > 0,
                Ours: not null,
                Theirs: not null
            }
        && (
            check.Status != CheckStatus.Agreed
            || check.Causes.Any(step => step.Cause != Cause.Rounding && Rounding.To(step.Amount, BasisPoints) != 0)
        );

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
            foreach (var contributor in step.Contributors)
            {
                var what = SheetWords.Join(
                    new[]
                    {
                        contributor.Date is { } date ? Display.Date(date) : "",
                        contributor.Account.Code,
                        contributor.Security.Code,
                        contributor.Name,
                    }.Distinct()
                );
                Entry[] row =
                [
                    Text(what.Length > 0 ? what : "No single position", Look.Text with { Indent = 3 }),
                    Empty,
                    Empty,
                    Number(contributor.EffectBp, BasisPoints),
                    Number(contributor.Amount, Cents),
                    SheetWords.Of(contributor.Cause),
                ];
                sheet.Add(row.Select(entry => entry.AsAside()));
            }
        }

        var total = sheet.Next;
        var left = $"ROUND((C{total}-C{last})*100,2)";
        sheet.AddTotal(
            "Our return",
            Live($"SUM(B{first}:B{total - 1})", BasisPoints),
            Live(cells.Ours, Percent),
            Empty,
            Empty,
            Empty with
            {
                Formula =
                    $"IF({left}=0,\"{(check.IsProvisional ? SheetWords.Provisional : "")}\",{left}&\" bp come from figures changed in this workbook.\")",
            }
        );
    }
}
