using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>A check's two figures, and the steps from theirs to ours that are large enough to mention.</summary>
internal sealed record CheckView(
    Control Control,
    string Subject,
    ReturnBasis? Basis,
    CheckStatus Status,
    decimal? Ours,
    decimal? Theirs,
    decimal? Difference,
    decimal? Limit
)
{
    public bool IsProvisional { get; init; }

    public bool IsInBasisPoints { get; init; }

    /// <summary>The totals are the same, but for rounding.</summary>
    public bool IsEven { get; init; }

    /// <summary>Its steps are only those that another check has not told already.</summary>
    public bool IsPartial { get; init; }

    public IReadOnlyList<StepView> Steps { get; init; } = [];

    public static CheckView Of(Check check) =>
        new(
            check.Control,
            check.Subject,
            check.Basis,
            check.Status,
            check.Ours,
            check.Theirs,
            check.Difference,
            check.Limit
        )
        {
            IsProvisional = check.IsProvisional,
            IsInBasisPoints = check.IsInBasisPoints,
            Steps = !check.IsInBasisPoints
                ? []
                :
                [
                    .. check
                        .Causes.OrderByDescending(step => Math.Abs(step.Amount))
                        .Where((step, at) => at == 0 || Materiality.IsVisible(step))
                        .Select(step => new StepView(step.Cause, step.Amount, step.From)),
                ],
        };
}

internal sealed record StepView(Cause Cause, decimal Bp, LocalDate? From);

/// <summary>Ours and theirs are the net of the flows that the cause concerns, and none where a side has no such flow.</summary>
internal sealed record TransferView(
    Cause Cause,
    LocalDate Date,
    decimal Amount,
    Party? Party,
    decimal? Ours,
    decimal? Theirs,
    LocalDate? TheirDate
)
{
    public string? Provider { get; init; }

    /// <summary>Of the flow that was booked at an inverted rate.</summary>
    public string? Currency { get; init; }

    public decimal? LocalAmount { get; init; }

    public decimal? Rate { get; init; }

    public decimal? OurSize => Ours < 0 ? -Ours : Ours;

    public decimal? TheirSize => Theirs < 0 ? -Theirs : Theirs;

    /// <summary>For a flow on another date: the leg, where one side has it within a larger transfer.</summary>
    public decimal? Moved => OurSize <= TheirSize ? Ours : Theirs;

    /// <summary>The net of all of that day's transfers.</summary>
    public decimal OurDay { get; init; }

    public decimal TheirDay { get; init; }

    /// <summary>Whether the party at fault booked too large an amount, in either direction.</summary>
    public bool IsOverstated => (Party == Core.Funds.Party.Custodian ? Amount : -Amount) * LocalAmount > 0;

    public static TransferView Of(FlowDifference difference, PortfolioMonth portfolio)
    {
        var wrong =
            difference.Party is null ? null
            : (difference.Party == Core.Funds.Party.Custodian ? difference.Ours : difference.Theirs) is [var flow, ..]
                ? flow
            : null;
        return new(
            difference.Cause,
            difference.Date,
            difference.Amount,
            difference.Party,
            Net(difference.Ours),
            Net(difference.Theirs),
            difference.Theirs is [var their, ..] ? their.Date : null
        )
        {
            OurDay = portfolio
                .Flows.Concat(portfolio.Reopened)
                .Where(one => one.Date == difference.Date)
                .Sum(one => one.Value.Amount),
            TheirDay = portfolio.Letter.Where(one => one.Date == difference.Date).Sum(one => one.Value.Amount),
            Provider = wrong?.Provider,
            Currency = wrong?.Currency.Code,
            LocalAmount = wrong?.Local?.Amount,
            Rate = wrong?.Rate?.Value,
        };
    }

    private static decimal? Net(IReadOnlyList<Flow> flows) =>
        flows.Count == 0 ? null : flows.Sum(flow => flow.Value.Amount);
}

/// <summary>All faults of one kind. The figures are the first one's.</summary>
internal sealed record FaultView(
    FaultKind Kind,
    int Count,
    IReadOnlyList<string> Accounts,
    string Security,
    decimal? Found,
    decimal? Expected
)
{
    /// <summary>A check keeps only its largest faults.</summary>
    public bool MayBeMore => Count >= Check.MostFaults;

    public static List<FaultView> Of(IEnumerable<Fault> faults) =>
        [
            .. from fault in faults.DistinctBy(fault => (fault.Kind, fault.Name, fault.Security))
            group fault by fault.Kind into same
            let accounts = same.Select(fault => fault.Name).Distinct().ToList()
            let first = same.First()
            select new FaultView(same.Key, same.Count(), accounts, first.Security.Code, first.Found, first.Expected),
        ];
}

/// <summary>What a person has said of one or more breaks. The amount is the part that it covers, if it covers only a part.</summary>
internal sealed record NoteView(
    string Subject,
    Control Control,
    Decision? Decision,
    string Cause,
    string Explanation,
    bool IsStanding,
    decimal? Amount,
    decimal? Bp
)
{
    public ReturnBasis? Basis { get; init; }

    public static List<NoteView> Of(Edition edition) =>
        [
            .. (
                from check in edition.Findings.Checks
                join tracked in edition.Breaks on check.Id equals tracked.Id
                let note = tracked.Note
                where
                    check.Status == CheckStatus.Break
                    && tracked.State != BreakState.Changed
                    && note is not null
                    && (note.Decision is not null || note.Explanation.Length > 0)
                select new NoteView(
                    check.Subject,
                    check.Control,
                    note.Decision,
                    note.Cause.TrimEnd('.', ' '),
                    note.Explanation,
                    note.Reviewer.Length == 0,
                    check.IsInBasisPoints ? null : note.Amount,
                    check.IsInBasisPoints ? note.Amount : null
                )
                {
                    Basis = check.Basis,
                }
            ).DistinctBy(note => (note.Subject, note.Decision, note.Cause, note.Explanation)),
        ];
}

/// <summary>The controls that one lack kept from being run. No subjects are listed where they were run for none.</summary>
internal sealed record UncheckedView(
    MissingInput? Lack,
    IReadOnlyList<ControlView> Controls,
    IReadOnlyList<string> Subjects
)
{
    public static List<UncheckedView> Of(IEnumerable<Check> checks) =>
        [
            .. from check in checks
            where check.Status == CheckStatus.NotRun && check.Gap?.Missing != MissingInput.OpenAccount
            group check by (check.Control, check.Gap?.Missing) into same
            let isBasketOnly = same.All(check => check.Basis == ReturnBasis.Basket)
            let named = same.Select(check => check.Subject).Distinct().ToList()
            let subjects = checks.Any(check => check.Control == same.Key.Control && !named.Contains(check.Subject))
                ? named
                : []
            group (
                Control: new ControlView(same.Key.Control, isBasketOnly ? ReturnBasis.Basket : null),
                Subjects: subjects
            ) by (same.Key.Missing, Subjects: string.Join('\n', subjects)) into alike
            select new UncheckedView(alike.Key.Missing, [.. alike.Select(one => one.Control)], alike.First().Subjects),
        ];
}

internal sealed record ControlView(Control Control, ReturnBasis? Basis);

/// <summary>A portfolio's return in base currency over a period. A provisional return is withheld, so that no template can quote it.</summary>
internal sealed record ReturnView(
    decimal? Ours,
    decimal? Theirs,
    decimal? Difference,
    bool IsProvisional,
    CheckStatus Status
)
{
    /// <summary>Within the tolerance, whether or not it is noted.</summary>
    public bool Agrees => Status.IsWithinTolerance();

    public static ReturnView Of(Findings findings, PortfolioId portfolio, ReturnPeriod period)
    {
        var figure = findings.Return(portfolio, Measure.Portfolio, ReturnBasis.Base, period);
        var ours = figure is { IsProvisional: false } ? figure.Pct.Value : null;
        decimal? difference =
            ours is { } our && figure?.TheirPct is { } their ? Tolerances.BasisPoints(our, their) : null;
        return new(
            ours,
            figure?.TheirPct,
            difference,
            figure?.IsProvisional == true,
            findings.StatusOfReturn(portfolio, period)
        );
    }
}
