using Verifier.Core.Facts;
using Verifier.Core.Funds;

namespace Verifier.Intake.Kinds;

/// <summary>Each country's GDP, for a benchmark that weights government bonds by it.</summary>
internal sealed class GdpKind : FactKind
{
    public override InputKind Kind => InputKind.Gdp;

    public override IReadOnlyList<FactSpec> Needed => [new("country", FactType.Text), new("gdp", FactType.Number)];
}
