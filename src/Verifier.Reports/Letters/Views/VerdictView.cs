using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>Which of a portfolio's figures stands. A provisional return is withheld.</summary>
internal sealed class VerdictView(Conclusion conclusion, Findings findings)
{
    public PortfolioId Portfolio => conclusion.Portfolio;

    public Verdict Verdict => conclusion.Verdict;

    /// <summary>Whether it is the whole fund, and so needs no name.</summary>
    public bool IsWholeFund => Roots(findings).ToList() is [var only] && only.Portfolio.Name == Portfolio;

    public decimal? Ours => IsWithheld ? null : conclusion.OursPct;

    /// <summary>Ours with the custodians' errors put right: the figure to use.</summary>
    public decimal? Corrected => IsWithheld ? null : conclusion.CorrectedPct;

    public decimal? Theirs => conclusion.TheirsPct;

    /// <summary>Whether the correction shows at two decimals.</summary>
    public bool IsCorrected =>
        Ours is { } ours && Corrected is { } corrected && Rounding.To(ours, 2) != Rounding.To(corrected, 2);

    /// <summary>Whether the manager's figure is within the tolerance of our corrected one, whatever is in it.</summary>
    public bool IsClose =>
        QuotedReturns.StatusOf(Corrected, Theirs, findings.Tolerances) is CheckStatus.Agreed or CheckStatus.Noted;

    /// <summary>Whether the manager's figure and our corrected one print alike at two decimals.</summary>
    public bool PrintsAlike => QuotedReturns.StatusOf(Corrected, Theirs, findings.Tolerances) == CheckStatus.Agreed;

    /// <summary>By how much the manager's errors raise its figure.</summary>
    public decimal ManagersErrorsBp => conclusion.ManagersErrorsBp;

    public decimal OpenBp => conclusion.OpenBp;

    public bool OpenItemsMatter => conclusion.OpenItemsMatter(findings.Tolerances);

    /// <summary>
    /// Whether no open item is left in it, so that those which count are last month's, in its opening value.
    /// </summary>
    public bool IsOpenFromLastMonth =>
        !findings.Exceptions.Any(item => item.Nature == Nature.Open && Holds(Portfolio, item.Portfolio));

    /// <summary>What timing and method do to it, ours less theirs. None where that is too small to mention.</summary>
    public decimal? NoiseBp => conclusion.IsNoiseVisible() ? conclusion.NoiseBp : null;

    private bool IsWithheld => findings.HasProvisionalReturn(Portfolio);

    /// <summary>
    /// The one that the letter opens with: the largest whole that could be verified, or else the gravest part.
    /// </summary>
    public static VerdictView? LeadOf(Findings findings)
    {
        var roots = Roots(findings)
            .OrderByDescending(month => month.ClosingValue)
            .Select(month => findings.ConclusionOn(month.Portfolio.Name));
        var lead = roots
            .Concat(GravestFirst(findings))
            .FirstOrDefault(one => one is { Verdict: not Verdict.NotVerified });
        return lead is null ? null : new VerdictView(lead, findings);
    }

    public static IEnumerable<Conclusion> GravestFirst(Findings findings) =>
        findings
            .Conclusions.OrderBy(one => one.Verdict != Verdict.Misstated)
            .ThenBy(one => one.Verdict != Verdict.Open)
            .ThenByDescending(one => Math.Abs(one.ManagersErrorsBp) + one.OpenBp);

    private bool Holds(PortfolioId whole, PortfolioId part) =>
        whole == part
        || findings.Portfolios.Any(month =>
            month.Portfolio.Name == whole && month.Portfolio.Children.Any(child => Holds(child, part))
        );

    private static IEnumerable<PortfolioMonth> Roots(Findings findings) =>
        findings.Portfolios.Where(month =>
            !findings.Portfolios.Any(other => other.Portfolio.Children.Contains(month.Portfolio.Name))
        );
}
