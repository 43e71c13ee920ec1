using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

internal enum CheckStatus
{
    Agreed,
    Noted,
    Break,
    NotRun,
}

/// <summary>One control's outcome for one subject: a portfolio, a benchmark, or an account of no portfolio.</summary>
internal sealed record Check(Control Control, string Subject, CheckStatus Status)
{
    /// <summary>How many of its largest faults a check lists.</summary>
    public const int MostFaults = 1_000;

    public Check(Control control, PortfolioId subject, CheckStatus status)
        : this(control, subject.Code, status) { }

    /// <summary>For the two return controls alone.</summary>
    public ReturnBasis? Basis { get; init; }

    /// <summary>
    /// An amount for market values and transfers (the month's net); per cent for the return controls. For index
    /// divergence, ours is the portfolio's return and theirs is our own benchmark return.
    /// </summary>
    public decimal? Ours { get; init; }

    public decimal? Theirs { get; init; }

    /// <summary>
    /// What was held against <see cref="Limit"/>, signed: ours less theirs, or for positions, transfers and weights the
    /// largest single difference. In base currency, or in basis points where <see cref="IsInBasisPoints"/>.
    /// </summary>
    public decimal? Difference { get; init; }

    public decimal? Limit { get; init; }

    /// <summary>
    /// For valuation, the share of securities' value that had a market price. For income, the share that had an event.
    /// </summary>
    public decimal? CoveredPct { get; init; }

    /// <summary>Why it was not run.</summary>
    public Gap? Gap { get; init; }

    /// <summary>Our figure counts an open account as zero. It is never quoted as verified.</summary>
    public bool IsProvisional { get; init; }

    /// <summary>
    /// They add up to ours less theirs. For a return they are the bridge, in order from their figure to ours.
    /// </summary>
    public IReadOnlyList<CauseAmount> Causes { get; init; } = [];

    /// <summary>What broke completeness, continuity, position or a weight, largest first.</summary>
    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>The manager's rows that give their figure.</summary>
    public IReadOnlyList<Origin> Evidence { get; init; } = [];

    /// <summary>The same from month to month, such as <c>return/equity/base</c>.</summary>
    public string Id => $"{Control.Code()}/{Subject}{(Basis is { } basis ? "/" + basis.Code() : "")}";

    public bool IsInBasisPoints => ControlList.Of(Control).IsInBasisPoints;

    /// <summary>A break, or a difference that is noted.</summary>
    public bool Differs => Status is CheckStatus.Break or CheckStatus.Noted;

    /// <summary>Whether its control holds a figure of ours against one of the manager's.</summary>
    public bool IsAgainstManager => ControlList.Of(Control).IsAgainstManager;

    /// <summary>Whether its faults are in the custodians' own books.</summary>
    public bool ProvesCustodians => ControlList.Of(Control).ProvesCustodians;

    /// <summary>Whether a figure of the manager's was in fact compared. An empty list of flows has none.</summary>
    public bool ComparedAFigure =>
        IsAgainstManager
        && Status != CheckStatus.NotRun
        && (Control is not (Control.Transfer or Control.Flow or Control.Trade) || Evidence.Count > 0);

    /// <summary>The part of the difference that the files do not account for.</summary>
    public decimal Unexplained => Causes.Where(part => part.Cause.IsUnexplained()).Sum(cause => cause.Amount);

    public bool IsAbout(PortfolioId portfolio) => Subject == portfolio.Code;

    public static Check NotRun(Control control, string subject, Gap? gap) =>
        new(control, subject, CheckStatus.NotRun) { Gap = gap };

    public static Check NotRun(Control control, PortfolioId subject, Gap? gap) => NotRun(control, subject.Code, gap);

    public static Check Measured(Control control, PortfolioId subject, decimal difference, decimal limit) =>
        Measured(control, subject.Code, difference, limit);

    public static Check Measured(Control control, string subject, decimal difference, decimal limit) =>
        new(control, subject, Math.Abs(difference) > limit ? CheckStatus.Break : CheckStatus.Agreed)
        {
            Difference = difference,
            Limit = limit,
        };
}
