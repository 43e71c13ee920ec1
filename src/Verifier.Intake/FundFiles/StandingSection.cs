using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

internal static class StandingSection
{
    public static IReadOnlyList<StandingExplanation> Read(YamlValue section, Fund fund) =>
        [.. section.Items().Select(item => ReadOne(item, fund)).OfType<StandingExplanation>()];

    private static StandingExplanation? ReadOne(YamlValue item, Fund fund)
    {
        item.WithKeys("control", "subject", "ceiling", "until", "explanation", "cause");
        var cause = item["cause"].Choice<Cause>();
        var control = item.Required("control", "return").Choice<Control>();
        var named = item.Required("subject", "equity");
        var subject = control switch
        {
            Control.BenchmarkWeight => named.NameAmong(
                [.. fund.Benchmarks.Select(benchmark => benchmark.Name)],
                "benchmarks"
            ),
            // An account of no portfolio is a subject too, and the fund file does not list those.
            Control.Completeness or Control.Mandate or null => named.OneLine(),
            _ => named.NameAmong([.. fund.Portfolios.Select(portfolio => portfolio.Name.Code)], "portfolios"),
        };
        var ceiling = item.Required("ceiling", "3").NumberBetween(0, Settings.LargestAmount);
        var until = item.Required("until", "2025-12-31").Date();
        var explanation = item.Required("explanation", "The manager values at noon.").Text();
        return control is null || subject is null || ceiling is null || until is null || explanation is null
            ? null
            : new StandingExplanation(control.Value, subject, ceiling.Value, until.Value, explanation.Trim())
            {
                Cause = cause,
            };
    }
}
