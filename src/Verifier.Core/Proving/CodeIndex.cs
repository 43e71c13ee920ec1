using Verifier.Core.Aligning;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>A vendor's records by security. Its codes need not be of the custodian's scheme.</summary>
internal sealed class CodeIndex<TRecord>(IEnumerable<TRecord> records, Func<TRecord, SecurityId> securityOf)
{
    private readonly ILookup<string, TRecord> byCode = records.ToLookup(
        record => securityOf(record).Code,
        StringComparer.OrdinalIgnoreCase
    );
    private ILookup<string, string>? codesByNumber;

    public bool IsEmpty => byCode.Count == 0;

    /// <summary>Those under the code, another code that the file gives, or the CUSIP or SEDOL inside an ISIN.</summary>
    public IEnumerable<TRecord> Of(SecurityId security, IEnumerable<string> otherCodes)
    {
        if (IsEmpty || byCode.Contains(security.Code))
        {
            return byCode[security.Code];
        }

        List<string> codes = [security.Code, .. otherCodes];
        var known = codes.Find(byCode.Contains) ?? codes.Select(SameByNumber).FirstOrDefault(code => code is not null);
        return known is null ? [] : byCode[known];
    }

    private string? SameByNumber(string code)
    {
        codesByNumber ??= byCode.ToLookup(same => Isins.NationalNumberOf(same.Key) ?? "", same => same.Key);
        var candidates = Isins.NationalNumberOf(code) is { } number ? codesByNumber[number] : [];
        return candidates.Where(other => Isins.AreOneSecurity(code, other)).ToList() is [var only] ? only : null;
    }
}
