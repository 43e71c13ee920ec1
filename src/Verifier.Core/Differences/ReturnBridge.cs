using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Recomputation;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>The steps from their quoted return to ours, in basis points.</summary>
/// <param name="Steps">In order. They add up to the difference.</param>
/// <param name="TheirUnroundedPct">What their own values and flows give, if that rounds to their figure.</param>
internal sealed record Bridge(IReadOnlyList<CauseAmount> Steps, decimal? TheirUnroundedPct)
{
    /// <summary>The manager's values were lacking, so its one step says nothing.</summary>
    public bool IsBlind { get; init; }
}

/// <summary>
/// Changes one thing at a time, from their calculation to ours, and sees what each does to the return.
/// </summary>
internal sealed class ReturnBridge
{
    // Pennies of rounding in large values leave steps far below anything that a quoted return can show.
    private const decimal LeastStepBp = 0.000_001m;

    private readonly decimal reproducedPct;
    private readonly ReturnMethod theirMethod;
    private readonly bool hasTheirFlows;
    private readonly QuotedReturn? quotedInBase;
    private readonly List<Stage> stages = [];

    private ReturnBridge(
        decimal reproducedPct,
        ReturnMethod theirMethod,
        QuotedReturn? quotedInBase,
        bool hasTheirFlows
    )
    {
        this.hasTheirFlows = hasTheirFlows;
        this.reproducedPct = reproducedPct;
        this.theirMethod = theirMethod;
        this.quotedInBase = quotedInBase;
    }

    /// <summary>None where their own values and flows give no return by any method.</summary>
    public static ReturnBridge? Build(
        ReturnInputs theirs,
        OurPortfolio ours,
        decimal quotedBasePct,
        QuotedReturn? quotedInBase,
        bool hasTheirFlows
    )
    { // Of methods that come equally near, the first here is taken.
        ReturnMethod[] methods =
        [
            ours.Portfolio.Method,
            ReturnMethod.Twr,
            ReturnMethod.Bai,
            ReturnMethod.ModifiedDietz,
        ];
        Trial? Nearest(params FlowTiming[] timings)
        {
            var trials =
                from timing in timings.Distinct()
                from method in methods.Distinct()
                let pct = PctBy(method, theirs with { Timing = timing })
                where pct is not null
                select new Trial(method, timing, pct.GetValueOrDefault());
            return trials.MinBy(trial => Math.Abs(Tolerances.BasisPoints(trial.Pct, quotedBasePct)));
        }

        bool Reproduces(Trial? trial) =>
            trial is not null && quotedInBase is not null && RoundsTo(trial.Pct, quotedInBase);

        // Another timing is taken only if it gives their very figure, since one of so many will always come near.
        var nearest = Nearest(ours.Inputs.Timing, FlowTiming.EndOfDay);
        if (
            !Reproduces(nearest)
            && Nearest(FlowTiming.StartOfDay, FlowTiming.NextDay, FlowTiming.InflowsFirst) is var other
            && Reproduces(other)
        )
        {
            nearest = other;
        }

        if (nearest is null)
        {
            return null;
        }

        var bridge = new ReturnBridge(nearest.Pct, nearest.Method, quotedInBase, hasTheirFlows);
        bridge.AddStages(theirs with { Timing = nearest.Timing }, ours.Inputs, ours.Portfolio.Method);
        return bridge;
    }

    /// <summary>Without their values there is nothing to walk through.</summary>
    public static Bridge Blind(QuotedReturn quoted, decimal oursPct, Finding why)
    {
        var difference = Tolerances.BasisPoints(oursPct, quoted.Pct);
        return new Bridge(
            difference == 0 ? [] : [new CauseAmount(Cause.Unexplained, difference) { Detail = why }],
            null
        )
        {
            IsBlind = true,
        };
    }

    public static bool RoundsTo(decimal pct, QuotedReturn quoted) =>
        Math.Abs(Tolerances.BasisPoints(pct, quoted.Pct)) <= quoted.Slack() * 100;

    public Bridge InBase(QuotedReturn quoted) => Walk(quoted, pct => pct, basketStage: null);

    /// <summary>Their benchmark's two figures are a second witness to their basket's move.</summary>
    public Bridge InBasket(
        QuotedReturn quoted,
        decimal ourMovePct,
        (QuotedReturn InBase, QuotedReturn InBasket)? benchmark
    )
    {
        bool OnlyOursFits(decimal theirs) => Fits(benchmark, ourMovePct) && !Fits(benchmark, theirs);
        if (TheirBasketMove(quoted, ourMovePct) is not { } theirMovePct || OnlyOursFits(theirMovePct))
        {
            return Walk(quoted, pct => Linking.Deflate(pct, ourMovePct), basketStage: null);
        }

        var toOurBasket = new Stage(
            Cause.Basket,
            Linking.Deflate(stages[^1].Pct, ourMovePct),
            new BasketMovesDiffer(ourMovePct, theirMovePct)
        );
        return Walk(quoted, pct => Linking.Deflate(pct, theirMovePct), toOurBasket);
    }

    private static decimal? PctBy(ReturnMethod method, ReturnInputs inputs) =>
        ReturnCalculator.Compute(method, inputs).Pct.Value;

    private static bool Fits((QuotedReturn InBase, QuotedReturn InBasket)? benchmark, decimal movePct)
    {
        if (benchmark is not var (inBase, inBasket))
        {
            return false;
        }

        var slack = inBasket.Slack() + (inBase.Slack() * 100 / (100 + movePct));
        return Math.Abs(Linking.Deflate(inBase.Pct, movePct) - inBasket.Pct) <= slack;
    }

    /// <summary>Their amounts on our dates.</summary>
    private static ReturnInputs OnOurDates(ReturnInputs theirs, ReturnInputs ours)
    {
        var theirValues = theirs.Interim.ToDictionary(value => value.Date);
        var period = new ValuationPeriod(ours.Opening.Date, ours.Closing.Date);
        return new ReturnInputs(
            ours.Opening with
            {
                Amount = theirs.Opening.Amount,
            },
            [.. ours.Interim.Select(value => theirValues.GetValueOrDefault(value.Date, value))],
            ours.Closing with
            {
                Amount = theirs.Closing.Amount,
            },
            [.. theirs.Flows.Select(flow => flow with { Date = period.NearestDayTo(flow.Date) })]
        )
        {
            Timing = ours.Timing,
            EarlierFlows = theirs.EarlierFlows,
        };
    }

    /// <summary>None unless the values inside the month make a tenth or more of the last step.</summary>
    private static LocalDate? FirstDifferenceThatMatters(ReturnMethod method, ReturnInputs mixed, ReturnInputs ours)
    {
        if (ours.Interim.Except(mixed.Interim).ToList() is not [var first, ..])
        {
            return null;
        }

        var before = PctBy(method, mixed);
        var byInterimValues = PctBy(method, mixed with { Interim = ours.Interim }) - before;
        var wholeStep = PctBy(method, ours) - before;
        return Math.Abs(byInterimValues ?? 0) * 10 > Math.Abs(wholeStep ?? 0) ? first.Date : null;
    }

    private void AddStages(ReturnInputs theirs, ReturnInputs ours, ReturnMethod method)
    {
        // A mix of two parties' figures may have no return. The next step then carries this one's part.
        void Add(Cause cause, ReturnInputs inputs, Finding? detail, LocalDate? from = null)
        {
            if (PctBy(method, inputs) is { } pct)
            {
                stages.Add(new Stage(cause, pct, detail, from));
            }
        }

        var onOurDates = OnOurDates(theirs, ours);
        var methodsDiffer = Finding.AllOf(
            theirMethod == method ? null : new MethodsDiffer(method, theirMethod),
            theirs.Timing == ours.Timing ? null : new FlowTimingsDiffer(ours.Timing, theirs.Timing)
        );
        Add(Cause.Method, onOurDates, methodsDiffer ?? new ValuationDatesDiffer(method));

        var withOurOpening = onOurDates with { Opening = ours.Opening };
        Add(Cause.OpeningValue, withOurOpening, new OpeningValues(ours.Opening.Amount, theirs.Opening.Amount));

        var withOurFlows = withOurOpening with { Flows = ours.Flows, EarlierFlows = ours.EarlierFlows };
        Add(
            Cause.Flow,
            withOurFlows,
            new NetFlows(ours.Flows.Sum(flow => flow.Amount), theirs.Flows.Sum(flow => flow.Amount))
        );

        var closes = new ClosingValues(ours.Closing.Amount, theirs.Closing.Amount);
        var differFrom = FirstDifferenceThatMatters(method, withOurFlows, ours);
        Add(
            Cause.ClosingValue,
            ours,
            Finding.AllOf(closes, differFrom is { } day ? new ValuesFirstDiffer(day) : null),
            differFrom
        );
    }

    /// <summary>None where their figures are consistent with our basket.</summary>
    private decimal? TheirBasketMove(QuotedReturn quoted, decimal ourMovePct)
    {
        if (quotedInBase is null || RoundsTo(Linking.Deflate(reproducedPct, ourMovePct), quoted) || quoted.Pct <= -100)
        {
            return null;
        }

        var isExact = RoundsTo(reproducedPct, quotedInBase);
        var theirBase = isExact ? reproducedPct : quotedInBase.Pct;
        var slack = quoted.Slack() + (isExact ? 0 : quotedInBase.Slack() * 100 / (100 + ourMovePct));
        var fitsOurBasket = Math.Abs(Linking.Deflate(theirBase, ourMovePct) - quoted.Pct) <= slack;
        return theirBase <= -100 || fitsOurBasket ? null : Linking.Deflate(theirBase, quoted.Pct);
    }

    private Bridge Walk(QuotedReturn quoted, Func<decimal, decimal> inTheirBasis, Stage? basketStage)
    {
        var start = inTheirBasis(reproducedPct);
        var isRounding = RoundsTo(start, quoted);
        var decimals = Math.Max(4, quoted.Pct.Scale + 2);

        // A manager that has sent no flows may know of one that we lack, so its figure is not shown to be wrong.
        var first = hasTheirFlows
            ? new Stage(Cause.NotReproducible, start, new TheirOwnReturn(start, decimals, theirMethod, isRounding))
            : new Stage(Cause.Unexplained, start, new TheirValuesWithOurFlows(start, decimals, isRounding));
        List<Stage> path =
        [
            isRounding ? first with { Cause = Cause.Rounding } : first,
            .. stages.Select(stage => stage with { Pct = inTheirBasis(stage.Pct) }),
        ];
        if (basketStage is not null)
        {
            path.Add(basketStage);
        }

        var steps = new List<CauseAmount>();
        var before = quoted.Pct;
        foreach (var stage in path)
        {
            steps.Add(
                new CauseAmount(stage.Cause, Tolerances.BasisPoints(stage.Pct, before))
                {
                    Detail = stage.Detail,
                    From = stage.From,
                }
            );
            before = stage.Pct;
        }

        return new Bridge(steps.FindAll(step => Math.Abs(step.Amount) >= LeastStepBp), isRounding ? start : null);
    }

    private sealed record Trial(ReturnMethod Method, FlowTiming Timing, decimal Pct);

    /// <summary>The return once a cause, and all those before it, have been changed to ours.</summary>
    private sealed record Stage(Cause Cause, decimal Pct, Finding? Detail, LocalDate? From = null);
}
