using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>The other side has nothing at all for the account.</summary>
internal sealed class MissingAccountRule : ICauseRule<OneSidedPosition>
{
    public PositionCause? Recognise(OneSidedPosition difference)
    {
        var other = difference.HeldBy == Party.Custodian ? difference.Evidence.Theirs : difference.Evidence.Ours;
        if (other.Now is not null)
        {
            return null;
        }

        var party = difference.LackedBy;
        return new(Cause.MissingAccount, difference.Amount, party, new AccountLacking(party, difference.Account), []);
    }
}

[StoredAs("account-lacking", "party", "account")]
internal sealed record AccountLacking(Party Party, AccountId Account) : Finding;
