namespace Verifier.Core.Controls;

internal enum Control
{
    MarketValue,
    Position,
    Completeness,
    Continuity,
    Transfer,
    Return,
    BenchmarkReturn,
    BenchmarkWeight,
    IndexDivergence,
    OfficialAccounts,
    Mandate,
    Quantity,
    Flow,
    Cash,
}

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
        new CashControl(),
        new TransferControl(),
        new FlowControl(),
        new ReturnControl(),
        new BenchmarkReturnControl(),
        new BenchmarkWeightControl(),
        new IndexDivergenceControl(),
        new OfficialAccountsControl(),
        new MandateControl(),
    ];

    public static IControl Of(Control control) => All.First(listed => listed.Control == control);
}
