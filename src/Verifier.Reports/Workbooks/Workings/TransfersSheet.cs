using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Reports.Data;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>The custodians' net flow against the manager's transfer letter, day by day, with the causes.</summary>
internal static class TransfersSheet
{
    private static readonly Column[] Columns =
    [
        new("Portfolio", 20),
        new("Date", 12),
        new("Custodians", 16),
        new("Letter", 16),
        new("Difference", 16),
        new("Largest day", 16),
        new("Limit", 9),
        new("Test", 10),
        new("Cause and evidence", 70),
    ];

    public static void Add(Book book, Findings findings, FlowsSheet flows)
    {
        var guide =
            $"The custodians' flows against the manager's transfer letter, in {findings.Currency}. "
            + "Each day must agree, so the month's test is of the largest day.";
        var sheet = book.Add(Tabs.Transfers, guide, Columns);
        sheet.FixedHeader(Columns);
        foreach (var check in findings.Checks.Where(check => check.Control == Control.Transfer))
        {
            var month = findings.Portfolios.First(month => check.IsAbout(month.Portfolio.Name));
            var firstRow = sheet.Next;
            if (check.Status != CheckStatus.NotRun)
            {
                AddDays(sheet, month, flows);
            }

            var row = sheet.AddTotal(TotalCells(check, firstRow, sheet.Next));
            book.TestedAt(check, sheet, 'H', row);
        }
    }

    private static Entry[] TotalCells(Check check, int firstRow, int row)
    {
        var hasDays = row > firstRow;
        var hasBothSides = check is { Ours: not null, Theirs: not null };
        return
        [
            check.Subject,
            "Month",
            Live(hasDays ? $"SUM({Days('C')})" : null, Cents, check.Ours),
            Live(hasDays ? $"SUM({Days('D')})" : null, Cents, check.Theirs),
            hasBothSides ? Live($"C{row}-D{row}", Cents) : Number(null, Cents),
            hasDays ? Live(Formulas.Largest(Days('E')), Cents) : Number(check.Difference, Cents),
            Number(check.Limit, Cents).AsInput(),
            Formulas.Test(check, $"F{row}", $"G{row}"),
            SheetWords.Join(SheetWords.Caveat(check), SheetWords.MainCauses(check, "; ")),
        ];

        string Days(char column) => $"{column}{firstRow}:{column}{row - 1}";
    }

    private static void AddDays(Sheet sheet, PortfolioMonth month, FlowsSheet flows)
    {
        var portfolio = month.Portfolio.Name.Code;
        var letter = month.Letter.ToLookup(line => line.Date);
        var causes = month.Transfers.ToLookup(difference => difference.Date);
        var daysWithFlows = month.Transferred.Concat(month.Reopened).Concat(month.Letter).Select(flow => flow.Date);
        foreach (var date in daysWithFlows.Union(causes.Select(day => day.Key)).Order())
        {
            // A flow of an earlier month, whose difference is taken up again, has no row on Flows.
            var flowRows = flows
                .Between(portfolio, date, date)
                .FindAll(row => row.Flows.All(month.Transferred.Contains));
            var net = month
                .Reopened.Concat(month.Transferred)
                .Where(flow => flow.Date == date)
                .Sum(flow => flow.Value.Amount);
            var ours =
                flowRows.Count > 0
                    ? Live($"SUM({string.Join(',', Runs(flowRows).Select(flows.Amounts))})", Cents, net)
                    : Number(net, Cents);

            var theirs = letter[date].Sum(line => line.Value.Amount);
            var difference = Live(Formulas.Less($"C{sheet.Next}", $"D{sheet.Next}", theirs), Cents);
            var remark = causes.Contains(date)
                ? string.Join('\n', causes[date].Select(Describe))
                : Text(Evidence.Of("", letter[date].Select(line => line.Origin)), Look.Text).AsAside();
            sheet.Add([portfolio, Date(date), ours, Number(theirs, Cents).AsInput(), difference, .. Blanks(3), remark]);
        }
    }

    /// <summary>The rows that lie together. A fee may stand between two transfers.</summary>
    private static IEnumerable<List<FlowRow>> Runs(List<FlowRow> rows) =>
        rows.Index().GroupBy(entry => entry.Item.Row - entry.Index, entry => entry.Item).Select(run => run.ToList());

    private static string Describe(FlowDifference difference)
    {
        var atFault = difference.Party is { } party ? $" ({SheetWords.Of(party).ToLowerInvariant()})" : "";
        var why = SheetWords.Join($"{SheetWords.Of(difference.Cause)}{atFault}.", English.Of(difference.Detail));
        return Evidence.Of(why, difference.Ours.Concat(difference.Theirs).Select(flow => flow.Origin));
    }
}
