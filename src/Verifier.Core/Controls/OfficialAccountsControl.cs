using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// The value on which the return is computed, against the fund's official accounts, where those are a source.
/// </summary>
internal sealed class OfficialAccountsControl : IControl
{
    public Control Control => Control.OfficialAccounts;

    public bool IsAgainstManager => true;

    public IEnumerable<Check> Run(MonthFacts facts)
    {
        if (facts.Manager.OfficialValues is not { } booked)
        {
            return [];
        }

        var checks =
            from portfolio in facts.Fund.Portfolios
            let official = booked
                .Where(value => value.Holder == Holder.Portfolio(portfolio.Name))
                .MaxBy(value => value.Date)
            where official is not null
            select CheckOf(portfolio.Name, facts.Ours[portfolio].ClosingValue, official, facts.Tolerances);
        return checks.DefaultIfEmpty(
            Check.NotRun(
                Control,
                facts.Fund.Portfolios[0].Name,
                new Gap(MissingInput.ManagerFigure, new NoOfficialValue())
            )
        );
    }

    private static Check CheckOf(PortfolioId portfolio, Figure ours, StatedValue official, Tolerances tolerances)
    {
        if (ours.Value is not { } value)
        {
            return Check.NotRun(Control.OfficialAccounts, portfolio, ours.Gap);
        }

        var difference = value - official.Value.Amount;
        var limit = tolerances.ValueLimitBeyondRounding(official.Value.Amount);
        return Check.Measured(Control.OfficialAccounts, portfolio, difference, limit) with
        {
            Ours = value,
            Theirs = official.Value.Amount,
            Evidence = [official.Origin],
            Causes = tolerances.IsRounding(difference) ? [] : [new(Cause.Unexplained, difference)],
        };
    }
}

[StoredAs("no-official-value")]
internal sealed record NoOfficialValue : Finding;
