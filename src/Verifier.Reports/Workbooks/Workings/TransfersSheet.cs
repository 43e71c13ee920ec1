using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Results;
using Verifier.Reports.Data;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>The custodians' net flow against the manager's transfer letter, day by day, with the causes.</summary>
internal static class TransfersSheet
{
    public static void Add(Book book, Findings findings, FlowsSheet flows)
    {
        var sheet = book.Add(
            Tabs.Transfers,
            $"The custodians' flows against the manager's transfer letter, in {findings.Currency}. Each day must agree, so the month's test is of the largest day.",
            20,
            12,
            16,
            16,
            16,
            16,
            9,
            10,
            70
        );
        sheet.FixedHeader(
            "Portfolio",
            "Date",
            "Custodians",
            "Letter",
            "Difference",
            "Largest day",
            "Limit",
            "Test",
            "Cause and evidence"
        );
        foreach (var check in findings.Checks.Where(check => check.Control == Control.Transfer))
        {
            var month = findings.Portfolios.First(month => check.IsAbout(month.Portfolio.Name));
            var first = sheet.Next;
            if (check.Status != CheckStatus.NotRun)
            {
                AddDays(sheet, month, flows);
            }

            var row = sheet.Next;
            sheet.AddTotal(
                check.Subject,
                "Month",
                Live(Over('C', range => $"SUM({range})"), Cents, check.Ours),
                Live(Over('D', range => $"SUM({range})"), Cents, check.Theirs),
                check is { Ours: not null, Theirs: not null } ? Live($"C{row}-D{row}", Cents) : Number(null, Cents),
                Over('E', Formulas.Largest) is { } largest ? Live(largest, Cents) : Number(check.Difference, Cents),
                Number(check.Limit, Cents).AsInput(),
                Formulas.Test(check, $"F{row}", $"G{row}"),
                SheetWords.Join(SheetWords.Caveat(check), SheetWords.MainCauses(check, "; "))
            );
            book.TestedAt(check, sheet, 'H', row);

            string? Over(char column, Func<string, string> formula) =>
                row > first ? formula($"{column}{first}:{column}{row - 1}") : null;
        }
    }

    private static void AddDays(Sheet sheet, PortfolioMonth month, FlowsSheet flows)
    {
        var letter = month.Letter.ToLookup(line => line.Date);
        var causes = month.Transfers.ToLookup(difference => difference.Date);
        foreach (
            var date in month
                .Flows.Concat(month.Reopened)
                .Concat(month.Letter)
                .Select(flow => flow.Date)
                .Union(causes.Select(day => day.Key))
                .Order()
        )
        {
            var (row, ours, theirs) = (
                sheet.Next,
                flows.Between(month.Portfolio.Name.Code, date, date),
                letter[date].Sum(line => line.Value.Amount)
            );
            sheet.Add(
                month.Portfolio.Name.Code,
                Date(date),
                ours.Count > 0
                    ? Live($"SUM({flows.Amounts(ours)})", Cents)
                    : Number(month.Reopened.Where(flow => flow.Date == date).Sum(flow => flow.Value.Amount), Cents),
                Number(theirs, Cents).AsInput(),
                Live(Formulas.Less($"C{row}", $"D{row}", theirs), Cents),
                Empty,
                Empty,
                Empty,
                causes.Contains(date)
                    ? string.Join('\n', causes[date].Select(Describe))
                    : Text(Evidence.Of("", letter[date].Select(line => line.Origin)), Look.Text).AsAside()
            );
        }
    }

    private static string Describe(FlowDifference difference) =>
        Evidence.Of(
            SheetWords.Join(
                $"{SheetWords.Of(difference.Cause)}{(difference.Party is { } party ? $" ({SheetWords.Of(party).ToLowerInvariant()})" : "")}.",
                English.Of(difference.Detail)
            ),
            difference.Ours.Concat(difference.Theirs).Select(flow => flow.Origin)
        );
}
