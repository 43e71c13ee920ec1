using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

/// <summary>Each part is linked on its own, so income and capital need not add up to the total.</summary>
internal sealed record ComponentReturns(double IncomePct, double CapitalPct, double TotalPct);

/// <summary>
/// A year of unlisted real estate or infrastructure. Leverage is debt over gross assets at the end. With no debt given,
/// it and the unlevered returns are unknown.
/// </summary>
internal sealed record UnlistedReturns(
    string Portfolio,
    ValuationPeriod Period,
    ComponentReturns Levered,
    ComponentReturns? Unlevered,
    double? LeveragePct
)
{
    public static readonly FactSpec[] Needs =
    [
        new("date", FactType.Date),
        new("portfolio", FactType.Text),
        new("market_value", FactType.Number),
        new("income", FactType.Number),
    ];
    public static readonly FactSpec[] MayHave =
    [
        .. new[] { "flow", "debt", "interest", "borrowing" }.Select(name => new FactSpec(name, FactType.Number)),
    ];

    /// <summary>Rows with a value cut the year into periods. The others give the dates of flows.</summary>
    public static IReadOnlyList<UnlistedReturns> Of(IEnumerable<Fact> rows, int year)
    {
        var byPortfolio = rows.OrderBy(DayOf).GroupBy(row => row.Text("portfolio"));
        return [.. byPortfolio.Select(same => OfPortfolio(same.Key, [.. same], year)).OfType<UnlistedReturns>()];
    }

    private static UnlistedReturns? OfPortfolio(string name, List<Fact> rows, int year)
    {
        var valued = rows.Where(row => row.Number("market_value") is not null).ToList();
        var periods = valued.Zip(valued.Skip(1)).Where(period => DayOf(period.Second).Year == year).ToList();
        if (periods.Count == 0)
        {
            return null;
        }

        var first = periods[0].First;
        var last = periods[^1].Second;
        var levered = Linked(periods, rows, addsDebtBack: false);
        var hasDebt = HasDebt([first, .. periods.Select(period => period.Second)]);
        var unlevered = hasDebt ? Linked(periods, rows, addsDebtBack: true) : null;
        var leveragePct = 100 * last.Real("debt") / (last.Real("debt") + last.Real("market_value"));
        return new UnlistedReturns(
            name,
            new ValuationPeriod(DayOf(first), DayOf(last)),
            levered,
            unlevered,
            leveragePct
        );
    }

    private static bool HasDebt(List<Fact> valuations) =>
        valuations.FindAll(row => row.Real("debt") is null) switch
        {
            [] => true,
            var lacking when lacking.Count == valuations.Count => false,
            var lacking => throw lacking[0].Refuse("debt", new DebtLacking()),
        };

    private static LocalDate DayOf(Fact row) => row.RequiredDay("date");

    private static ComponentReturns Linked(List<(Fact First, Fact Second)> periods, List<Fact> rows, bool addsDebtBack)
    {
        var parts = periods.Select(period => ReturnsBetween(period.First, period.Second, rows, addsDebtBack)).ToList();
        return new(
            100 * Statistics.Link(parts.Select(part => part.Income)),
            100 * Statistics.Link(parts.Select(part => part.Capital)),
            100 * Statistics.Link(parts.Select(part => part.Income + part.Capital))
        );
    }

    private static (double Income, double Capital) ReturnsBetween(
        Fact opening,
        Fact closing,
        List<Fact> rows,
        bool addsDebtBack
    )
    {
        var period = new ValuationPeriod(DayOf(opening), DayOf(closing));
        var within = rows.Where(row => period.Contains(DayOf(row))).ToList();
        var openingValue = opening.RequiredReal("market_value");
        var weightedFlows = within.Sum(row =>
            (double)period.WeightOf(DayOf(row)) * (Flow(row) + OfDebt(row, "borrowing"))
        );
        var capital = openingValue + OfDebt(opening, "debt") + weightedFlows;
        if (capital <= 0)
        {
            throw closing.Refuse(null, new NoCapitalInPeriod());
        }

        // Borrowing and interest pass straight through, so the capital gain in money is the same with debt and without.
        var income = within.Sum(row => row.Real("income") ?? 0);
        var interest = within.Sum(row => OfDebt(row, "interest"));
        var gain = closing.RequiredReal("market_value") - openingValue - income - within.Sum(Flow);
        return ((income + interest) / capital, gain / capital);

        static double Flow(Fact row) => row.Real("flow") ?? 0;

        double OfDebt(Fact row, string column) => addsDebtBack ? row.Real(column) ?? 0 : 0;
    }
}

internal sealed record DebtLacking : Objection;

internal sealed record NoCapitalInPeriod : Objection;
