using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// Walks from the manager's benchmark return to ours: to our weights, our index returns, and our rates.
/// </summary>
internal static class BenchmarkBridge
{
    public static List<CauseAmount> Steps(MonthFacts facts, Portfolio portfolio, ReturnBasis basis)
    {
        var quoted = facts.Manager.Quoted(portfolio.Name, Measure.Benchmark, basis);
        var ourPct = facts.Ours.ReturnPct(portfolio, Measure.Benchmark, basis).Value;
        if (quoted is null || ourPct is not { } ours || Tolerances.BasisPoints(ours, quoted.Pct) == 0)
        {
            return [];
        }

        var basketMovePct = facts.Ours.Basket?.MovePct.Value ?? 0;
        decimal With(ManagersInputs theirInputs)
        {
            if (facts.TheirBenchmark.ReturnPct(portfolio.Benchmark ?? "", theirInputs) is not { } pct)
            {
                return ours;
            }

            return basis == ReturnBasis.Base ? pct : Linking.Deflate(pct, basketMovePct);
        }

        var theirOwn = With(ManagersInputs.Weights | ManagersInputs.IndexReturns | ManagersInputs.Rates);
        var atOurWeights = With(ManagersInputs.IndexReturns | ManagersInputs.Rates);
        var atOurIndexReturns = With(ManagersInputs.Rates);

        // Their weights, index returns and rates are causes only if they bring us nearer to their figure.
        var comesNearer = Math.Abs(theirOwn - quoted.Pct) < Math.Abs(ours - quoted.Pct) - quoted.Slack();
        if (ReturnBridge.RoundsTo(ours, quoted) || !comesNearer)
        {
            theirOwn = atOurWeights = atOurIndexReturns = ours;
        }

        decimal FromQuote(decimal pct) => Tolerances.BasisPoints(pct, quoted.Pct);
        bool Fits(decimal basePct) =>
            ReturnBridge.RoundsTo(
                basis == ReturnBasis.Base ? basePct : Linking.Deflate(basePct, basketMovePct),
                quoted
            );
        List<CauseAmount> steps =
        [
            ReturnBridge.RoundsTo(theirOwn, quoted)
                ? new(Cause.Rounding, FromQuote(theirOwn))
                : new(Cause.Unexplained, FromQuote(theirOwn)) { Detail = LaterLevels.ThatGive(facts, portfolio, Fits) },
            new(Cause.Weights, FromQuote(atOurWeights) - FromQuote(theirOwn))
            {
                Detail = new WithOurWeights(theirOwn, atOurWeights),
            },
            new(Cause.IndexReturn, FromQuote(atOurIndexReturns) - FromQuote(atOurWeights))
            {
                Detail = new WithOurIndexReturns(atOurIndexReturns),
            },
            new(Cause.FxRate, FromQuote(ours) - FromQuote(atOurIndexReturns)) { Detail = new ManagersRatesDiffer() },
        ];
        return steps.FindAll(step => step.Amount != 0);
    }
}

[StoredAs("with-our-weights", "their_own_pct", "pct")]
internal sealed record WithOurWeights(decimal TheirOwnPct, decimal Pct) : Finding;

[StoredAs("with-our-index-returns", "pct")]
internal sealed record WithOurIndexReturns(decimal Pct) : Finding;

[StoredAs("managers-rates-differ")]
internal sealed record ManagersRatesDiffer : Finding;
