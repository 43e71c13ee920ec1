using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Causes;

/// <summary>Explains each date on which two sides' net flows differ.</summary>
internal sealed class FlowCauses
{
    private readonly Tolerances tolerances;
    private readonly Market market;
    private readonly List<Day> days;
    private readonly List<FlowDifference> found = [];

    private FlowCauses(Tolerances tolerances, Market market, IReadOnlyList<Flow> ours, IReadOnlyList<Flow> theirs)
    {
        (this.tolerances, this.market) = (tolerances, market);
        var (our, their) = (ours.ToLookup(flow => flow.Date), theirs.ToLookup(flow => flow.Date));
        days = [.. ours.Concat(theirs).Select(flow => flow.Date).Distinct().Order().Select(date => new Day(
            date, our[date].Without(their[date], flow => flow.Amount), their[date].Without(our[date], flow => flow.Amount)))];
    }

    private IEnumerable<Day> Open => days.Where(day => !tolerances.IsRounding(day.Difference));

    public static IReadOnlyList<FlowDifference> Between(Tolerances tolerances, Market market, IReadOnlyList<Flow> ours, IReadOnlyList<Flow> theirs)
    {
        var causes = new FlowCauses(tolerances, market, ours, theirs);
        Action<Day>[] closestFirst = [causes.FindMoved, causes.FindInverted, causes.FindOpposite, causes.FindMovedLeg, causes.NameTheRest];
        foreach (var find in closestFirst)
        {
            foreach (var day in causes.Open)
            {
                find(day);
            }
        }

        return [.. causes.found.OrderBy(difference => difference.Date)];
    }

    private void FindMoved(Day day)
    {
        foreach (var our in Bundles(day.Ours).Where(bundle => bundle.All(day.Ours.Contains)))
        {
            var match = Open.Where(other => other != day).OrderBy(other => Math.Abs(Period.DaysBetween(day.Date, other.Date)))
                .SelectMany(other => Bundles(other.Theirs).Select(their => (Day: other, Flows: their)))
                .FirstOrDefault(other => tolerances.IsRounding(Net(our) - Net(other.Flows)));
            if (match.Day is not null && !tolerances.IsRounding(day.Difference))
            {
                Settle(Cause.FlowDate, day, our, match.Day, match.Flows, null,
                    $"The custodians date {Say.Amount(Net(our))} on {Say.Date(day.Date)}, the manager on {Say.Date(match.Day.Date)}.");
            }
        }
    }

    private void FindInverted(Day day)
    {
        foreach (var (flow, sign) in day.Ours.Select(flow => (flow, 1)).Concat(day.Theirs.Select(flow => (flow, -1))).ToList())
        {
            if (flow is not { LocalAmount: { } local and not 0 } || (flow.Rate ?? flow.Amount / local) is not (> 0 and var rate) || tolerances.IsRounding(day.Difference))
            {
                continue;
            }

            var reference = market.Rate(flow.Currency, flow.Date).Value;
            var right = local / rate;
            var effect = sign * (flow.Amount - right);
            // The inverse of a rounded rate is only near the true one.
            var slack = Math.Abs(right) * ((tolerances.FxBp / 10_000) + (Lot.HalfLastDecimal(rate) / rate));
            var closesTheDay = Math.Abs(day.Difference - effect) <= Math.Min(slack, Math.Abs(effect) / 2);
            var marketSaysSo = reference is { } marketRate && RateCause.IsInverse(tolerances, rate, marketRate);
            if (marketSaysSo || (closesTheDay && !(reference is { } fair && tolerances.IsNear(rate, fair))))
            {
                var (party, amount) = (sign > 0 ? Party.Custodian : Party.Manager, closesTheDay ? day.Difference : Say.Round(effect, 2));
                found.Add(new(Cause.FxInverted, day.Date, amount, party,
                    $"The {party.Code()} booked {flow.Currency} {Say.Amount(local)} at {Say.Number(rate)}, the inverse of {Say.Fixed(1 / rate, 4)}"
                        + (reference is { } shown ? $"; the market's rate is {Say.Number(shown)}." : "."),
                    sign > 0 ? [flow] : [.. day.Ours], sign > 0 ? [.. day.Theirs] : [flow]));
                var side = sign > 0 ? day.Ours : day.Theirs;
                side[side.IndexOf(flow)] = flow with { Amount = flow.Amount - (sign * amount), LocalAmount = null };
            }
        }
    }

    private void FindOpposite(Day day)
    {
        foreach (var our in Bundles(day.Ours).Where(bundle => bundle.All(day.Ours.Contains) && !tolerances.IsRounding(day.Difference)))
        {
            var their = Bundles(day.Theirs).FirstOrDefault(bundle => tolerances.IsRounding(Net(our) + Net(bundle)));
            if (their is not null && !tolerances.IsRounding(Net(our)))
            {
                Settle(Cause.Sign, day, our, day, their, null, $"The custodians have {Say.Amount(Net(our))}, the manager {Say.Amount(Net(their))}.");
            }
            else if (tolerances.IsRounding(day.Difference - (2 * Net(our))) && day.Theirs.Count > 0)
            {
                Settle(Cause.Sign, day, [.. day.Ours], day, [.. day.Theirs], null, $"With the custodians' {Say.Amount(Net(our))} the other way, the day would agree.");
            }
        }
    }

    /// <summary>One side dates a leg apart from the transfer that the other side has whole.</summary>
    private void FindMovedLeg(Day day)
    {
        List<Flow>? Leg(List<Flow> flows) => Bundles(flows).FirstOrDefault(bundle => tolerances.IsRounding(Net(bundle) - day.Difference));
        var other = Open.FirstOrDefault(other => tolerances.IsRounding(other.Difference + day.Difference) && day.Ours.Count > 0 && other.Theirs.Count > 0
            && (Leg(day.Ours) ?? Leg(other.Theirs)) is not null && Math.Sign(Net(day.Ours)) == Math.Sign(day.Difference));
        if (other is not null)
        {
            found.Add(new(Cause.FlowDate, day.Date, day.Difference + other.Difference, null,
                $"The custodians date {Say.Amount(day.Difference)} on {Say.Date(day.Date)}, the manager on {Say.Date(other.Date)}.",
                Leg(day.Ours) ?? [.. day.Ours], Leg(other.Theirs) ?? [.. other.Theirs]));
            Array.ForEach([day.Ours, day.Theirs, other.Ours, other.Theirs], flows => flows.Clear());
        }
    }

    private void NameTheRest(Day day)
    {
        var ourExtra = day.Theirs.Count == 0 ? [.. day.Ours] : Bundles(day.Ours).FirstOrDefault(bundle => tolerances.IsRounding(day.Difference - Net(bundle)));
        var theirExtra = day.Ours.Count == 0 ? [.. day.Theirs] : Bundles(day.Theirs).FirstOrDefault(bundle => tolerances.IsRounding(day.Difference + Net(bundle)));
        if ((ourExtra ?? theirExtra) is { } extra)
        {
            found.Add(new(Cause.FlowMissing, day.Date, day.Difference, null,
                $"Only the {(ourExtra is null ? "manager has" : "custodians have")} {Say.Amount(Net(extra))} on {Say.Date(day.Date)}.", ourExtra ?? [], ourExtra is null ? extra : []));
        }
        else
        {
            Settle(Cause.FlowAmount, day, [.. day.Ours], day, [.. day.Theirs], null,
                $"The custodians have {Say.Amount(Net(day.Ours))} on {Say.Date(day.Date)}, the manager {Say.Amount(Net(day.Theirs))}.");
        }
    }

    private void Settle(Cause cause, Day ourDay, List<Flow> ours, Day theirDay, List<Flow> theirs, Party? party, string detail)
    {
        found.Add(new(cause, ourDay.Date, Net(ours) - Net(theirs), party, detail, ours, theirs));
        ourDay.Ours.RemoveAll(ours.Contains);
        theirDay.Theirs.RemoveAll(theirs.Contains);
    }

    /// <summary>One transfer may be booked in several legs: all of a day's flows together, then each alone.</summary>
    private static List<List<Flow>> Bundles(List<Flow> flows) => [.. flows.Count > 1 ? [[.. flows]] : new List<List<Flow>>(), .. flows.Select(flow => new List<Flow> { flow })];

    private static decimal Net(IEnumerable<Flow> flows) => flows.Sum(flow => flow.Amount);

    /// <summary>A date's flows that nothing on the other side has matched yet.</summary>
    private sealed record Day(LocalDate Date, List<Flow> Ours, List<Flow> Theirs)
    {
        public decimal Difference => Net(Ours) - Net(Theirs);
    }
}
