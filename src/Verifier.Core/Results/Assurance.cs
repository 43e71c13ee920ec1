using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Results;

internal enum ProofState
{
    /// <summary>It was run for every portfolio, and held.</summary>
    Proved,

    /// <summary>It was run for every portfolio, and found something.</summary>
    Faulted,

    /// <summary>It could not be run for some portfolio.</summary>
    Partial,

    NotRun,
}

/// <summary>How one proof went for the whole fund.</summary>
/// <param name="Control">Which.</param>
/// <param name="State">How far it was run.</param>
/// <param name="HasFaults">Whether it found anything.</param>
/// <param name="Lacking">The portfolios for which it was not run.</param>
/// <param name="Gap">Why not, for the first of them.</param>
internal sealed record ProofOutcome(
    Control Control,
    ProofState State,
    bool HasFaults,
    IReadOnlyList<string> Lacking,
    Gap? Gap
);

/// <summary>What was proved of the custodians' books in a month, and what rests on their word alone.</summary>
internal sealed class Assurance
{
    private readonly Coverage coverage;

    private Assurance(Findings findings, MonthProofs proofs)
    {
        coverage = proofs.Coverage;
        Outcomes =
        [
            .. Proofs.Select(control => OutcomeOf(control, findings.Checks, StillHasErrors(control, findings, proofs))),
        ];
        BankStatements = proofs.Cash.Count(cash => cash.BankEntries is not null);
    }

    public static IReadOnlyList<Control> Proofs { get; } =
    [Control.Valuation, Control.Cash, Control.Income, Control.Trade, Control.Flow, Control.Expense];

    public IReadOnlyList<ProofOutcome> Outcomes { get; }

    /// <summary>The share of securities' value that had a market price. Null with no securities.</summary>
    public decimal? PricedPct => ShareOf(coverage.Priced, coverage.Securities);

    /// <summary>The share of the month's income that had an event. Null with no income.</summary>
    public decimal? IncomePct => ShareOf(coverage.IncomeWithEvents, coverage.Income);

    public bool HasDerivatives => coverage.Derivatives != 0;

    /// <summary>Without events, only a coupon that never came can be found, and no dividend.</summary>
    public bool HasEvents => coverage.HasEvents;

    /// <summary>How many balances were held against a bank's statement.</summary>
    public int BankStatements { get; }

    /// <summary>
    /// Whether an error in a price, in cash or in income that both parties share could not have been found.
    /// </summary>
    public bool IsNothingProved =>
        coverage.Priced == 0
        && BankStatements == 0
        && this[Control.Cash].State == ProofState.NotRun
        && this[Control.Income].State == ProofState.NotRun;

    public ProofOutcome this[Control control] => Outcomes.First(outcome => outcome.Control == control);

    /// <summary>Null for a month that was verified by a version that proved nothing.</summary>
    public static Assurance? Of(Findings findings) => findings.Proofs is { } proofs ? new(findings, proofs) : null;

    // Rounded down, so that a part never reads as the whole.
    private static decimal? ShareOf(decimal part, decimal whole) =>
        whole == 0 ? null : Math.Floor(1000 * part / whole) / 10;

    // An error may be too small to break its control, or be carried from an earlier month.
    private static bool StillHasErrors(Control control, Findings findings, MonthProofs proofs) =>
        control switch
        {
            Control.Valuation => proofs.Prices.Any(test => test.Error != 0),
            Control.Cash => findings.Exceptions.Any(item =>
                item.Nature.IsReal() && ExceptionIds.TopicOf(item.Id) == Topic.CashRoll
            ),
            _ => false,
        };

    private static ProofOutcome OutcomeOf(Control control, IReadOnlyList<Check> checks, bool hasErrors)
    {
        // The transfer letter proves the flows too.
        var own = checks
            .Where(check => check.Control == control || (control == Control.Flow && check.Control == Control.Transfer))
            .ToList();
        var subjects = own.Where(check => check.Control == control).ToList();
        var lacking = subjects.FindAll(subject =>
            own.TrueForAll(check => check.Subject != subject.Subject || check.Status == CheckStatus.NotRun)
        );
        var hasFaults = hasErrors || own.Exists(check => check.Status == CheckStatus.Break);
        var state =
            lacking.Count == subjects.Count ? ProofState.NotRun
            : lacking.Count > 0 ? ProofState.Partial
            : hasFaults ? ProofState.Faulted
            : ProofState.Proved;
        return new(
            control,
            state,
            hasFaults,
            lacking.ConvertAll(check => check.Subject),
            lacking.FirstOrDefault()?.Gap
        );
    }
}
