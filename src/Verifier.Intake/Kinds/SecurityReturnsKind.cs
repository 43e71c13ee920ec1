using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Intake.Facts;

namespace Verifier.Intake.Kinds;

/// <summary>Each security's past monthly returns.</summary>
internal sealed class SecurityReturnsKind : FactKind
{
    public override InputKind Kind => InputKind.SecurityReturns;

    public override IReadOnlyList<FactSpec> Needed =>
        [FactColumns.Security, FactColumns.Date, new("return_pct", FactType.Number)];
}
