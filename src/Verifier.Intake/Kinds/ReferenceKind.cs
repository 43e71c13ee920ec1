using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Intake.Facts;

namespace Verifier.Intake.Kinds;

/// <summary>What the mandate's limits need to know of each security, such as its issuer and rating.</summary>
internal sealed class ReferenceKind : FactKind
{
    public override InputKind Kind => InputKind.Reference;

    public override IReadOnlyList<FactSpec> Needed => [FactColumns.Security];

    public override IReadOnlyList<FactSpec> FactsReadBy(Fund fund, Party sender) => [.. fund.Mandate?.Reads ?? []];
}
