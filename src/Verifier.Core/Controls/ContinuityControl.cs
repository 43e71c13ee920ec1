using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// The custodians' books run on from last month: no value is missing or restated, and the transactions explain each
/// quantity.
/// </summary>
internal sealed class ContinuityControl : IControl
{
    public Control Control => Control.Continuity;

    public bool IsAgainstManager => false;

    public bool ProvesCustodians => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio => CheckOf(facts, portfolio));

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        var books = facts.Custodians;
        List<Fault> missing =
        [
            .. CompletenessControl.Missing(facts, portfolio, books.Opening, FaultKind.NoOpeningValue),
            .. CompletenessControl.Missing(facts, portfolio, books.Closing, FaultKind.NoClosingValue),
        ];
        var unvalued = missing.Select(fault => fault.Name).ToHashSet();
        var rolls = portfolio
            .Accounts.Where(account => !unvalued.Contains(account.Code))
            .Select(facts.Proofs.QuantitiesOf)
            .OfType<QuantityRoll>()
            .ToList();

        rolls.SelectMany(roll => roll.CodesChanged).ToList().ForEach(facts.Values.Log.Add);
        List<Fault> faults = [.. missing, .. Restated(facts, portfolio), .. rolls.SelectMany(roll => roll.Faults)];
        if (faults.Count > 0)
        {
            return new Check(Control.Continuity, portfolio.Name, CheckStatus.Break)
            {
                Faults = [.. faults.Take(Check.MostFaults)],
            };
        }

        return GapOf(portfolio, rolls) is { } gap
            ? Check.NotRun(Control.Continuity, portfolio.Name, gap)
            : new Check(Control.Continuity, portfolio.Name, CheckStatus.Agreed);
    }

    /// <summary>
    /// The first reason that an account could not be rolled. The accounts are named unless none could.
    /// </summary>
    private static Gap? GapOf(Portfolio portfolio, List<QuantityRoll> rolls)
    {
        var untried = rolls.FindAll(roll => roll.Gap is not null);
        var first = untried.FirstOrDefault()?.Gap;
        if (first is null || untried.Count == portfolio.Accounts.Count)
        {
            return first;
        }

        var accounts = untried.Where(roll => roll.Gap == first).Select(roll => roll.Account);
        return first with { Reason = new OnlyForAccounts(first.Reason, [.. accounts]) };
    }

    private static IEnumerable<Fault> Restated(MonthFacts facts, Portfolio portfolio)
    {
        var (then, now) = (facts.Custodians.Opening, facts.Custodians.OpeningAsNowTold);
        List<(Holder Holder, decimal? Value)> opened =
        [
            .. portfolio.Accounts.Select(Holder.Account).Select(holder => (holder, then.ValueOf(holder)?.Amount)),
            .. facts
                .Fund.Above(portfolio)
                .Prepend(portfolio)
                .Select(one => (Holder.Portfolio(one.Name), facts.Ours[one].Opening.Value.Amount)),
        ];
        foreach (var (holder, value) in opened)
        {
            if (value is { } was && now.ValueOf(holder)?.Amount is { } told && !facts.Tolerances.IsRounding(told - was))
            {
                var detail = new OpeningRestated(holder.Name, then.Date, told, was);
                yield return new Fault(
                    FaultKind.RestatedOpening,
                    holder.Name,
                    SecurityId.None,
                    told,
                    was,
                    now.ProviderOf(holder),
                    detail,
                    [.. now.OriginsOf(holder), .. then.OriginsOf(holder)]
                );
            }
        }
    }
}

[StoredAs("opening-restated", "holder", "date", "now", "then")]
internal sealed record OpeningRestated(string Holder, LocalDate Date, decimal Now, decimal Then) : Finding;

/// <summary>A reason that holds for some of a portfolio's accounts.</summary>
[StoredAs("only-for-accounts", "reason", "accounts")]
internal sealed record OnlyForAccounts(Finding Reason, IReadOnlyList<AccountId> Accounts) : Finding;
