using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>
/// Closing values against the manager's, the largest single position, and the causes of each difference.
/// </summary>
internal sealed class ValuesSheet
{
    private readonly Book book;
    private readonly Sheet sheet;
    private readonly Dictionary<string, int> rows;
    private readonly Dictionary<string, PortfolioMonth> months;

    public ValuesSheet(
        Book book,
        string currency,
        Tolerances tolerances,
        IReadOnlyList<Check> checks,
        IReadOnlyList<PortfolioMonth> portfolios
    )
    {
        this.book = book;
        var inCurrency = currency.Length > 0 ? $" in {currency}" : "";
        var guide =
            $"Closing values{inCurrency}. A difference is ours less theirs. Blue figures are inputs to the formulas.";
        sheet = book.Add(Tabs.Values, guide, widths: [22, 17, 17, 15, 13, 13, 14, 10, 48]);
        months = portfolios.ToDictionary(month => month.Portfolio.Name.Code);
        var values = checks.Where(check => check.Control == Control.MarketValue).ToList();
        sheet.Header(
            "Portfolio",
            "Ours",
            "Theirs",
            "Difference",
            "Difference, %",
            "Tolerance, %",
            "Limit",
            "Test",
            "Remark"
        );
        rows = values.Index().ToDictionary(entry => entry.Item.Subject, entry => sheet.Next + entry.Index);
        values.ForEach(check => AddValue(check, tolerances));
        AddPositions([.. checks.Where(check => check.Control == Control.Position)]);
        AddCauses([.. values.Where(check => check.Causes.Count > 0)]);
    }

    /// <summary>The cell with our closing value.</summary>
    public string? ClosingOf(string portfolio) => rows.TryGetValue(portfolio, out var row) ? sheet.At('B', row) : null;

    private void AddValue(Check check, Tolerances tolerances)
    {
        var row = sheet.Next;
        var isCompared = check is { Ours: not null, Theirs: not null, Difference: not null };
        sheet.Add(
            check.Subject,
            Ours(check),
            Number(check.Theirs, Cents).AsInput(),
            IfCompared(Formulas.Less($"B{row}", $"C{row}", check.Theirs ?? 0), Cents),
            IfCompared($"IF(C{row}=0,\"\",D{row}/ABS(C{row})*100)", Percent),
            Number(isCompared ? tolerances.MarketValuePct : null, Percent).AsInput(),
            IfCompared($"ABS(C{row})*F{row}/100", Cents),
            Formulas.Test(check, $"D{row}", $"G{row}"),
            SheetWords.Caveat(check)
        );
        book.TestedAt(check, sheet, 'H', row);

        Entry IfCompared(string formula, int decimals) => isCompared ? Live(formula, decimals) : Number(null, decimals);
    }

    // A parent is the sum of its children, unless it has accounts or a stated value of its own.
    private Entry Ours(Check check)
    {
        const int MostTerms = 250;
        var month = months.GetValueOrDefault(check.Subject);
        var value = check.Ours ?? month?.ClosingValue;
        var children = month?.Portfolio.Children ?? [];
        var childrenAreShown =
            children.Count is > 0 and <= MostTerms && children.All(child => rows.ContainsKey(child.Code));
        if (!childrenAreShown || children.Sum(child => months[child.Code].ClosingValue) != value)
        {
            return Number(value, Cents).AsInput();
        }

        var cells = children.Select(child => $"B{rows[child.Code]}");
        return Live($"SUM({string.Join(',', cells)})", Cents, value);
    }

    private void AddPositions(List<Check> checks)
    {
        sheet.Heading("The largest single position, so that errors which offset each other still show");
        sheet.Header(Wide("Portfolio", 3), "Difference", Empty, Empty, "Limit", "Test", "Remark");
        foreach (var check in checks)
        {
            // A position has the same limit as its portfolio's value.
            var hasLimitAbove =
                rows.TryGetValue(check.Subject, out var above) && sheet.Cells.Cell(above, "G").HasFormula;
            var row = sheet.Next;
            sheet.Add(
                Wide(check.Subject, 3),
                Number(check.Difference, Cents).AsInput(),
                Empty,
                Empty,
                hasLimitAbove ? Live($"G{above}", Cents, check.Limit) : Number(check.Limit, Cents),
                Formulas.Test(check, $"D{row}", $"G{row}"),
                SheetWords.Caveat(check)
            );
            book.TestedAt(check, sheet, 'H', row);
        }
    }

    private void AddCauses(List<Check> checks)
    {
        if (checks.Count == 0)
        {
            return;
        }

        sheet.Heading("Causes, which Positions breaks down");
        sheet.Header("Portfolio", Wide("Cause", 2), "Amount", Wide("Detail", 5));
        foreach (var check in checks)
        {
            var first = sheet.Next;
            foreach (var cause in check.Causes.OrderByDescending(cause => Math.Abs(cause.Amount)))
            {
                sheet.Add(
                    check.Subject,
                    Wide(SheetWords.Of(cause.Cause), 2),
                    Number(cause.Amount, Cents),
                    Wide(English.Of(cause.Detail), 5)
                );
            }

            sheet.AddTotal(
                check.Subject,
                Wide("All causes", 2),
                Live($"SUM(D{first}:D{sheet.Next - 1})", Cents),
                Wide("", 5)
            );
        }
    }
}
