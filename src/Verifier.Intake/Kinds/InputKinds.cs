using Verifier.Core.Funds;

namespace Verifier.Intake.Kinds;

/// <summary>Every kind of input.</summary>
internal static class InputKinds
{
    public static IReadOnlyList<IInputKind> All { get; } =
    [
        new HoldingsKind(),
        new ValuesKind(),
        new FlowsKind(),
        new TransactionsKind(),
        new TransfersKind(),
        new ReturnsKind(),
        new WeightsKind(),
        new FxKind(),
        new LevelsKind(),
        new AccountsKind(),
        new ConstituentsKind(),
        new GdpKind(),
        new ReferenceKind(),
        new BenchmarkHoldingsKind(),
        new SecurityReturnsKind(),
        new CashKind(),
        new PricesKind(),
        new EventsKind(),
    ];

    public static IInputKind Of(InputKind kind) => All.First(one => one.Kind == kind);
}
