using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>The month as the letter, its covering mail and the mail to operations tell it.</summary>
internal sealed class MonthView : FundView
{
    public MonthView(Edition edition, Correspondence correspondence)
        : base(edition.Findings, correspondence)
    {
        var findings = edition.Findings;
        Status = findings.Status;
        Revision = edition.Revision;
        Version = edition.Version;
        Anchor = edition.Anchor;
        HasLetter = edition.NeedsLetter;
        ComparedAny = findings.ComparedAny;
        ComparedReturns = findings.ComparedReturns;

        Portfolios = [.. findings.Portfolios.Select(portfolio => new PortfolioView(edition, portfolio))];
        Stories = InOrderOfTelling(Portfolios.Where(portfolio => portfolio.HasStory));
        UnexplainedReturns = ReturnsWithUnexplainedSteps();

        var broken = findings.Checks.Where(check => check.Status == CheckStatus.Break).ToList();
        var againstManager = broken.Where(check => check.IsAgainstManager && !check.IsProvisional);
        Disagreements = [.. againstManager.GroupBy(check => check.Control).Select(same => ControlView.Of([.. same]))];
        Breaks = [.. broken.Select(check => BreakView.Of(check, edition))];
        Strays = FaultView.Of(broken.Where(IsOfNoPortfolio).SelectMany(check => check.Faults));
        Accounts = [.. broken.Where(check => check.Control == Control.OfficialAccounts).Select(CheckView.Of)];
        Breaches =
        [
            .. findings.Limits.Where(limit => limit.Status == LimitStatus.Breach).OrderBy(limit => limit.IsAim),
        ];

        Unchecked = UncheckedView.Of(findings.Checks);
        Notes = NoteView.Of(edition);
        Caveats = CaveatView.Of(findings.Remarks, correspondence.Language);

        IsCorrection = edition.IsCorrection;
        Restatement = edition.Restatement;
        EarlierCorrections = [.. edition.StandingNotes.Where(note => note != Restatement)];
        IsCorrectionProvisional =
            Restatement is { Measure: Measure.Portfolio }
            && Portfolios.Any(portfolio => portfolio.Name == Restatement.Portfolio && portfolio.Year.IsProvisional);
    }

    public MonthStatus Status { get; }

    public int Revision { get; }

    public string Version { get; }

    public string Anchor { get; }

    public bool HasLetter { get; }

    /// <summary>For the mail to operations: whether the month waits for approval.</summary>
    public bool Waits { get; init; }

    public IReadOnlyList<PortfolioView> Portfolios { get; }

    /// <summary>
    /// The portfolios with something to tell: the gravest first, and parents after the portfolios that they are made
    /// of.
    /// </summary>
    public IReadOnlyList<PortfolioView> Stories { get; }

    /// <summary>The controls in which a figure of ours and one of the manager's are too far apart.</summary>
    public IReadOnlyList<ControlView> Disagreements { get; }

    /// <summary>Whether any figure of the manager's was held against ours.</summary>
    public bool ComparedAny { get; }

    public bool ComparedReturns { get; }

    /// <summary>The portfolio whose return is furthest from the manager's, if any return broke.</summary>
    public PortfolioView? Gravest =>
        Portfolios
            .Where(portfolio => portfolio is { Status: CheckStatus.Break, Month.Difference: not null })
            .MaxBy(portfolio => Math.Abs(portfolio.Month.Difference ?? 0));

    public IReadOnlyList<PortfolioView> Reversed => [.. Portfolios.Where(portfolio => portfolio.Reversals.Count > 0)];

    public bool ReversedYearsAgree =>
        Reversed.SelectMany(portfolio => portfolio.Reversals).All(reversal => reversal.YearAgrees == true);

    /// <summary>Whether one of those years agrees only within the limit, and differs at two decimals.</summary>
    public bool ReversedYearIsNoted => Reversed.Any(portfolio => portfolio.Year.Status == CheckStatus.Noted);

    /// <summary>Whether the year to date is known, and is more than this month.</summary>
    public bool HasYear => Month.Month > 1 && Portfolios.Any(portfolio => portfolio.Year.Ours is not null);

    public IReadOnlyList<BreakView> Breaks { get; }

    /// <summary>The mandate's limits that are exceeded: the hard ones, and then the aims.</summary>
    public IReadOnlyList<LimitResult> Breaches { get; }

    /// <summary>The values that differ from the official accounts.</summary>
    public IReadOnlyList<CheckView> Accounts { get; }

    /// <summary>Accounts that are in no portfolio.</summary>
    public IReadOnlyList<FaultView> Strays { get; }

    public IReadOnlyList<PortfolioView> UnexplainedValues =>
        [.. Stories.Where(portfolio => portfolio.Unexplained is not null)];

    public IReadOnlyList<CheckView> UnexplainedReturns { get; }

    public IReadOnlyList<PortfolioId> Provisional =>
        [.. Portfolios.Where(portfolio => portfolio.Month.IsProvisional).Select(portfolio => portfolio.Name)];

    public IReadOnlyList<UncheckedView> Unchecked { get; }

    public IReadOnlyList<NoteView> Notes { get; }

    /// <summary>What our figures rest on that the Ministry must know, with or without a letter.</summary>
    public IReadOnlyList<CaveatView> Caveats { get; }

    public Restatement? Restatement { get; }

    public bool IsCorrection { get; }

    public bool IsCorrectionProvisional { get; }

    public IReadOnlyList<Restatement> EarlierCorrections { get; }

    private static List<PortfolioView> InOrderOfTelling(IEnumerable<PortfolioView> portfolios)
    {
        return
        [
            .. portfolios
                .OrderBy(portfolio => portfolio.Children.Count > 0)
                .ThenByDescending(portfolio => portfolio.HasBreak)
                .ThenByDescending(GrossDifference),
        ];

        static decimal GrossDifference(PortfolioView portfolio) =>
            portfolio.Causes.Sum(cause => cause.Gross) + portfolio.Transfers.Sum(one => Math.Abs(one.Amount));
    }

    private bool IsOfNoPortfolio(Check check) =>
        check.Control == Control.Completeness && !Portfolios.Any(portfolio => check.IsAbout(portfolio.Name));

    private List<CheckView> ReturnsWithUnexplainedSteps()
    {
        var ofPortfolios = Portfolios.SelectMany(portfolio => new[] { portfolio.Return, portfolio.Basket });
        var returns = ofPortfolios.OfType<CheckView>().Concat(BenchmarkReturns);
        return [.. returns.Select(WithUnexplainedStepsOnly).Where(check => check.Steps.Count > 0)];

        static CheckView WithUnexplainedStepsOnly(CheckView check) =>
            check with
            {
                Steps = [.. check.Steps.Where(step => step.Cause.IsUnexplained())],
            };
    }
}
