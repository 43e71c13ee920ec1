using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

internal static class MarketValueControl
{
    public static IEnumerable<Check> Checks(MonthFacts facts) =>
        facts.Fund.Portfolios.Select(portfolio =>
            Check(portfolio.Name, facts.Ours[portfolio].ClosingValue, facts.TheirValue(portfolio), facts.Tolerances, facts.DifferencesIn(portfolio)) with
            {
                IsProvisional = facts.Ours[portfolio].Closing.Missing.Count > 0,
                Evidence = [.. facts.Manager.Closing?.WorthOf(facts.Fund, portfolio).Origins.Take(5) ?? []],
            });

    public static Check Check(string subject, Figure ours, Figure theirs, Tolerances tolerances, IEnumerable<PositionDifference> differences) =>
        (ours.Value is { } our && theirs.Value is { } their
            ? Results.Check.Measured(Control.MarketValue, subject, our - their, tolerances.ValueLimit(their)) with { Causes = ValueCauses.ByCause(differences) }
            : Results.Check.NotRun(Control.MarketValue, subject, ours.Gap ?? theirs.Gap)) with
        { Ours = ours.Value, Theirs = theirs.Value };
}
