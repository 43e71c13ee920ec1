using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>
/// The codes of the securities that an account held at either end of the month. A custodian may hold one security under
/// several, as when a part is lent, and list its transactions under yet another. One of them then stands for all.
/// </summary>
internal sealed class HeldCodes
{
    private readonly ILookup<SecurityId, SecurityId> byLead;
    private readonly Dictionary<SecurityId, SecurityId> leads = [];
    private readonly CodeIndex<SecurityId> index;

    public HeldCodes(PartyHoldings side)
    {
        var renamed = side.CodesChanged()
            .ToDictionary(change => change.Ours.Security, change => change.Theirs.Security);
        var codes = SecuritiesIn(side.Now, side.Index).Union(SecuritiesIn(side.Before, side.LastMonthsIndex));
        foreach (var parts in codes.GroupBy(code => Isins.WholeOf(renamed.GetValueOrDefault(code, code))))
        {
            var lead = parts.OrderBy(renamed.ContainsKey).ThenBy(code => Isins.IsInside(code.Code)).First();
            parts.ToList().ForEach(code => leads[code] = lead);
        }

        byLead = leads.ToLookup(code => code.Value, code => code.Key);
        index = new(Leads, lead => lead);
    }

    /// <summary>One code for each security.</summary>
    public IEnumerable<SecurityId> Leads => byLead.Select(parts => parts.Key);

    /// <summary>The code that stands for the security, or the code itself if nothing was held under it.</summary>
    public SecurityId LeadOf(SecurityId code) =>
        leads.GetValueOrDefault(code) ?? index.Of(code, []).FirstOrDefault() ?? code;

    /// <summary>The codes that it stands for, or itself if nothing was held under it.</summary>
    public IEnumerable<SecurityId> PartsOf(SecurityId lead) => byLead[lead].DefaultIfEmpty(lead);

    // A dividend that is due may have its security's code inside its own, and so may an option.
    private static IEnumerable<SecurityId> SecuritiesIn(AccountHoldings? held, PositionIndex index) =>
        from symbol in index.Securities
        let code = held!.Symbols[symbol]
        let assetClass = index.AssetClassOf(symbol)
        where assetClass != AssetClasses.Derivative && !AssetClasses.IsMoney(assetClass, code)
        select new SecurityId(code);
}
