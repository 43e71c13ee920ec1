using System.Globalization;
using NodaTime.Text;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>One flow that the custodians have otherwise than the manager's own flows, its letter, or both.</summary>
internal sealed record FlowFinding(Portfolio Portfolio, FlowDifference Difference, bool IsInFlows, bool IsInLetter)
{
    /// <summary>That of its exception.</summary>
    public string Id { get; init; } = "";

    public Nature Nature { get; init; }

    public Party? Party { get; init; }

    /// <summary>For a reversal: the cause of the error that it puts right.</summary>
    public Cause? Mended { get; init; }

    /// <summary>The custodian's cash that does not roll by this very amount.</summary>
    public CashRoll? CashRoll { get; init; }

    /// <summary>The custodian's transaction of this very amount, which is in none of its flows.</summary>
    public Transaction? BookedAs { get; init; }

    /// <summary>The custodian is wrong, and the manager's own flows are as the custodian's.</summary>
    public bool IsShared { get; init; }

    /// <summary>What it would do to the parties' cash, if only one of them has the money.</summary>
    public CashLeg InCash() =>
        new(
            null,
            Difference.Amount,
            IsEstimate: false,
            new PositionCause(Difference.Cause, null, Party, Difference.Detail, []) { Nature = Nature, Exception = Id }
        );
}

/// <summary>
/// Weighs the three records of a flow against each other: the custodians', the manager's and the letter.
/// </summary>
internal sealed class FlowFindings(MonthFacts facts)
{
    // Money that is sent on one day may be booked on the next, or the one after.
    private const int DaysOnItsWay = 2;

    // The correction of a wrong flow is often a round sum.
    private const decimal SlackOfACorrection = 0.01m;

    private readonly List<FlowFinding> found = [];

    /// <summary>The differences, with nothing said yet of who is wrong.</summary>
    public IReadOnlyList<FlowFinding> Gather()
    {
        // A parent's differences repeat its children's.
        foreach (var portfolio in facts.Fund.ChildrenFirst)
        {
            var inFlows = FlowControl.IsSubject(facts, portfolio) ? facts.ManagersFlows.DifferencesIn(portfolio) : [];
            var inLetter = facts.Transfers.DifferencesIn(portfolio).ToList();
            var both = new List<FlowFinding>();
            foreach (var difference in inFlows)
            {
                var same = inLetter.Find(other => AreAlike(difference, other));
                both.Add(
                    new FlowFinding(
                        portfolio,
                        difference,
                        IsInFlows: true,
                        IsInLetter: same is not null && inLetter.Remove(same)
                    )
                );
            }

            both.AddRange(
                inLetter.Select(difference => new FlowFinding(
                    portfolio,
                    difference,
                    IsInFlows: false,
                    IsInLetter: true
                ))
            );
            foreach (var finding in both.Where(finding => !IsToldBeneath(finding)).ToList())
            {
                found.Add(finding with { BookedAs = BookedOtherwise(finding) });
            }
        }

        return [.. found];
    }

    /// <summary>The same, each with its nature, its party and its id.</summary>
    public IReadOnlyList<FlowFinding> Judge(CashParts cash)
    {
        List<FlowFinding> gathered = [.. found];
        found.Clear();
        foreach (var finding in gathered)
        {
            var roll = cash.All.FirstOrDefault(part => ReferenceEquals(part.Flow, finding.Difference))?.Roll;
            found.Add(Judged(finding, roll, gathered.FindAll(other => other.Portfolio == finding.Portfolio)));
        }

        return found;
    }

    private static IEnumerable<Flow> FlowsOf(FlowDifference difference) => difference.Ours.Concat(difference.Theirs);

    private bool AreAlike(FlowDifference one, FlowDifference other) =>
        one.Date == other.Date && one.Cause == other.Cause && facts.Tolerances.IsRounding(one.Amount - other.Amount);

    private bool IsToldBeneath(FlowFinding finding) =>
        found.Exists(told =>
            facts.Fund.Above(told.Portfolio).Contains(finding.Portfolio)
            && (
                FlowsOf(told.Difference).Intersect(FlowsOf(finding.Difference)).Any()
                || AreAlike(told.Difference, finding.Difference)
            )
        );

    private FlowFinding Judged(FlowFinding finding, CashRoll? roll, List<FlowFinding> ofThePortfolio)
    {
        var (portfolio, difference) = (finding.Portfolio.Name, finding.Difference);
        if (NoiseIn(difference) is { } noise)
        {
            return finding with { Nature = noise, Id = ExceptionIds.OfNoise(noise, portfolio, difference.Cause) };
        }

        var isInOwnBooks = roll is not null || finding.BookedAs is not null;
        var party = difference.Party ?? (isInOwnBooks ? Party.Custodian : OutvotedIn(finding, ofThePortfolio));
        if (Undone(finding) is { } last)
        {
            return finding with
            {
                Nature = Nature.Reversal,
                Mended = last.Cause,
                Party = last.SolePartyAtFault() ?? party,
                CashRoll = roll,
                Id = ExceptionIds.OfReversal(last.Id),
            };
        }

        var ofTheDay = found.Count(other =>
            other.Portfolio == finding.Portfolio && other.Difference.Date == difference.Date
        );
        var number = ofTheDay == 0 ? "" : (ofTheDay + 1).ToString(CultureInfo.InvariantCulture);
        var id = facts.Ids.OfThisMonth(
            Topic.Flow,
            portfolio.Code,
            LocalDatePattern.Iso.Format(difference.Date),
            number
        );
        return finding with
        {
            Nature = party is null ? Nature.Open : Nature.Error,
            Party = party,
            CashRoll = roll,
            Id = id,

            IsShared =
                isInOwnBooks
                && party == Party.Custodian
                && !finding.IsInFlows
                && facts.ManagersFlows.WhyNotCompared(finding.Portfolio) is null,
        };
    }

    private Nature? NoiseIn(FlowDifference difference)
    {
        if (difference.Detail is FlowDatesDiffer dates)
        {
            return MonthEnds.WeekdaysBetween(dates.Ours, dates.Theirs) <= DaysOnItsWay ? Nature.Timing : null;
        }

        // The same foreign amount, at two fixings.
        var isForeign = difference.Ours.All(flow => flow.Currency.IsGiven && flow.Currency != facts.Fund.BaseCurrency);
        var localsDiffer = difference.Theirs.Any(flow =>
            flow.Local is { } local
            && flow.Currency != facts.Fund.BaseCurrency
            && difference.Ours.All(our => our.Local != local)
        );
        return
            difference.Detail is FlowAmountsDiffer amounts
            && isForeign
            && !localsDiffer
            && Math.Abs(difference.Amount) <= facts.Tolerances.FixingLimit(amounts.Theirs)
            ? Nature.Method
            : null;
    }

    // The owner's money may have been booked as income or as a fee. The cash then rolls, and the return is wrong.
    private Transaction? BookedOtherwise(FlowFinding finding)
    {
        if (
            finding.Difference
            is not { Cause: Cause.FlowMissing or Cause.FlowAmount, Theirs: [var flow, ..] } difference
        )
        {
            return null;
        }

        var lacking = flow with
        {
            Value = flow.Value with { Amount = -difference.Amount },
            Local = difference.Ours.Count == 0 ? flow.Local : null,
        };
        return facts
            .Fund.AccountsUnder(finding.Portfolio)
            .SelectMany(account => facts.Custodians.Trades.Moving(account, BookingBasis.Trade))
            .FirstOrDefault(trade =>
                trade.MovesOnlyCash
                && AccountCash.TellsOf(trade, lacking, facts.Tolerances)
                && !facts.Custodians.Flows.All.Any(own => AccountCash.TellsOf(trade, own, facts.Tolerances))
                && !found.Exists(other => other.BookedAs == trade)
            );
    }

    /// <summary>The party whose record stands alone against the two others.</summary>
    private Party? OutvotedIn(FlowFinding finding, List<FlowFinding> ofThePortfolio)
    {
        var (portfolio, difference) = (finding.Portfolio, finding.Difference);
        var hasThreeRecords =
            facts.ManagersFlows.WhyNotCompared(portfolio) is null
            && facts.Transfers.WhyNotCompared(portfolio) is null
            && FlowsOf(difference).All(flow => flow.Type == FlowType.Transfer);
        var allThreeDiffer = ofThePortfolio.Exists(other =>
            other != finding && other.Difference.Date == difference.Date && other.IsInFlows != finding.IsInFlows
        );
        var isOfThisMonth =
            facts.Custodians.Period.Contains(difference.Date) && facts.Manager.Period.Contains(difference.Date);
        if (!hasThreeRecords || allThreeDiffer || !isOfThisMonth)
        {
            return null;
        }

        if (finding.IsInFlows != finding.IsInLetter)
        {
            return Party.Manager;
        }

        // Cash that rolls with the custodian's flow is a second witness for it.
        var cashBearsItOut =
            portfolio.Accounts.Count > 0
            && facts.CashRolls.GapIn(portfolio) is null
            && !facts.CashRolls.All.Any(roll =>
                portfolio.Accounts.Contains(roll.Account) && facts.CashRolls.Breaks(roll)
            );
        return cashBearsItOut && difference.Cause != Cause.FlowDate ? null : Party.Custodian;
    }

    private ExceptionItem? Undone(FlowFinding finding) =>
        facts.BroughtForward?.Exceptions?.FirstOrDefault(last =>
            last.Nature.IsReal()
            && last.Portfolio == finding.Portfolio.Name
            && ExceptionIds.TopicOf(last.Id) == Topic.Flow
            && last.Ours - last.Theirs is { } amount and not 0
            && Math.Abs(amount + finding.Difference.Amount) <= Math.Abs(amount) * SlackOfACorrection
            && !found.Exists(other => other.Id == ExceptionIds.OfReversal(last.Id))
        );
}
