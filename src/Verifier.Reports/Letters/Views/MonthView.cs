using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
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
        Assurance = Core.Results.Assurance.Of(findings) is { } assurance ? new AssuranceView(assurance) : null;
        AlsoUnchecked = Assurance is null
            ? Unchecked
            : UncheckedView.Of([.. findings.Checks.Where(check => !AssuranceView.Tells(check))]);
        Notes = NoteView.Of(edition);
        Caveats = CaveatView.Of(findings.Remarks, correspondence.Language);

        HasVerdicts = findings.Conclusions.Count > 0;
        Lead = VerdictView.LeadOf(findings);
        var grave = VerdictView.GravestFirst(findings).Where(one => one.Verdict is Verdict.Misstated or Verdict.Open);
        AlsoInDoubt =
        [
            .. grave
                .Where(one => one.Portfolio != Lead?.Portfolio && one.Verdict != Lead?.Verdict)
                .Select(one => new VerdictView(one, findings)),
        ];
        Exceptions =
        [
            .. findings.Exceptions.Where(item => item.Nature.IsReal()).Select(item => new ExceptionView(item, edition)),
        ];
        Mended =
        [
            .. findings
                .Exceptions.Where(item => item.Nature == Nature.Reversal)
                .Select(item => new ExceptionView(item, edition)),
        ];
        Noise = NoiseView.Of(findings);

        var uncovered = UncoveredChecks.In(findings.Checks, findings.Exceptions);
        var alsoBroken = uncovered.Where(check =>
            check
                is { Status: CheckStatus.Break, IsProvisional: false, Control: not (Control.Return or Control.Mandate) }
        );
        OtherBreaks = [.. alsoBroken.GroupBy(check => check.Control).Select(same => ControlView.Of([.. same]))];
        OtherFaults = FaultView.Of(
            uncovered
                .Where(check => !IsOfNoPortfolio(check))
                .SelectMany(check => check.Faults)
                .Where(UncoveredChecks.IsNoException)
        );
        OtherReturns =
        [
            .. uncovered
                .Where(check => check is { Control: Control.Return, IsProvisional: false })
                .Select(CheckView.Of),
        ];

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

    /// <summary>Whether what has reversed is more than last month's timing and method.</summary>
    public bool TellsReversed =>
        Reversed.Any(portfolio =>
            !HasVerdicts
            || Mended
                .Concat(Exceptions.Where(item => item.Date is not null))
                .Any(item => item.Portfolio == portfolio.Name)
        );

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

    /// <summary>Null for a month that was verified by a version that proved nothing.</summary>
    public AssuranceView? Assurance { get; }

    /// <summary>What went unchecked beyond what the statement of assurance tells.</summary>
    public IReadOnlyList<UncheckedView> AlsoUnchecked { get; }

    /// <summary>Whether something went unchecked that a verdict should be qualified for.</summary>
    public bool IsQualified =>
        Assurance?.IsNothingProved == true || AlsoUnchecked.Any(gap => gap.Lack != MissingInput.CompleteTransactions);

    public IReadOnlyList<NoteView> Notes { get; }

    /// <summary>What our figures rest on that the Ministry must know, with or without a letter.</summary>
    public IReadOnlyList<CaveatView> Caveats { get; }

    /// <summary>False for a month that was verified by a version that drew no conclusions.</summary>
    public bool HasVerdicts { get; }

    /// <summary>
    /// Whether the letter has a section for each portfolio: in a month with no verdicts, and for a fund that has worded
    /// that section itself.
    /// </summary>
    public bool TellsEachPortfolio
    {
        get => field || !HasVerdicts;
        init;
    }

    /// <summary>The verdict that the letter opens with. None if no return could be verified.</summary>
    public VerdictView? Lead { get; }

    /// <summary>Other portfolios whose figure is misstated or open, where the lead's verdict is another.</summary>
    public IReadOnlyList<VerdictView> AlsoInDoubt { get; }

    public bool HasCorrections => Portfolios.Any(portfolio => portfolio.Verdict?.IsCorrected == true);

    /// <summary>The errors and open items, the largest first.</summary>
    public IReadOnlyList<ExceptionView> Exceptions { get; }

    public int Errors => Exceptions.Count(item => item.Nature == Nature.Error);

    public int OpenItems => Exceptions.Count - Errors;

    /// <summary>The reversals, the largest first.</summary>
    public IReadOnlyList<ExceptionView> Mended { get; }

    public IReadOnlyList<NoiseView> Noise { get; }

    /// <summary>The controls that broke for something which is no exception, and bears on no verdict.</summary>
    public IReadOnlyList<ControlView> OtherBreaks { get; }

    public IReadOnlyList<FaultView> OtherFaults { get; }

    /// <summary>The returns that differ for something which is no exception, such as rounding or the basket.</summary>
    public IReadOnlyList<CheckView> OtherReturns { get; }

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
