using Verifier.Core.Analyses.Annual;
using Verifier.Core.Funds;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Annual;

/// <summary>
/// The hash by which an annual report is known to be up to date. The ledger keeps it, so each key is spelt out: another
/// spelling would give every stored report a new revision.
/// </summary>
internal static class AnnualBasis
{
    public static string Of(
        FundWorkspace workspace,
        FundHistory history,
        int year,
        IEnumerable<RevisionRecord> revisions,
        IEnumerable<byte[]> files
    )
    {
        var months = revisions.Select(revision => new
        {
            findings = revision.Findings,
            is_released = history.IsReleased(revision),
            breaks = revision.Month.Year == year ? history.Breaks(revision.Month).Select(TrackedBreakRecord.Of) : [],
        });
        var basis = new
        {
            months,
            files = files.Select(file => Blob.HashOf(file)),
            settings = Describe(workspace.Settings.Annual, workspace.Settings.Letter),
            templates = workspace.OwnTemplates().Values.Order(StringComparer.Ordinal),
        };
        return Blob.HashOf(PlainJson.WriteBytes(basis));
    }

    private static object Describe(AnnualSettings annual, Correspondence letter) =>
        new
        {
            objective = annual.Objective,
            risk_limit = annual.RiskLimit,
            inception = annual.Inception.ToDictionary(start => start.Key.Code, start => start.Value),
            composites = annual.Composites.Select(Describe),
            style = annual.Style is null ? null : Describe(annual.Style),
            letter = new
            {
                language = letter.Language,
                letterhead = letter.Letterhead,
                addressee = letter.Addressee,
                signatory = letter.Signatory,
                signatory_title = letter.SignatoryTitle,
            },
        };

    private static object Describe(Composite composite) =>
        new
        {
            name = composite.Name,
            members = composite.Members.Select(member => new
            {
                portfolio = member.Portfolio.Code,
                from = member.From,
                to = member.To,
            }),
            is_carve_out = composite.IsCarveOut,
        };

    private static object Describe(StyleSettings style) =>
        new
        {
            portfolio = style.Portfolio.Code,
            benchmark = style.Benchmark,
            companies = style.Companies,
            returns = style.Returns,
        };
}
