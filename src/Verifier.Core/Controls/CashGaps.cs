using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>What is still missing from an account's cash or too much in it, with earlier months' gaps.</summary>
/// <param name="Id">That of its exception.</param>
/// <param name="Roll">This month's.</param>
/// <param name="Outstanding">In the cash's currency.</param>
internal sealed record CashGap(string Id, CashRoll Roll, decimal Outstanding)
{
    public CashDoesNotRoll Detail => new(Roll.Account, Roll.Currency, Roll.Closing - Outstanding, Roll.Closing);
}

internal static class CashGaps
{
    /// <summary>A gap that a flow accounts for is that flow's exception, and is not among them.</summary>
    public static List<CashGap> In(
        CashRolls rolls,
        IReadOnlyList<FlowFinding> flows,
        ExceptionIds ids,
        Tolerances tolerances
    ) =>
        [
            .. from roll in rolls.All
            let isOfAFlow = flows.Any(flow => flow.CashRoll == roll)
            let outstanding = Carried(roll, ids) + (isOfAFlow || !rolls.Breaks(roll) ? 0 : roll.Gap)
            where !tolerances.IsRounding(outstanding * roll.Rate)
            select new CashGap(
                ids.Of(Topic.CashRoll, Party.Custodian, roll.Account.Code, roll.Currency.Code),
                roll,
                outstanding
            ),
        ];

    public static decimal Carried(CashRoll roll, ExceptionIds ids) =>
        ids.LastMonth(Topic.CashRoll, roll.Account.Code, roll.Currency.Code)?.Cash ?? 0;
}

[StoredAs("cash-does-not-roll", "account", "currency", "expected", "found")]
internal sealed record CashDoesNotRoll(AccountId Account, Currency Currency, decimal Expected, decimal Found) : Finding;
