using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Core.Queries;

/// <summary>Which provider stands behind a file, an account or a side.</summary>
internal sealed class Providers
{
    private readonly IReadOnlyList<InputSummary> inputs;
    private readonly Dictionary<AccountId, string> custodians = [];

    public Providers(Findings findings)
    {
        inputs = findings.Inputs;
        foreach (var position in findings.Positions.Where(position => position.Ours.Count > 0))
        {
            custodians.TryAdd(position.Account, position.Ours[0].Provider);
        }

        var accountFlows = findings.Portfolios.SelectMany(month => month.Flows).Where(flow => !flow.Holder.IsPortfolio);
        foreach (var flow in accountFlows)
        {
            custodians.TryAdd(new AccountId(flow.Holder.Name), flow.Provider);
        }
    }

    public string? CustodianOf(AccountId account) => custodians.GetValueOrDefault(account);

    public string? Of(Origin origin) => inputs.FirstOrDefault(input => input.File == origin.File)?.Source.Provider;

    /// <summary>
    /// None where several could be meant: a question to the wrong one would tell it of another's account.
    /// </summary>
    public string? Sole(Party party, params InputKind[] kinds)
    {
        var sources = inputs
            .Select(input => input.Source)
            .Where(source => source.Party == party && kinds.Contains(source.Kind));
        var names = sources.Select(source => source.Provider).Distinct().ToList();
        return names.Count == 1 ? names[0] : null;
    }

    public string? SoleValuer(Party party) => Sole(party, InputKind.Holdings, InputKind.Values);
}
