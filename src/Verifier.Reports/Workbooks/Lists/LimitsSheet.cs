using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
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

    private const string Guide =
        "On the custodians' closing holdings. A limit that lacks its data is not run, and says what it needs.";

    private static readonly Column[] Columns =
    [
        new("Limit", 24),
        new("Clause", 12),
        new("What", 38),
        new("Kind", 10),
        new("Status", 10),
        new("Value", 14),
        new("Min", 14),
        new("Max", 14),
        new("Headroom", 14),
        new("Unit", 10),
        new("Largest items, or what it needs", 56),
    ];

    public static void Add(Book book, Findings findings)
    {
        if (findings.Limits.Count == 0)
        {
            return;
        }

        var sheet = book.Add(Tabs.Limits, Guide, Columns);
        sheet.FixedHeader(Columns);
        foreach (var limit in ShownOrder.BreachesFirst(findings.Limits))
        {
            var check = findings.Checks.First(one => one.Control == Control.Mandate && one.Subject == limit.Id);
            var row = sheet.Add(Cells(limit, check.Status, sheet.Next));
            book.WorkedAt(check, sheet, row);
        }
    }

    private static Entry[] Cells(LimitResult limit, CheckStatus status, int row)
    {
        var decimals = limit.Unit == "%" ? Percent : 0;
        return
        [
            Id(limit.Id),
            Id(limit.Clause),
            limit.Text,
            limit.IsAim ? "Aim" : "Hard",
            Status(status),
            Number(limit.Value, decimals),
            AsGiven(limit.Min).AsInput(),
            AsGiven(limit.Max).AsInput(),
            Live(limit.Value is null ? null : Headroom(limit, row), decimals, limit.Headroom),
            limit.Unit,
            Remark(limit),
        ];
    }

    private static string Headroom(LimitResult limit, int row)
    {
        var aboveMin = limit.Min is null ? null : $"F{row}-G{row}";
        var belowMax = limit.Max is null ? null : $"H{row}-F{row}";
        string?[] distances = [aboveMin, belowMax];
        return $"MIN({string.Join(',', distances.OfType<string>())})";
    }

    private static string Remark(LimitResult limit)
    {
        if (limit.Status == LimitStatus.NotMeasurable)
        {
            return $"Needs {English.Of(limit.Needs)}.";
        }

        var items = limit
            .Behind.Take(MostNamed)
            .Select(item =>
            {
                var source = limit.Status == LimitStatus.Breach ? $" ({item.Source})" : "";
                return $"{item.Name} {Display.Amount(item.Value)}{source}";
            });
        return string.Join("; ", items);
    }
}
