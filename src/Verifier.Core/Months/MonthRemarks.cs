using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Months;

internal static class MonthRemarks
{
    public static IReadOnlyList<Remark> Of(MonthFacts facts, Delivery delivery, IReadOnlyList<Check> checks) =>
    [
        .. Caveats.Of(facts, checks),
        .. facts.Fund.Portfolios.SelectMany(portfolio => facts.Ours[portfolio].Working.Notes.Select(note => new Remark(RemarkKind.Calculation, $"{portfolio.Name}: {note}"))),
        .. Inputs(facts, delivery).Select(text => new Remark(RemarkKind.Input, text)),
    ];

    private static IEnumerable<string> Inputs(MonthFacts facts, Delivery delivery)
    {
        if (facts.Manager.Closing is null && delivery.From(Party.Manager).Current.Any(book => book.Source.Kind is InputKind.Holdings or InputKind.Values))
        {
            yield return $"The manager's files have no value in the month's last {MonthEnds.Window} days.";
        }

        foreach (var remark in delivery.Current.SelectMany(book => book.Remarks.Select(remark => $"{book.File}: {remark}")))
        {
            yield return remark;
        }
    }
}
