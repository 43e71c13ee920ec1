using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

internal static class ControlList
{
    /// <summary>In the order in which the results give them.</summary>
    public static IReadOnlyList<IControl> All { get; } =
    [
        new MarketValueControl(),
        new PositionControl(),
        new QuantityControl(),
        new CompletenessControl(),
        new ContinuityControl(),
        new ValuationControl(),
        new CashControl(),
        new IncomeControl(),
        new TradeControl(),
        new ExpenseControl(),
        new TransferControl(),
        new FlowControl(),
        new ReturnControl(),
        new BenchmarkReturnControl(),
        new BenchmarkWeightControl(),
        new IndexDivergenceControl(),
        new OfficialAccountsControl(),
        new MandateControl(),
    ];

    /// <summary>A control that the fund file turns off is listed as not run, for each of its subjects.</summary>
    public static List<Check> Run(MonthFacts facts) =>
        [
            .. All.SelectMany(control => control.Run(facts))
                .Select(check => facts.Fund.Runs(check.Control) ? check : TurnedOff(check)),
        ];

    private static Check TurnedOff(Check check) =>
        Check.NotRun(check.Control, check.Subject, new Gap(MissingInput.TurnedOff, new ControlTurnedOff())) with
        {
            Basis = check.Basis,
        };

    public static IControl Of(Control control) => All.First(listed => listed.Control == control);
}

[StoredAs("control-turned-off")]
internal sealed record ControlTurnedOff : Finding;
