using Verifier.Core.Aligning;
using Verifier.Core.Causes;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>What something else that differs should have done to an account's cash, ours less theirs.</summary>
/// <param name="Currency">None for an amount in base currency that may lie in any currency's cash.</param>
/// <param name="Amount">In that currency.</param>
/// <param name="IsEstimate">It is only a quantity times the closing price.</param>
/// <param name="Cause">With the exception that the cash then belongs to.</param>
internal sealed record CashLeg(Currency? Currency, decimal Amount, bool IsEstimate, PositionCause Cause)
{
    public Likelihood Likelihood { get; init; } = Likelihood.Likely;

    /// <summary>How far it may be off, where that is not the usual share.</summary>
    public decimal? Slack { get; init; }
}

/// <summary>How sure it is that an amount is a part of a difference in cash.</summary>
internal enum Likelihood
{
    /// <summary>It is taken only if it alone is all that is left to explain.</summary>
    Remote,

    /// <summary>It is taken only where the legs add up to the difference.</summary>
    Possible,

    /// <summary>It is also taken if it leaves less to explain.</summary>
    Likely,

    /// <summary>Two records show it.</summary>
    Certain,
}

/// <summary>Finds the trades, flows and known gaps that account for a difference in an account's cash.</summary>
internal sealed class CashLegs(AccountEvidence evidence, IEnumerable<CashLeg> known)
{
    // Costs, accrued interest and the move in price since keep a trade's cash from being its quantity times the price.
    private const decimal SlackOfAnEstimate = 0.1m;

    // A commission, or another fixing.
    private const decimal SlackOfAnAmount = 0.005m;

    private readonly List<CashLeg> waiting = [.. known];

    public void Add(CashLeg leg) => waiting.Add(leg);

    /// <summary>The parts of the difference that legs account for, each in the cash's currency.</summary>
    public List<(decimal Amount, PositionCause Cause)> Take(Currency currency, decimal difference, decimal? rate)
    {
        var inThisCash = waiting.FindAll(leg => leg.Currency is null ? rate > 0 : IsSame(leg.Currency, currency));
        var legs = inThisCash.FindAll(leg => leg.Likelihood != Likelihood.Remote);
        decimal AmountOf(CashLeg leg) => leg.Currency is null ? leg.Amount / (rate ?? 1) : leg.Amount;
        decimal SlackOf(CashLeg leg) =>
            leg.Slack ?? Math.Abs(AmountOf(leg)) * (leg.IsEstimate ? SlackOfAnEstimate : SlackOfAnAmount);

        var taken = Offsets.Against(-difference, 0, legs, AmountOf, SlackOf);
        var parts = taken.ConvertAll(leg => (Amount: AmountOf(leg), leg.Cause));
        if (taken.Count > 0)
        {
            // The least certain of them takes up what is left.
            var loosest = taken.IndexOf(taken.MaxBy(SlackOf)!);
            parts[loosest] = parts[loosest] with
            {
                Amount = parts[loosest].Amount + difference - parts.Sum(part => part.Amount),
            };
        }
        else
        {
            // Something else is in the cash too. A known amount is still a part of it, if it leaves less behind.
            void TakeAt(CashLeg leg, decimal amount)
            {
                difference -= amount;
                taken.Add(leg);
                parts.Add((amount, leg.Cause));
            }

            var known = legs.Where(leg =>
                leg is { IsEstimate: false, Currency: not null, Likelihood: >= Likelihood.Likely }
            );
            foreach (
                var leg in known.OrderByDescending(leg => leg.Likelihood).ThenByDescending(leg => Math.Abs(leg.Amount))
            )
            {
                if (leg.Likelihood == Likelihood.Certain || Math.Abs(difference - leg.Amount) < Math.Abs(difference))
                {
                    TakeAt(leg, leg.Amount);
                }
            }

            if (
                inThisCash.Except(taken).FirstOrDefault(leg => Math.Abs(difference - AmountOf(leg)) <= SlackOf(leg)) is
                { } last
            )
            {
                TakeAt(last, difference);
            }
        }

        waiting.RemoveAll(taken.Contains);
        return parts;
    }

    private bool IsSame(Currency one, Currency other) =>
        one == other || (evidence.IsBase(one) && evidence.IsBase(other));
}
