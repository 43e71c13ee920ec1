using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>What there is to tell of one portfolio. A check that is absent here found nothing worth telling.</summary>
internal sealed class PortfolioView
{
    private readonly List<Check> checks;

    public PortfolioView(Edition edition, PortfolioMonth portfolio)
    {
        var findings = edition.Findings;
        Name = portfolio.Portfolio.Name;
        Children = portfolio.Portfolio.Children;

        // A benchmark or a limit may have the same name as a portfolio.
        checks =
        [
            .. findings.Checks.Where(check =>
                check.IsAbout(Name) && check.Control is not (Control.BenchmarkWeight or Control.Mandate)
            ),
        ];
        Status = Find(Control.Return, ReturnBasis.Base)?.Status ?? CheckStatus.NotRun;
        HasBreak = checks.Any(check => check.Status == CheckStatus.Break);

        Month = ReturnView.Of(findings, Name, ReturnPeriod.Month);
        Year = ReturnView.Of(findings, Name, ReturnPeriod.Ytd);
        if (!Month.IsProvisional)
        {
            Return = Differing(Control.Return, ReturnBasis.Base);
            Basket = WithoutStepsOf(Return, Differing(Control.Return, ReturnBasis.Basket));
            Divergence = Differing(Control.IndexDivergence);
        }

        if (Materiality.ValueMatters(findings, Name))
        {
            Causes = [.. findings.PositionTotals.Groups.Where(group => group.Portfolio == Name)];
            Value = ValueToTell(findings.Tolerances);
        }

        Transfer = Differing(Control.Transfer);
        var transfers = portfolio.Transfers.Select(transfer => TransferView.Of(transfer, portfolio));
        Transfers = Transfer is null ? [] : [.. transfers.OrderByDescending(transfer => Math.Abs(transfer.Amount))];

        Reversals = OwnReversals(findings.Reversals);
        Faults = FaultView.Of(
            checks
                .Where(check => check.ProvesCustodians || check.Control == Control.Flow)
                .SelectMany(check => check.Faults)
        );
        Since = BrokenSince(edition.Breaks);
        Verdict = findings.ConclusionOn(Name) is { } conclusion ? new VerdictView(conclusion, findings) : null;
    }

    public PortfolioId Name { get; }

    public IReadOnlyList<PortfolioId> Children { get; }

    /// <summary>Of the month's return in base currency.</summary>
    public CheckStatus Status { get; }

    public VerdictView? Verdict { get; }

    public bool HasBreak { get; }

    public ReturnView Month { get; }

    public ReturnView Year { get; }

    public CheckView? Return { get; }

    /// <summary>Where the return in base currency differs too, its steps are only those that the basket adds.</summary>
    public CheckView? Basket { get; }

    public CheckView? Divergence { get; }

    public CheckView? Value { get; }

    /// <summary>In its own accounts. Its children have theirs.</summary>
    public IReadOnlyList<CauseGroup> Causes { get; } = [];

    public CheckView? Transfer { get; }

    public IReadOnlyList<TransferView> Transfers { get; }

    public IReadOnlyList<Reversal> Reversals { get; }

    public IReadOnlyList<FaultView> Faults { get; }

    /// <summary>The month from which one of its checks has failed without a pause, if that is an earlier one.</summary>
    public YearMonth? Since { get; }

    public decimal? Unexplained => Causes.FirstOrDefault(cause => cause.Cause == Cause.Unexplained)?.Amount;

    public bool HasStory =>
        (Return ?? Basket ?? Divergence ?? Value ?? Transfer) is not null
        || Causes.Count + Reversals.Count + Faults.Count > 0;

    private static CheckView? WithoutStepsOf(CheckView? inBase, CheckView? inBasket)
    {
        if (inBase is null || inBasket is null)
        {
            return inBasket;
        }

        List<Cause> told = [Cause.Rounding, .. inBase.Steps.Select(step => step.Cause)];
        return inBasket with
        {
            IsPartial = true,
            Steps = [.. inBasket.Steps.Where(step => !told.Contains(step.Cause))],
        };
    }

    private Check? Find(Control control, ReturnBasis? basis = null) =>
        checks.FirstOrDefault(check => check.Control == control && check.Basis == basis);

    private CheckView? Differing(Control control, ReturnBasis? basis = null) =>
        Find(control, basis) is { Differs: true } check ? CheckView.Of(check) : null;

    /// <summary>Totals that are even are told only if positions differ beneath them.</summary>
    private CheckView? ValueToTell(Tolerances tolerances)
    {
        if (Find(Control.MarketValue) is not { Difference: { } difference } check)
        {
            return null;
        }

        var isEven = tolerances.IsRounding(difference);
        return isEven && Causes.Count == 0 ? null : CheckView.Of(check) with { IsEven = isEven };
    }

    /// <summary>A parent's reversal is its child's, and is told there.</summary>
    private List<Reversal> OwnReversals(IReadOnlyList<Reversal> all)
    {
        var toldByChildren = all.Where(one => Children.Contains(one.Portfolio)).Select(one => one.Step).ToList();
        return [.. all.Where(one => one.Portfolio == Name && !toldByChildren.Contains(one.Step))];
    }

    private YearMonth? BrokenSince(IEnumerable<TrackedBreak> breaks)
    {
        var broken = checks.Where(check => check is { Status: CheckStatus.Break, Control: not Control.Return });
        var ids = broken.Select(check => check.Id).ToList();
        var older = breaks.Where(tracked => tracked.AgeMonths > 0 && ids.Contains(tracked.Id));
        return older.Min(tracked => (YearMonth?)tracked.Since);
    }
}
