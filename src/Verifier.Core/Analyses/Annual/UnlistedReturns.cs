using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

/// <summary>Each part is linked on its own, so income and capital need not add up to the total.</summary>
internal sealed record ComponentReturns(double IncomePct, double CapitalPct, double TotalPct);

/// <summary>A year of unlisted real estate or infrastructure. Leverage is debt over gross assets at the end. With no debt given, it and the unlevered returns are unknown.</summary>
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
    public static IReadOnlyList<UnlistedReturns> Of(IEnumerable<Fact> rows, int year) =>
        [
            .. from portfolio in rows.OrderBy(DayOf).GroupBy(row => row.Text("portfolio"))
            let valued = portfolio.Where(row => row.Number("market_value") is not null).ToList()
            let periods = valued.Zip(valued.Skip(1)).Where(period => DayOf(period.Second).Year == year).ToList()
            where periods.Count > 0
            let last = periods[^1].Second
            select new UnlistedReturns(
                portfolio.Key,
                new ValuationPeriod(DayOf(periods[0].First), DayOf(last)),
                Linked(periods, portfolio, addsDebtBack: false),
                HasDebt([periods[0].First, .. periods.Select(period => period.Second)])
                    ? Linked(periods, portfolio, addsDebtBack: true)
                    : null,
                100 * last.Real("debt") / (last.Real("debt") + last.Real("market_value"))
            ),
        ];

    private static bool HasDebt(List<Fact> valuations) =>
        valuations.FindAll(row => row.Real("debt") is null) switch
        {
            [] => true,
            var lacking when lacking.Count == valuations.Count => false,
            var lacking => throw lacking[0].Refuse("debt", new DebtLacking()),
        };

    private static LocalDate DayOf(Fact row) => row.Day("date") ?? throw row.Refuse("date", new CellEmpty());

    private static ComponentReturns Linked(
        List<(Fact First, Fact Second)> periods,
        IEnumerable<Fact> rows,
        bool addsDebtBack
    )
    {
        var parts = periods
            .Select(period =>
            {
                var days = new ValuationPeriod(DayOf(period.First), DayOf(period.Second));
                var within = rows.Where(row => days.Contains(DayOf(row))).ToList();
                double Debt(Fact row, string column) => addsDebtBack ? row.Real(column) ?? 0 : 0;
                double Flow(Fact row) => (row.Real("flow") ?? 0) + Debt(row, "borrowing");
                var (opening, income) = (
                    period.First.Real("market_value")!.Value,
                    within.Sum(row => row.Real("income") ?? 0)
                );
                var capital =
                    opening
                    + Debt(period.First, "debt")
                    + within.Sum(row => (double)days.WeightOf(DayOf(row)) * Flow(row));

                // Borrowing and interest pass straight through, so the capital gain in money is the same with debt and without.
                var gain =
                    period.Second.Real("market_value")!.Value
                    - opening
                    - income
                    - within.Sum(row => row.Real("flow") ?? 0);
                return capital > 0
                    ? (Income: (income + within.Sum(row => Debt(row, "interest"))) / capital, Capital: gain / capital)
                    : throw period.Second.Refuse(null, new NoCapitalInPeriod());
            })
            .ToList();
        return new(
            100 * Statistics.Link(parts.Select(part => part.Income)),
            100 * Statistics.Link(parts.Select(part => part.Capital)),
            100 * Statistics.Link(parts.Select(part => part.Income + part.Capital))
        );
    }
}

internal sealed record DebtLacking : Objection;

internal sealed record NoCapitalInPeriod : Objection;
