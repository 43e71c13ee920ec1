using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>The mandate's limits, breaches first. Left out for a fund with no mandate.</summary>
internal static class LimitsSheet
{
    private const int MostNamed = 5;

    public static void Add(Book book, Findings findings)
    {
        if (findings.Limits.Count == 0)
        {
            return;
        }

        var sheet = book.Add(
            Tabs.Limits,
            "On the custodians' closing holdings. A limit that lacks its data is not run, and says what it needs.",
            24,
            12,
            38,
            10,
            10,
            14,
            14,
            14,
            14,
            10,
            56
        );
        sheet.FixedHeader(
            "Limit",
            "Clause",
            "What",
            "Kind",
            "Status",
            "Value",
            "Min",
            "Max",
            "Headroom",
            "Unit",
            "Largest items, or what it needs"
        );
        foreach (var limit in ShownOrder.BreachesFirst(findings.Limits))
        {
            var (check, row, decimals) = (
                findings.Checks.First(one => one.Control == Control.Mandate && one.Subject == limit.Id),
                sheet.Next,
                limit.Unit == "%" ? Percent : 0
            );
            var room = string.Join(
                ',',
                new[]
                {
                    limit.Min is null ? null : $"F{row}-G{row}",
                    limit.Max is null ? null : $"H{row}-F{row}",
                }.OfType<string>()
            );
            sheet.Add(
                Id(limit.Id),
                Id(limit.Clause),
                limit.Text,
                limit.IsAim ? "Aim" : "Hard",
                Status(check.Status),
                Number(limit.Value, decimals),
                AsGiven(limit.Min).AsInput(),
                AsGiven(limit.Max).AsInput(),
                Live(limit.Value is null ? null : $"MIN({room})", decimals, limit.Headroom),
                limit.Unit,
                limit.Status == LimitStatus.NotMeasurable
                    ? $"Needs {English.Of(limit.Needs)}."
                    : string.Join(
                        "; ",
                        limit
                            .Behind.Take(MostNamed)
                            .Select(item =>
                                $"{item.Name} {Display.Amount(item.Value)}{(limit.Status == LimitStatus.Breach ? $" ({item.Source})" : "")}"
                            )
                    )
            );
            book.WorkedAt(check, sheet, row);
        }
    }
}
