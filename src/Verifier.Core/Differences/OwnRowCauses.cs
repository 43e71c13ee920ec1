using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// With nothing of the manager's to match, a custodian's misvalued rows are the account's differences.
/// </summary>
internal static class OwnRowCauses
{
    public static IEnumerable<PositionDifference> In(
        PortfolioId portfolio,
        AccountId account,
        IEnumerable<Misvaluation> faults
    ) =>
        from security in faults.GroupBy(fault => fault.Row.Security)
        let rows = security.Select(fault => fault.Row).Distinct().ToList()
        let causes = security.GroupBy(fault => (fault.Cause, fault.Exception)).Select(AddUp)
        select new PositionDifference(portfolio, account, security.Key, rows[0].Name, rows, [], [.. causes]);

    private static PositionCause AddUp(IEnumerable<Misvaluation> same)
    {
        var first = same.First();
        return new(first.Cause, same.Sum(fault => fault.Error), Party.Custodian, first.Detail, first.Evidence)
        {
            Exception = first.Exception,
        };
    }
}
