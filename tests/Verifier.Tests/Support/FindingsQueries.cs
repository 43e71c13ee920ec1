using System.Globalization;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Tests.Support;

/// <summary>
/// Findings in a form that a test can state in one line, with causes under the names that the outputs use.
/// </summary>
internal static class FindingsQueries
{
    public static Check Check(
        this Findings findings,
        Control control,
        string subject = TestFund.Whole,
        ReturnBasis basis = ReturnBasis.Base
    ) =>
        findings.Checks.Single(check =>
            check.Control == control && check.Subject == subject && (check.Basis ?? basis) == basis
        );

    public static CheckStatus StatusOf(this Findings findings, Control control, string subject = TestFund.Whole) =>
        findings.Check(control, subject).Status;

    public static decimal? Pct(
        this Findings findings,
        string portfolio = TestFund.Whole,
        Measure measure = Measure.Portfolio,
        ReturnBasis basis = ReturnBasis.Base,
        ReturnPeriod period = ReturnPeriod.Month,
        int decimals = 8
    ) =>
        findings
            .Return(new PortfolioId(portfolio), measure, basis, period)
            ?.Pct.Map(pct => Rounding.To(pct, decimals))
            .Value;

    /// <summary>Such as <c>X stale-price -800 custodian</c>.</summary>
    public static string[] Differences(this Findings findings) =>
        [
            .. findings.Positions.SelectMany(position =>
                position.Causes.Select(cause =>
                    Words(position.Security.Code, cause.Cause.Code(), Short(cause.Amount), cause.Party?.Code())
                )
            ),
        ];

    /// <summary>All but timing and method, such as <c>error manager stale-price X 300</c>.</summary>
    public static string[] Happened(this Findings findings) =>
        [
            .. findings
                .Exceptions.Where(item => item.Nature is not (Nature.Timing or Nature.Method))
                .Select(item =>
                    Words(
                        item.Nature.Code(),
                        item.Party?.Code(),
                        item.Cause.Code(),
                        item.Security.Code,
                        Short(item.Size)
                    )
                ),
        ];

    /// <summary>Timing and method, such as <c>method price 2</c>, where the figure is the count.</summary>
    public static string[] Noise(this Findings findings) =>
        [
            .. findings
                .Exceptions.Where(item => item.Nature is Nature.Timing or Nature.Method)
                .Select(item => Words(item.Nature.Code(), item.Cause.Code(), Short(item.Count))),
        ];

    public static Conclusion Conclusion(this Findings findings, string portfolio = TestFund.Whole) =>
        findings.ConclusionOn(new PortfolioId(portfolio))!;

    /// <summary>Such as <c>closing-value 4.21</c>.</summary>
    public static string[] Steps(this Check check) =>
        [.. check.Causes.Select(step => Words(step.Cause.Code(), Short(step.Amount)))];

    public static string Words(params string?[] words) =>
        string.Join(' ', words.Where(word => !string.IsNullOrEmpty(word)));

    private static string? Short(decimal? amount) =>
        amount is { } some ? Rounding.To(some, 2).ToString("0.##", CultureInfo.InvariantCulture) : null;
}
