using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>What every template is told.</summary>
internal abstract class FundView(Findings findings, Correspondence correspondence)
{
    public string Fund => findings.Fund;

    public string Currency => findings.Currency.Code;

    public YearMonth Month => findings.Month;

    public YearMonth LastMonth => findings.Month.PlusMonths(-1);

    public LocalDate Closing => findings.Period.Closing;

    public Tolerances Limits => findings.Tolerances;

    /// <summary>How many items a list may show. The letter lowers it until it fits its pages.</summary>
    public int Room { get; set; } = 8;

    public string Signatory =>
        correspondence.Signatory.Length > 0 || correspondence.Letterhead.Count == 0
            ? correspondence.Signatory
            : correspondence.Letterhead[0];

    public string SignatoryTitle => correspondence.SignatoryTitle;

    /// <summary>The benchmarks' weights and returns that differ.</summary>
    public IReadOnlyList<WeightsView> Weights { get; } =
    [
        .. findings
            .Checks.Where(check => check is { Control: Control.BenchmarkWeight, Status: CheckStatus.Break })
            .Select(WeightsView.Of),
    ];

    public IReadOnlyList<Rebalancing> Rebalancings => findings.Rebalancings;

    /// <summary>The basket is left out where the return in base currency differs too.</summary>
    public IReadOnlyList<CheckView> BenchmarkReturns { get; } =
    [
        .. findings
            .Checks.Where(check => check.Control == Control.BenchmarkReturn && check.Differs)
            .GroupBy(check => check.Subject)
            .Select(same =>
                CheckView.Of(
                    same.OrderBy(check => check.Status.Rank())
                        .ThenBy(check => check.Basis == ReturnBasis.Basket)
                        .First()
                )
            ),
    ];
}

internal sealed record WeightView(string Name, decimal? Ours, decimal? Theirs);

internal sealed record WeightsView(string Name, int Count, IReadOnlyList<WeightView> Components)
{
    public static WeightsView Of(Check check) =>
        new(
            check.Subject,
            check.Faults.Count,
            [.. check.Faults.Select(fault => new WeightView(fault.Name, fault.Found, fault.Expected))]
        );
}

/// <summary>A break as operations follow it.</summary>
internal sealed record BreakView(CheckView Check, BreakState State, YearMonth Since, string Owner);

/// <summary>The month as the letter, its covering mail and the mail to operations tell it.</summary>
internal sealed class MonthView : FundView
{
    public MonthView(Edition edition, Correspondence correspondence)
        : base(edition.Findings, correspondence)
    {
        var findings = edition.Findings;
        (Status, Revision, Version, Anchor, HasLetter) = (
            findings.Status,
            edition.Revision,
            edition.Version,
            edition.Anchor,
            edition.NeedsLetter
        );
        Portfolios = [.. findings.Portfolios.Select(portfolio => new PortfolioView(edition, portfolio))];
        Stories =
        [
            .. Portfolios
                .Where(portfolio => portfolio.HasStory)
                .OrderBy(portfolio => portfolio.Children.Count > 0)
                .ThenByDescending(portfolio => portfolio.HasBreak)
                .ThenByDescending(portfolio =>
                    portfolio.Causes.Sum(cause => cause.Gross)
                    + portfolio.Transfers.Sum(transfer => Math.Abs(transfer.Amount))
                ),
        ];

        var broken = findings.Checks.Where(check => check.Status == CheckStatus.Break).ToList();
        Disagreements =
        [
            .. broken
                .Where(check => check.IsAgainstManager && !check.IsProvisional)
                .GroupBy(check => check.Control)
                .Select(same => new ControlView(
                    same.Key,
                    same.All(check => check.Basis == ReturnBasis.Basket) ? ReturnBasis.Basket : null
                )),
        ];
        ComparedAny = findings.ComparedAny;
        ComparedReturns = findings.ComparedReturns;
        IsCorrection = edition.IsCorrection;
        Breaks =
        [
            .. from check in broken
            let tracked = edition.Breaks.FirstOrDefault(one => one.Id == check.Id)
            select new BreakView(
                CheckView.Of(check),
                tracked?.State ?? BreakState.New,
                tracked?.Since ?? Month,
                tracked?.Note?.Owner ?? ""
            ),
        ];
        Strays = FaultView.Of(
            broken
                .Where(check =>
                    Portfolios.All(portfolio => !check.IsAbout(portfolio.Name)) && check.Control == Control.Completeness
                )
                .SelectMany(check => check.Faults)
        );
        UnexplainedReturns =
        [
            .. Portfolios
                .SelectMany(portfolio => new[] { portfolio.Return, portfolio.Basket })
                .OfType<CheckView>()
                .Concat(BenchmarkReturns)
                .Select(check => check with { Steps = [.. check.Steps.Where(step => step.Cause.IsUnexplained())] })
                .Where(check => check.Steps.Count > 0),
        ];
        Breaches =
        [
            .. findings.Limits.Where(limit => limit.Status == LimitStatus.Breach).OrderBy(limit => limit.IsAim),
        ];
        Accounts = [.. broken.Where(check => check.Control == Control.OfficialAccounts).Select(CheckView.Of)];
        Unchecked = UncheckedView.Of(findings.Checks);
        Notes = NoteView.Of(edition);
        Caveats = CaveatView.Of(findings.Remarks, correspondence.Language);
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

    /// <summary>The portfolios with something to tell: the gravest first, and parents after the portfolios that they are made of.</summary>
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
}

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
