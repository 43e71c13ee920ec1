using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Remarks;

/// <summary>
/// Gathers a month's remarks: what runs through a file, the caveats, then notes on the calculation, then on the files.
/// </summary>
internal static class MonthRemarks
{
    public static IReadOnlyList<Remark> Of(
        MonthFacts facts,
        YearMonth month,
        Delivery delivery,
        IReadOnlyList<Check> checks,
        IReadOnlyList<ExceptionItem> exceptions,
        MarketDataUsed marketData
    )
    {
        var onCalculation =
            from portfolio in facts.Fund.Portfolios
            from note in facts.Ours[portfolio].Working.Notes
            select new Remark(RemarkKind.Calculation, new About(portfolio.Name.Code, note));
        var onFiles = WrongFileSigns.Of(facts, month, delivery, checks).Concat(OnFiles(facts, delivery));

        // These come first, since they may be why everything else differs.
        var fileWide = facts.Values.Log.FileWide.Select(Remark.OnWholeFile);
        return
        [
            .. fileWide,
            .. Caveats.Of(facts, checks, marketData),
            .. ProofRemarks.Of(facts, delivery, exceptions),
            .. onCalculation,
            .. onFiles.Select(Remark.OnInput),
        ];
    }

    private static IEnumerable<Finding> OnFiles(MonthFacts facts, Delivery delivery)
    {
        var managers = delivery.From(Party.Manager);
        if (facts.Manager.Closing is null && (managers.Has(InputKind.Holdings) || managers.Has(InputKind.Values)))
        {
            yield return new ManagerHasNoClose(MonthEnds.Window);
        }

        foreach (var remark in delivery.Current.SelectMany(book => book.AllRemarks))
        {
            yield return remark;
        }
    }
}

[StoredAs("manager-has-no-close", "days")]
internal sealed record ManagerHasNoClose(int Days) : Finding;

// Only earlier versions made these two, and their ledgers have them.
[StoredAs("cash-kept-as-evidence", "files")]
internal sealed record CashKeptAsEvidence(IReadOnlyList<string> Files) : Finding;

[StoredAs("vendor-files-kept", "files")]
internal sealed record VendorFilesKept(IReadOnlyList<string> Files) : Finding;
