using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;

namespace Verifier.Core.Causes;

/// <summary>The steps from their quoted return to ours, in basis points.</summary>
/// <param name="Steps">In order. They add up to the difference.</param>
/// <param name="TheirUnroundedPct">What their own values and flows give, if that rounds to their figure.</param>
internal sealed record Bridge(IReadOnlyList<CauseAmount> Steps, decimal? TheirUnroundedPct);

/// <summary>Changes one thing at a time, from their calculation to ours, and sees what each does to the return.</summary>
internal sealed class ReturnBridge
{
    private readonly decimal reproduced;
    private readonly ReturnMethod theirMethod;
    private readonly QuotedReturn? quotedInBase;
    private readonly List<(Cause Cause, decimal Pct, string Detail)> stages = [];
    private LocalDate? valuesDifferFrom;

    private ReturnBridge(decimal reproduced, ReturnMethod theirMethod, QuotedReturn? quotedInBase) =>
        (this.reproduced, this.theirMethod, this.quotedInBase) = (reproduced, theirMethod, quotedInBase);

    /// <summary>None where their own values and flows give no return by any method.</summary>
    public static ReturnBridge? Build(ReturnInputs theirs, OurPortfolio ours, decimal quotedBasePct, QuotedReturn? quotedInBase)
    {
        var (method, our) = (ours.Portfolio.Method, ours.Inputs);
        var best = Enum.GetValues<ReturnMethod>().Select(candidate => (Method: candidate, Pct: ReturnCalculator.Compute(candidate, theirs).Pct.Value))
            .Where(candidate => candidate.Pct is not null)
            .OrderBy(candidate => Math.Abs(Tolerances.BasisPoints(candidate.Pct.GetValueOrDefault(), quotedBasePct))).ThenBy(candidate => candidate.Method != method)
            .FirstOrDefault();
        if (best.Pct is not { } reproduced)
        {
            return null;
        }

        var bridge = new ReturnBridge(reproduced, best.Method, quotedInBase);
        void Stage(Cause cause, ReturnInputs inputs, string detail)
        {
            // A mix of two parties' figures may have no return. The next step then carries this one's part.
            if (ReturnCalculator.Compute(method, inputs).Pct.Value is { } pct)
            {
                bridge.stages.Add((cause, pct, detail));
            }
        }

        var theirValues = theirs.Interim.ToDictionary(value => value.Date);
        var mixed = new ReturnInputs(
            our.Opening with { Amount = theirs.Opening.Amount },
            [.. our.Interim.Select(value => theirValues.GetValueOrDefault(value.Date, value))],
            our.Closing with { Amount = theirs.Closing.Amount },
            [.. theirs.Flows.Select(flow => flow with { Date = LocalDate.Min(LocalDate.Max(flow.Date, our.Opening.Date.PlusDays(1)), our.Closing.Date) })]);
        Stage(Cause.Method, mixed, best.Method == method
            ? $"Both use {method.Code()}, but on different valuation dates."
            : $"Their figure is nearest to {best.Method.Code()}; ours is {method.Code()}.");
        Stage(Cause.OpeningValue, mixed = mixed with { Opening = our.Opening }, Against("Opening value", our.Opening.Amount, theirs.Opening.Amount));
        Stage(Cause.Flow, mixed = mixed with { Flows = our.Flows }, Against("Net flow", our.Flows.Sum(flow => flow.Amount), theirs.Flows.Sum(flow => flow.Amount)));
        bridge.valuesDifferFrom = FirstDifferenceThatMatters(method, mixed, our);
        Stage(Cause.ClosingValue, our, Against("Closing value", our.Closing.Amount, theirs.Closing.Amount)
            + (bridge.valuesDifferFrom is { } day ? $" The values first differ on {Say.Date(day)}." : ""));
        return bridge;
    }

    /// <summary>None unless the values inside the month make a tenth or more of the last step.</summary>
    private static LocalDate? FirstDifferenceThatMatters(ReturnMethod method, ReturnInputs mixed, ReturnInputs our)
    {
        if (our.Interim.Except(mixed.Interim).ToList() is not [var first, ..])
        {
            return null;
        }

        decimal? Pct(ReturnInputs inputs) => ReturnCalculator.Compute(method, inputs).Pct.Value;
        var before = Pct(mixed);
        return Math.Abs(Pct(mixed with { Interim = our.Interim }) - before ?? 0) * 10 > Math.Abs(Pct(our) - before ?? 0) ? first.Date : null;
    }

    public Bridge InBase(QuotedReturn quoted) => Walk(quoted, pct => pct, []);

    /// <summary>Their benchmark's two figures are a second witness to their basket's move.</summary>
    public Bridge InBasket(QuotedReturn quoted, decimal ourMovePct, (QuotedReturn InBase, QuotedReturn InBasket)? benchmark)
    {
        bool Fits(decimal movePct) => benchmark is var (inBase, inBasket)
            && Math.Abs(Linking.Deflate(inBase.Pct, movePct) - inBasket.Pct) <= inBasket.Slack() + (inBase.Slack() * 100 / (100 + movePct));
        if (TheirBasketMove(quoted, ourMovePct) is not { } theirMovePct || (Fits(ourMovePct) && !Fits(theirMovePct)))
        {
            return Walk(quoted, pct => Linking.Deflate(pct, ourMovePct), []);
        }

        var detail = $"Their two figures imply that the basket moved {Say.Fixed(theirMovePct, 4)}%; ours moved {Say.Fixed(ourMovePct, 4)}%.";
        return Walk(quoted, pct => Linking.Deflate(pct, theirMovePct), [(Cause.Basket, Linking.Deflate(stages[^1].Pct, ourMovePct), detail)]);
    }

    /// <summary>Without their values there is nothing to walk through.</summary>
    public static Bridge Blind(QuotedReturn quoted, decimal oursPct, string why)
    {
        var difference = Tolerances.BasisPoints(oursPct, quoted.Pct);
        return new Bridge(difference == 0 ? [] : [new CauseAmount(Cause.Unexplained, difference) { Detail = why }], null);
    }

    /// <summary>None where their figures are consistent with our basket.</summary>
    private decimal? TheirBasketMove(QuotedReturn quoted, decimal ourMovePct)
    {
        if (quotedInBase is null || RoundsTo(Linking.Deflate(reproduced, ourMovePct), quoted) || quoted.Pct <= -100)
        {
            return null;
        }

        var isExact = RoundsTo(reproduced, quotedInBase);
        var theirBase = isExact ? reproduced : quotedInBase.Pct;
        var slack = quoted.Slack() + (isExact ? 0 : quotedInBase.Slack() * 100 / (100 + ourMovePct));
        return theirBase <= -100 || Math.Abs(Linking.Deflate(theirBase, ourMovePct) - quoted.Pct) <= slack ? null : Linking.Deflate(theirBase, quoted.Pct);
    }

    private Bridge Walk(QuotedReturn quoted, Func<decimal, decimal> measured, (Cause Cause, decimal Pct, string Detail)[] last)
    {
        var start = measured(reproduced);
        var isRounding = RoundsTo(start, quoted);
        var gives = $"Their own values and flows give {Say.Fixed(start, Math.Max(4, quoted.Pct.Scale + 2))}% by {theirMethod.Code()}";
        List<(Cause Cause, decimal Pct, string Detail)> path =
        [
            isRounding ? (Cause.Rounding, start, gives + ".") : (Cause.NotReproducible, start, gives + ", and no method comes nearer to their figure."),
            .. stages.Select(stage => stage with { Pct = measured(stage.Pct) }),
            .. last,
        ];
        var steps = path.Zip(path.Select(stage => stage.Pct).Prepend(quoted.Pct), (stage, before) =>
            new CauseAmount(stage.Cause, Tolerances.BasisPoints(stage.Pct, before)) { Detail = stage.Detail, From = stage.Cause == Cause.ClosingValue ? valuesDifferFrom : null });
        // Pennies of rounding in large values leave steps far below anything that a quoted return can show.
        return new Bridge([.. steps.Where(step => Math.Abs(step.Amount) >= 0.000_001m)], isRounding ? start : null);
    }

    public static bool RoundsTo(decimal pct, QuotedReturn quoted) => Math.Abs(Tolerances.BasisPoints(pct, quoted.Pct)) <= quoted.Slack() * 100;

    private static string Against(string what, decimal ours, decimal theirs) =>
        ours == theirs ? $"{what} {Say.Amount(ours)} on both sides; they differ within the month." : $"{what} {Say.Amount(ours)} against the manager's {Say.Amount(theirs)}.";
}
