using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>What there is to tell of one portfolio. A check that is absent here found nothing worth telling.</summary>
internal sealed class PortfolioView
{
    public PortfolioView(Edition edition, PortfolioMonth portfolio)
    {
        var findings = edition.Findings;
        (Name, Children) = (portfolio.Portfolio.Name, portfolio.Portfolio.Children);
        var checks = findings
            .Checks.Where(check =>
                check.IsAbout(Name) && check.Control is not (Control.BenchmarkWeight or Control.Mandate)
            )
            .ToList();
        CheckView? Differing(Control control, ReturnBasis? basis = null) =>
            checks.FirstOrDefault(check => check.Control == control && check.Basis == basis && check.Differs)
                is { } found
                ? CheckView.Of(found)
                : null;

        (Month, Year) = (
            ReturnView.Of(findings, Name, ReturnPeriod.Month),
            ReturnView.Of(findings, Name, ReturnPeriod.Ytd)
        );
        Status = checks.FirstOrDefault(check => check is { Control: Control.Return, Basis: ReturnBasis.Base })?.Status
            ?? CheckStatus.NotRun;
        HasBreak = checks.Any(check => check.Status == CheckStatus.Break);
        if (!Month.IsProvisional)
        {
            (Return, Basket) = (
                Differing(Control.Return, ReturnBasis.Base),
                Differing(Control.Return, ReturnBasis.Basket)
            );
            Divergence = Differing(Control.IndexDivergence);
        }

        if (Return is not null && Basket is not null)
        {
            Basket = Basket with
            {
                IsPartial = true,
                Steps =
                [
                    .. Basket.Steps.Where(step =>
                        step.Cause != Cause.Rounding && Return.Steps.All(other => other.Cause != step.Cause)
                    ),
                ],
            };
        }

        if (Materiality.ValueMatters(findings, Name))
        {
            Causes = [.. findings.PositionTotals.Groups.Where(group => group.Portfolio == Name)];
            Value = checks
                .Where(check =>
                    check is { Control: Control.MarketValue, Difference: { } difference }
                    && (Causes.Count > 0 || !findings.Tolerances.IsRounding(difference))
                )
                .Select(check =>
                    CheckView.Of(check) with
                    {
                        IsEven = findings.Tolerances.IsRounding(check.Difference ?? 0),
                    }
                )
                .FirstOrDefault();
        }

        Transfer = Differing(Control.Transfer);
        Transfers = Transfer is null
            ? []
            :
            [
                .. portfolio
                    .Transfers.Select(transfer => TransferView.Of(transfer, portfolio))
                    .OrderByDescending(transfer => Math.Abs(transfer.Amount)),
            ];
        // A parent's reversal is its child's, told there.
        Reversals =
        [
            .. findings.Reversals.Where(one =>
                one.Portfolio == Name
                && !findings.Reversals.Any(other => other.Step == one.Step && Children.Contains(other.Portfolio))
            ),
        ];
        Faults = FaultView.Of(checks.Where(check => check.ProvesCustodians).SelectMany(check => check.Faults));
        Since = edition
            .Breaks.Where(tracked =>
                tracked.AgeMonths > 0
                && checks.Any(check =>
                    check.Id == tracked.Id && check is { Status: CheckStatus.Break, Control: not Control.Return }
                )
            )
            .Min(tracked => (YearMonth?)tracked.Since);
    }

    public PortfolioId Name { get; }

    public IReadOnlyList<PortfolioId> Children { get; }

    /// <summary>Of the month's return in base currency.</summary>
    public CheckStatus Status { get; }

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
}
