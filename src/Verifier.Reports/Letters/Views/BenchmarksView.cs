using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Reports.Letters.Views;

/// <summary>The notice that benchmark weights and returns are agreed, or are not.</summary>
internal sealed class BenchmarksView(Findings findings, Correspondence correspondence)
    : FundView(findings, correspondence)
{
    private readonly List<Check> checks =
    [
        .. findings.Checks.Where(check => check.Control is Control.BenchmarkReturn or Control.BenchmarkWeight),
    ];

    public bool HasBreak => checks.Any(check => check.Status == CheckStatus.Break);

    public IReadOnlyList<CheckView> Compared =>
        [.. checks.Where(check => check.Status != CheckStatus.NotRun).Select(CheckView.Of)];

    public IReadOnlyList<UncheckedView> Unchecked => UncheckedView.Of(checks);
}
