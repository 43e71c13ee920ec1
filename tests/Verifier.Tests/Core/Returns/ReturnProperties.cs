using CsCheck;
using Verifier.Core.Funds;
using Verifier.Core.Returns;
using Verifier.Tests.Support;

namespace Verifier.Tests.Core.Returns;

internal sealed class ReturnProperties
{
    private const int Cases = 200;
    private const decimal Near = 1e-9m;

    private static readonly LocalDate Start = new(2024, 5, 31);
    private static readonly Gen<decimal> Pct = Gen.Int[-1_500, 1_500].Select(bp => bp / 100m);

    /// <summary>
    /// Stretches of a month, each with its return and the share of the value that flows in or out at its end.
    /// </summary>
    private static readonly Gen<(int Days, decimal Pct, decimal FlowPct)[]> Stretches = Gen.Select(
        Gen.Int[1, 5],
        Pct,
        Pct
    ).Array[1, 6];

    [Test]
    public void Linking_is_associative() =>
        Gen.Select(Pct.Array[0, 12], Pct.Array[0, 12])
            .Holds(Cases, halves =>
                Assert.That(
                    Linking.Link([Linking.Link(halves.Item1), Linking.Link(halves.Item2)]),
                    Is.EqualTo(Linking.Link([.. halves.Item1, .. halves.Item2])).Within(Near)
                )
            );

    [Test]
    public void A_flow_at_a_valued_date_leaves_the_time_weighted_return_alone() => Stretches.Holds(Cases, stretches =>
        {
            var growth = stretches.Aggregate(1m, (soFar, stretch) => soFar * (1 + (stretch.Pct / 100)));
            Assert.That(Return(ReturnMethod.Twr, Month(stretches)), Is.EqualTo((growth - 1) * 100).Within(Near));
        });

    [Test]
    public void The_scale_of_the_amounts_changes_nothing(
        [Values] ReturnMethod method,
        [Values(0.001, 1e9)] decimal scale
    ) =>
        Stretches.Holds(Cases / 4, stretches =>
            Assert.That(
                Return(method, Month(stretches, 1_000 * scale)),
                Is.EqualTo(Return(method, Month(stretches))).Within(Near)
            )
        );

    [Test]
    public void The_order_of_the_flows_changes_nothing([Values] ReturnMethod method) =>
        Stretches.Holds(Cases, stretches =>
        {
            var month = Month(stretches);
            Assert.That(
                Return(method, month with { Flows = [.. month.Flows.Reverse()] }),
                Is.EqualTo(Return(method, month))
            );
        });

    [Test]
    public void Without_flows_the_methods_agree([Values] ReturnMethod method) => Stretches.Holds(Cases, stretches =>
        {
            var month = Month([.. stretches.Select(stretch => stretch with { FlowPct = 0 })]);
            Assert.That(
                Return(method, month),
                Is.EqualTo(((month.Closing.Amount / month.Opening.Amount) - 1) * 100).Within(Near)
            );
        });

    [Test]
    public void The_BAI_rate_solves_its_equation() => Stretches.Holds(Cases, stretches =>
        {
            var month = Month(stretches);
            var growth = 1 + ((double)Return(ReturnMethod.Bai, month) / 100);
            double Grown(DatedAmount money) =>
                (double)money.Amount
                * Math.Pow(
                    growth,
                    (double)Period.DaysBetween(money.Date, month.Closing.Date)
                        / Period.DaysBetween(Start, month.Closing.Date)
                );
            Assert.That(
                Grown(month.Opening) + month.Flows.Sum(Grown),
                Is.EqualTo((double)month.Closing.Amount).Within(1e-8)
            );
        });

    private static decimal Return(ReturnMethod method, ReturnInputs month) =>
        ReturnCalculator.Compute(method, month).Pct.Value!.Value;

    private static ReturnInputs Month((int Days, decimal Pct, decimal FlowPct)[] stretches, decimal opening = 1_000)
    {
        List<DatedAmount> values = [new(Start, opening)],
            flows = [];
        foreach (var (days, pct, flowPct) in stretches)
        {
            var grown = values[^1].Amount * (1 + (pct / 100));
            flows.Add(new DatedAmount(values[^1].Date.PlusDays(days), grown * flowPct / 100));
            values.Add(flows[^1] with { Amount = grown + flows[^1].Amount });
        }

        return new ReturnInputs(values[0], values[1..^1], values[^1], flows);
    }
}
