using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>
/// Makes exceptions of the custodians' misvalued rows, whether or not the manager's differ from them.
/// </summary>
internal static class ValuationExceptions
{
    public static void AddTo(DraftExceptions drafts, Portfolio portfolio, ValueCauses values, Snapshot? theirs)
    {
        var shared = values[portfolio].Shared;
        foreach (var faults in values.MisvaluedIn(portfolio).GroupBy(fault => fault.Exception))
        {
            var compared = drafts.Find(faults.Key)?.Item;
            var lead = faults.MaxBy(fault => fault.Size)!;
            var theirErrors = faults
                .Select(fault => shared.GetValueOrDefault(fault.Account)?.TheirError(fault))
                .OfType<decimal>()
                .ToList();
            var witness = shared.GetValueOrDefault(lead.Account);
            var their = witness is null
                ? null
                : witness.TheirPosition(lead) ?? theirs?.Find(lead.Account, lead.Row.Security);
            var securities = faults.DistinctBy(fault => (fault.Account, fault.Row.Security)).Count();
            var (ourFigure, theirFigure) = (
                FigureOf(lead, lead.Row),
                their is null ? null : FigureOf(lead, their.First)
            );

            var item = new ExceptionItem(
                faults.Key,
                portfolio.Name,
                lead.Cause,
                Nature.Error,
                theirErrors.Count > 0 ? Blame.Both : Blame.Custodian,
                faults.Sum(fault => fault.Size),
                compared?.ValueEffect ?? 0
            )
            {
                Account = faults.All(fault => fault.Account == lead.Account) ? lead.Account : AccountId.None,
                Security = securities == 1 ? lead.Row.Security : SecurityId.None,
                Name = lead.Row.Name.Length > 0 ? lead.Row.Name : lead.Row.Security.Code,
                Count = securities,
                Currency = lead.Row.Currency,
                Ours = securities == 1 || lead.IsOfRate ? ourFigure : null,
                Theirs = securities == 1 || lead.IsOfRate ? theirFigure : null,
                Cash = compared?.Cash,
                OurError = faults.Sum(fault => fault.Error),
                TheirError = Rounding.To(theirErrors.Sum(), 2),
                Custodians = [.. faults.Select(fault => fault.Row.Provider).Distinct().Order(StringComparer.Ordinal)],
                Managers = their is null ? compared?.Managers ?? [] : [their.First.Provider],
                Detail = lead.Detail,
                Evidence =
                [
                    .. faults
                        .Where(fault => fault.Row.Security == lead.Row.Security)
                        .Select(fault => fault.Row.Origin)
                        .Concat(their?.Origins ?? [])
                        .Concat(lead.Evidence)
                        .Distinct()
                        .Take(ExceptionItem.MostOrigins),
                ],
            };
            drafts.Add(item).Controls.Add(Control.Valuation);
        }
    }

    private static decimal? FigureOf(Misvaluation fault, HoldingsRow row) =>
        fault.IsOfRate ? row.Rate?.Value
        : fault.IsOfPrice ? row.Price
        : fault.Cause == Cause.CorporateAction ? row.Quantity
        : null;
}
