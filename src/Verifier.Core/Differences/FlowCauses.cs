using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Explains each date on which two sides' net flows differ.</summary>
internal sealed class FlowCauses
{
    private readonly Tolerances tolerances;
    private readonly Market market;
    private readonly List<Day> days = [];
    private readonly List<FlowDifference> found = [];

    private FlowCauses(Tolerances tolerances, Market market, IReadOnlyList<Flow> ours, IReadOnlyList<Flow> theirs)
    {
        this.tolerances = tolerances;
        this.market = market;
        var oursByDate = ours.ToLookup(flow => flow.Date);
        var theirsByDate = theirs.ToLookup(flow => flow.Date);
        foreach (var date in ours.Concat(theirs).Select(flow => flow.Date).Distinct().Order())
        {
            var onlyOurs = oursByDate[date].Without(theirsByDate[date], flow => flow.Value.Amount);
            var onlyTheirs = theirsByDate[date].Without(oursByDate[date], flow => flow.Value.Amount);
            days.Add(new Day(date, onlyOurs, onlyTheirs));
        }
    }

    private IEnumerable<Day> OpenDays => days.Where(IsOpen);

    public static IReadOnlyList<FlowDifference> Between(
        Tolerances tolerances,
        Market market,
        IReadOnlyList<Flow> ours,
        IReadOnlyList<Flow> theirs
    )
    {
        var causes = new FlowCauses(tolerances, market, ours, theirs);
        Action<Day>[] closestFirst =
        [
            causes.FindMoved,
            causes.FindInverted,
            causes.FindOpposite,
            causes.FindMovedLeg,
            causes.NameTheRest,
        ];
        foreach (var find in closestFirst)
        {
            foreach (var day in causes.OpenDays)
            {
                find(day);
            }
        }

        return [.. causes.found.OrderBy(difference => difference.Date)];
    }

    /// <summary>One transfer may be booked in several legs: all of a day's flows together, then each alone.</summary>
    private static List<List<Flow>> Bundles(List<Flow> flows)
    {
        var singles = flows.ConvertAll(flow => new List<Flow> { flow });
        return flows.Count > 1
            ?
            [
                [.. flows],
                .. singles,
            ]
            : singles;
    }

    private static decimal Net(IEnumerable<Flow> flows) => flows.Sum(flow => flow.Value.Amount);

    private bool IsOpen(Day day) => !tolerances.IsRounding(day.Difference);

    private List<Flow>? BundleOf(decimal amount, List<Flow> flows) =>
        Bundles(flows).Find(bundle => tolerances.IsRounding(Net(bundle) - amount));

    /// <summary>Our bundles of a day, for as long as it differs and they are unmatched.</summary>
    private IEnumerable<List<Flow>> OpenBundles(Day day) =>
        Bundles(day.Ours).Where(bundle => IsOpen(day) && bundle.TrueForAll(day.Ours.Contains));

    private void FindMoved(Day day)
    {
        foreach (var ours in OpenBundles(day))
        {
            var nearestFirst = OpenDays
                .Where(other => other != day)
                .OrderBy(other => Math.Abs(Period.DaysBetween(day.Date, other.Date)));
            foreach (var other in nearestFirst)
            {
                if (BundleOf(Net(ours), other.Theirs) is { } theirs)
                {
                    Settle(
                        Cause.FlowDate,
                        day,
                        ours,
                        other,
                        theirs,
                        new FlowDatesDiffer(Net(ours), day.Date, other.Date)
                    );
                    break;
                }
            }
        }
    }

    private void FindInverted(Day day)
    {
        day.Ours.ToList().ForEach(flow => FindInverted(day, flow, Party.Custodian));
        day.Theirs.ToList().ForEach(flow => FindInverted(day, flow, Party.Manager));
    }

    private void FindInverted(Day day, Flow flow, Party party)
    {
        if (!IsOpen(day) || flow.Local?.Amount is not { } local || local == 0)
        {
            return;
        }

        var rate = flow.Rate?.Value ?? flow.Value.Amount / local;
        if (rate <= 0)
        {
            return;
        }

        var isOurs = party == Party.Custodian;
        var sign = isOurs ? 1 : -1;
        var atInverse = local / rate;
        var effect = sign * (flow.Value.Amount - atInverse);

        // The inverse of a rounded rate is only near the true one.
        var slack = Math.Abs(atInverse) * ((tolerances.FxBp / 10_000) + (HoldingsRow.HalfLastDecimal(rate) / rate));
        var closesTheDay = Math.Abs(day.Difference - effect) <= Math.Min(slack, Math.Abs(effect) / 2);
        var marketRate = market.Rate(flow.Currency, flow.Date).Value;
        var marketSaysInverted =
            marketRate is not null && InvertedRateRule.IsInverse(tolerances, rate, marketRate.Value);
        var marketSaysRight = marketRate is not null && tolerances.IsNear(rate, marketRate.Value);
        var isInverted = marketSaysInverted || (closesTheDay && !marketSaysRight);
        if (!isInverted)
        {
            return;
        }

        var amount = closesTheDay ? day.Difference : Rounding.To(effect, 2);
        var detail = new FlowAtInvertedRate(party, flow.Currency, local, rate, marketRate);
        found.Add(
            new(
                Cause.FxInverted,
                day.Date,
                amount,
                party,
                detail,
                isOurs ? [flow] : [.. day.Ours],
                isOurs ? [.. day.Theirs] : [flow]
            )
        );

        // The flow stays in its day, put right, so that whatever else differs is still found.
        var side = isOurs ? day.Ours : day.Theirs;
        side[side.IndexOf(flow)] = flow with
        {
            Value = flow.Value - new Money(sign * amount, market.BaseCurrency),
            Local = null,
        };
    }

    private void FindOpposite(Day day)
    {
        foreach (var ours in OpenBundles(day))
        {
            var net = Net(ours);
            if (BundleOf(-net, day.Theirs) is { } theirs && !tolerances.IsRounding(net))
            {
                Settle(Cause.Sign, day, ours, day, theirs, new FlowSignsDiffer(net, Net(theirs)));
            }
            else if (tolerances.IsRounding(day.Difference - (2 * net)) && day.Theirs.Count > 0)
            {
                Settle(Cause.Sign, day, [.. day.Ours], day, [.. day.Theirs], new DayAgreesWithSignTurned(net));
            }
        }
    }

    /// <summary>One side dates a leg apart from the transfer that the other side has whole.</summary>
    private void FindMovedLeg(Day day)
    {
        if (day.Ours.Count == 0 || Math.Sign(Net(day.Ours)) != Math.Sign(day.Difference))
        {
            return;
        }

        var ourLeg = BundleOf(day.Difference, day.Ours);
        var offsetting = OpenDays.Where(other =>
            other.Theirs.Count > 0 && tolerances.IsRounding(other.Difference + day.Difference)
        );
        foreach (var other in offsetting)
        {
            var theirLeg = BundleOf(day.Difference, other.Theirs);
            if (ourLeg is not null || theirLeg is not null)
            {
                var detail = new FlowDatesDiffer(day.Difference, day.Date, other.Date);
                found.Add(
                    new(
                        Cause.FlowDate,
                        day.Date,
                        day.Difference + other.Difference,
                        null,
                        detail,
                        ourLeg ?? [.. day.Ours],
                        theirLeg ?? [.. other.Theirs]
                    )
                );
                day.Clear();
                other.Clear();
                return;
            }
        }
    }

    private void NameTheRest(Day day)
    {
        var onlyOurs = day.Theirs.Count == 0 ? [.. day.Ours] : BundleOf(day.Difference, day.Ours);
        var onlyTheirs = day.Ours.Count == 0 ? [.. day.Theirs] : BundleOf(-day.Difference, day.Theirs);
        if (onlyOurs is not null)
        {
            var detail = new FlowOnOneSide(Party.Custodian, Net(onlyOurs), day.Date);
            found.Add(new(Cause.FlowMissing, day.Date, day.Difference, null, detail, onlyOurs, []));
        }
        else if (onlyTheirs is not null)
        {
            var detail = new FlowOnOneSide(Party.Manager, Net(onlyTheirs), day.Date);
            found.Add(new(Cause.FlowMissing, day.Date, day.Difference, null, detail, [], onlyTheirs));
        }
        else
        {
            var detail = new FlowAmountsDiffer(Net(day.Ours), Net(day.Theirs), day.Date);
            Settle(Cause.FlowAmount, day, [.. day.Ours], day, [.. day.Theirs], detail);
        }
    }

    private void Settle(Cause cause, Day ourDay, List<Flow> ours, Day theirDay, List<Flow> theirs, Finding detail)
    {
        found.Add(new(cause, ourDay.Date, Net(ours) - Net(theirs), null, detail, ours, theirs));
        ourDay.Ours.RemoveAll(ours.Contains);
        theirDay.Theirs.RemoveAll(theirs.Contains);
    }

    /// <summary>A date's flows that nothing on the other side has matched yet.</summary>
    private sealed record Day(LocalDate Date, List<Flow> Ours, List<Flow> Theirs)
    {
        public decimal Difference => Net(Ours) - Net(Theirs);

        public void Clear()
        {
            Ours.Clear();
            Theirs.Clear();
        }
    }
}
