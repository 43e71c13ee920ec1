using Verifier.Core.Controls;
using Verifier.Core.Exceptions;

namespace Verifier.Reports.Letters.Views;

/// <summary>All faults of one kind. The figures are the first one's.</summary>
internal sealed record FaultView(
    FaultKind Kind,
    int Count,
    IReadOnlyList<string> Accounts,
    string Security,
    decimal? Found,
    decimal? Expected
)
{
    /// <summary>A check keeps only its largest faults.</summary>
    public bool MayBeMore => Count >= Check.MostFaults;

    public static List<FaultView> Of(IEnumerable<Fault> faults)
    {
        var distinct = faults.DistinctBy(fault => (fault.Kind, fault.Name, fault.Security));
        return [.. distinct.GroupBy(fault => fault.Kind).Select(same => OfOneKind([.. same]))];
    }

    private static FaultView OfOneKind(List<Fault> faults)
    {
        var first = faults[0];
        var accounts = faults.Select(fault => fault.Name).Distinct().ToList();
        return new FaultView(first.Kind, faults.Count, accounts, first.Security.Code, first.Found, first.Expected);
    }
}
