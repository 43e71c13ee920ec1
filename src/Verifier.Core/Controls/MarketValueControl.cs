using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>Each portfolio's closing value against the manager's.</summary>
internal sealed class MarketValueControl : IControl
{
    private const int MostRowsCited = 5;

    public Control Control => Control.MarketValue;

    public bool IsAgainstManager => true;

    public static Check Compare(
        PortfolioId subject,
        Figure ours,
        Figure theirs,
        Tolerances tolerances,
        IEnumerable<CauseGroup> causes
    )
    {
        var check =
            ours.Value is { } our && theirs.Value is { } their
                ? Check.Measured(Control.MarketValue, subject, our - their, tolerances.ValueLimit(their)) with
                {
                    Causes = ValueCauses.ByCause(causes),
                }
                : Check.NotRun(Control.MarketValue, subject, ours.Gap ?? theirs.Gap);
        return check with { Ours = ours.Value, Theirs = theirs.Value };
    }

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.Portfolios.Select(portfolio => CheckOf(facts, portfolio));

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        var ours = facts.Ours[portfolio];
        var causes = facts.TalliesIn(portfolio).SelectMany(tally => tally.Groups);
        var theirRows = facts.Manager.Closing?.ValuationOf(facts.Fund, portfolio).Origins ?? [];
        var check = Compare(portfolio.Name, ours.ClosingValue, facts.TheirValue(portfolio), facts.Tolerances, causes);
        return check with
        {
            IsProvisional = ours.Closing.Missing.Count > 0,
            Evidence = [.. theirRows.Take(MostRowsCited)],
        };
    }
}
