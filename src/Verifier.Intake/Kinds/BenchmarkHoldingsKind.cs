using Verifier.Core.Facts;
using Verifier.Core.Funds;

namespace Verifier.Intake.Kinds;

/// <summary>The benchmark's positions, for the limits that are relative to it.</summary>
internal sealed class BenchmarkHoldingsKind : HoldingsKind
{
    public override InputKind Kind => InputKind.BenchmarkHoldings;

    public override InputKind ReadAs => InputKind.Holdings;

    public override IReadOnlyList<Party> Senders => [Party.Market];

    public override bool ValuesTheFund => false;

    public override bool OpensNextMonth => false;

    public override IReadOnlyList<FactSpec> FactsReadBy(Fund fund, Party sender) => [.. fund.Mandate?.Reads ?? []];
}
