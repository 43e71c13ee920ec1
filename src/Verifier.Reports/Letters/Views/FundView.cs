using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;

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
            .Select(same => CheckView.Of(GravestOf(same))),
    ];

    private static Check GravestOf(IEnumerable<Check> checks) =>
        checks.OrderBy(check => check.Status.Rank()).ThenBy(check => check.Basis == ReturnBasis.Basket).First();
}
