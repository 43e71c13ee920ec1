using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

internal static class MarketValueControl
{
    public static IEnumerable<Check> Checks(MonthFacts facts) =>
        facts.Fund.Portfolios.Select(portfolio =>
            Check(portfolio.Name, facts.Ours[portfolio].ClosingValue, facts.TheirValue(portfolio), facts.Tolerances, facts.TalliesIn(portfolio).SelectMany(tally => tally.Groups)) with
            {
                IsProvisional = facts.Ours[portfolio].Closing.Missing.Count > 0,
                Evidence = [.. facts.Manager.Closing?.WorthOf(facts.Fund, portfolio).Origins.Take(5) ?? []],
            });

    public static Check Check(string subject, Figure ours, Figure theirs, Tolerances tolerances, IEnumerable<CauseGroup> causes) =>
        (ours.Value is { } our && theirs.Value is { } their
            ? Results.Check.Measured(Control.MarketValue, subject, our - their, tolerances.ValueLimit(their)) with { Causes = ValueCauses.ByCause(causes) }
            : Results.Check.NotRun(Control.MarketValue, subject, ours.Gap ?? theirs.Gap)) with
        { Ours = ours.Value, Theirs = theirs.Value };
}
