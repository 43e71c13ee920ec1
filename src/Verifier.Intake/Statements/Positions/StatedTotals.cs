using Verifier.Formatting;

namespace Verifier.Intake.Statements.Positions;

/// <summary>Holds the totals that a statement gives against its own lines.</summary>
internal static class StatedTotals
{
    private const decimal RoundingOfALine = 0.005m;

    public static void Check(IReadOnlyList<StatementPage> pages, StatementFaults faults)
    {
        foreach (var page in pages)
        {
            foreach (var total in page.PageTotals)
            {
                Check("page", total, page.Balances, faults);
            }
        }

        // Some senders carry a running total from page to page, so only the last one counts.
        foreach (var total in pages.LastOrDefault(page => page.StatementTotals.Count > 0)?.StatementTotals ?? [])
        {
            Check("statement", total, [.. pages.SelectMany(page => page.Balances)], faults);
        }
    }

    private static void Check(string scope, StatedTotal stated, IReadOnlyList<Balance> balances, StatementFaults faults)
    {
        var (currency, total) = stated.Total;
        var valued = balances.Where(balance => balance.ValueIn(currency) is not null).ToList();
        if (valued.Count == 0 && balances.Count > 0)
        {
            faults.Remark(
                $"The {scope}'s total on line {stated.Line} is not checked, since no line has a value in {currency}."
            );
            return;
        }

        // Senders differ on whether the total takes in accrued interest.
        var values = valued.Sum(balance => balance.ValueIn(currency)) ?? 0;
        var accrued = valued.Sum(balance => balance.AccruedIn(currency)) ?? 0;
        var slack = RoundingOfALine * (valued.Count + valued.Count(balance => balance.Accrued.Count > 0));
        if (Math.Abs(total - values) > slack && Math.Abs(total - values - accrued) > slack)
        {
            var withAccrued = accrued == 0 ? "" : $", or {Display.Amount(values + accrued)} with accrued interest";
            var lacking = balances.Count - valued.Count;
            faults.Add(
                stated.Line,
                null,
                $"The {scope}'s total is {currency} {Display.Amount(total)}, "
                    + $"but its lines add up to {Display.Amount(values)}{withAccrued}"
                    + (
                        lacking == 0
                            ? "."
                            : $" ({Display.Count(lacking, "line")} without a value in {currency} left out)."
                    )
            );
        }
    }
}
