using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;

namespace Verifier.Core.Controls;

/// <summary>
/// A part of the cash that does not roll, and what else is off by that very amount. The two are one thing.
/// </summary>
/// <param name="Roll">Whose cash.</param>
/// <param name="Amount">In its currency.</param>
internal sealed record CashPart(CashRoll Roll, decimal Amount)
{
    /// <summary>How far it may be off, where it is an estimate.</summary>
    public decimal Slack { get; init; }

    /// <summary>A flow that the custodian has otherwise than the other records.</summary>
    public FlowDifference? Flow { get; init; }

    /// <summary>A quantity that does not roll.</summary>
    public Fault? Quantity { get; init; }

    /// <summary>The custodian's row for that quantity, which it lists twice or does not hold.</summary>
    public Transaction? Surplus { get; init; }

    /// <summary>Income that was due, and is in no transaction.</summary>
    public IncomeLine? Income { get; init; }

    /// <summary>How sure it is to be in the gap, where something unknown is there too.</summary>
    public Likelihood Likelihood { get; init; } = Likelihood.Possible;

    /// <summary>Whether it only puts an earlier month right.</summary>
    public bool IsMending => Flow is null && Quantity is null && Income is null;

    /// <summary>Whether it is the gap that earlier months left, which has now been made good.</summary>
    public bool IsCarriedGap { get; init; }

    public MovementNotListed Detail => new(Roll.Currency, Amount);
}

/// <summary>Finds what accounts for the cash that does not roll.</summary>
internal sealed class CashParts
{
    // Costs, accrued interest and the move in price since keep a trade's cash from being its quantity times the price.
    private const decimal SlackOfAnEstimate = 0.2m;

    // A foreign balance has moved with its rate since the day of the flow.
    private const decimal SlackOfAForeignFlow = 0.05m;

    // Among more, some would fit by chance.
    private const int MostTried = 8;

    private readonly MonthFacts facts;
    private readonly List<CashPart> parts = [];

    public CashParts(MonthFacts facts, IReadOnlyList<FlowFinding> flows)
    {
        this.facts = facts;
        var broken = facts.CashRolls.All.Where(facts.CashRolls.Breaks).ToList();

        // A flow may be in any of its portfolio's balances, so those that it explains whole come first.
        broken.ForEach(roll => parts.AddRange(Whole(roll, Candidates(roll, flows))));
        foreach (var roll in broken.Where(roll => Left(roll) != 0))
        {
            parts.AddRange(Some(roll, Candidates(roll, flows)));
        }
    }

    public IReadOnlyList<CashPart> All => parts;

    /// <summary>The part of a roll's gap that nothing accounts for. It is 0 if that is only rounding.</summary>
    public decimal Left(CashRoll roll)
    {
        var left = roll.Gap - parts.Where(part => part.Roll == roll).Sum(part => part.Amount);
        return facts.Tolerances.IsRounding(left * roll.Rate) ? 0 : left;
    }

    /// <summary>What earlier months left missing or too much, in the cash's currency.</summary>
    public decimal Carried(CashRoll roll) =>
        facts.Ids.LastMonth(Topic.CashRoll, roll.Account.Code, roll.Currency.Code)?.Cash ?? 0;

    private List<CashPart> Whole(CashRoll roll, List<CashPart> candidates)
    {
        List<CashPart> Among(IEnumerable<CashPart> some) =>
            Offsets.Against(
                -roll.Gap,
                facts.Tolerances.Amount / roll.Rate,
                [.. some],
                part => part.Amount,
                part => part.Slack
            );

        // Beside an estimate, income or a flow would fit whether it was there or not.
        IEnumerable<CashPart>[] trials =
        [
            candidates.Where(part => part.Slack == 0),
            candidates.Where(part => part is { Income: null, Flow: null } or { Likelihood: Likelihood.Certain }),
            candidates.Where(part => part.Flow is not null),
            candidates.Where(part => part.Income is not null),
        ];
        var found = trials.Select(Among).FirstOrDefault(some => some.Count > 0) ?? [];
        var (loosest, left) = (found.MaxBy(part => part.Slack), roll.Gap - found.Sum(part => part.Amount));
        return found.ConvertAll(part =>
            ReferenceEquals(part, loosest) ? part with { Amount = part.Amount + left } : part
        );
    }

    // Something unknown is in the gap too. A known amount is still a part of it, if it leaves less behind.
    private static IEnumerable<CashPart> Some(CashRoll roll, List<CashPart> candidates)
    {
        var left = roll.Gap;
        foreach (
            var part in candidates
                .Where(part => part.Likelihood >= Likelihood.Likely)
                .OrderByDescending(part => Math.Abs(part.Amount))
        )
        {
            if (part.Likelihood == Likelihood.Certain || Math.Abs(left - part.Amount) < Math.Abs(left))
            {
                left -= part.Amount;
                yield return part;
            }
        }
    }

    private List<CashPart> Candidates(CashRoll roll, IReadOnlyList<FlowFinding> flows)
    {
        var unlisted = facts.Ids.EarlierIn(roll.Account).Select(last => last.Detail?.Part<MovementNotListed>());
        var income = facts.Proofs.Income.FaultsIn(roll.Account).Where(line => line.Currency == roll.Currency);
        CashPart[] candidates =
        [
            new(roll, -Carried(roll)) { IsCarriedGap = true },
            .. unlisted
                .Where(last => last?.Currency == roll.Currency)
                .Select(last => new CashPart(roll, -last!.Amount)),
            .. flows.Where(flow => MayBeIn(roll, flow)).Take(MostTried).Select(flow => OfAFlow(roll, flow)),
            .. (facts.Proofs.QuantitiesOf(roll.Account)?.Faults ?? [])
                .Take(MostTried)
                .Select(fault => OfATrade(roll, fault))
                .OfType<CashPart>(),
            .. income.Select(line => new CashPart(roll, -line.Excess)
            {
                Income = line,
                Slack = line.IsLeastDue ? Math.Abs(line.Excess) * SlackOfAnEstimate : 0,
            }),
        ];
        return [.. candidates.Where(part => part.Amount != 0)];
    }

    private bool MayBeIn(CashRoll roll, FlowFinding flow) =>
        facts.Fund.AccountsUnder(flow.Portfolio).Contains(roll.Account)
        && flow.BookedAs is null
        && (
            roll.Currency == facts.Fund.BaseCurrency
            || flow.IsInLetter
            || facts.Transfers.WhyNotCompared(flow.Portfolio) is not null
        )
        && !parts.Exists(part => ReferenceEquals(part.Flow, flow.Difference));

    private CashPart OfAFlow(CashRoll roll, FlowFinding flow)
    {
        var part = new CashPart(roll, -flow.Difference.Amount / roll.Rate) { Flow = flow.Difference };
        if (roll.Currency != facts.Fund.BaseCurrency)
        {
            return part with { Slack = Math.Abs(part.Amount) * SlackOfAForeignFlow };
        }

        // The letter says whether the money came, and the manager's own flows are a second witness.
        return part with
        {
            Likelihood =
                !flow.IsInLetter ? Likelihood.Possible
                : flow.IsInFlows ? Likelihood.Certain
                : Likelihood.Likely,
        };
    }

    private CashPart? OfATrade(CashRoll roll, Fault fault)
    {
        var excess = fault.Excess() ?? 0;
        bool IsInThisCash(Transaction trade) =>
            trade.Cash is not null && (!trade.Currency.IsGiven || trade.Currency == roll.Currency);
        var own = facts
            .Custodians.Trades.Moving(roll.Account, BookingBasis.Trade)
            .Where(trade => trade.Security == fault.Security);
        if (own.LastOrDefault(trade => trade.Quantity == -excess && IsInThisCash(trade)) is { } surplus)
        {
            return new(roll, -surplus.Cash?.Amount ?? 0)
            {
                Quantity = fault,
                Surplus = surplus,
                Likelihood = Likelihood.Likely,
            };
        }

        var position = facts.Custodians.LatestPosition(roll.Account, fault.Security);
        if (
            position?.UnitValue is not { } unitValue
            || (position.First.Currency.IsGiven && position.First.Currency != roll.Currency)
        )
        {
            return null;
        }

        // The manager's row for the trade has its very amount.
        var estimate = -excess * unitValue / roll.Rate;
        var theirs = facts
            .Manager.Trades.Moving(roll.Account, BookingBasis.Trade)
            .FirstOrDefault(trade =>
                trade.Quantity == excess
                && IsInThisCash(trade)
                && Math.Abs((trade.Cash?.Amount ?? 0) - estimate) <= Math.Abs(estimate) * SlackOfAnEstimate
            );
        return theirs?.Cash is { } cash
            ? new(roll, cash.Amount) { Quantity = fault, Likelihood = Likelihood.Certain }
            : new(roll, estimate) { Quantity = fault, Slack = Math.Abs(estimate) * SlackOfAnEstimate };
    }
}
