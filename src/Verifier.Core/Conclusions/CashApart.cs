using Verifier.Core.Causes;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>
/// Where the parties' cash differs by something that nothing accounts for. The manager cannot then be said to share an
/// error in the custodian's.
/// </summary>
internal sealed class CashApart(DraftExceptions drafts)
{
    private readonly HashSet<(AccountId Account, Currency Currency)> places =
    [
        .. from draft in drafts.All
        where draft.Item is { Cause: Cause.CashGap, Nature: Nature.Open, ValueEffect: not 0 }
        select (draft.Item.Account, draft.Item.Currency),
    ];

    public bool Has(AccountId account, Currency currency) =>
        places.Contains((account, currency)) || places.Contains((account, Currency.Unstated));
}
