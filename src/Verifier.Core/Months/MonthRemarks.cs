using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Months;

internal static class MonthRemarks
{
    public static IReadOnlyList<Remark> Of(MonthFacts facts, YearMonth month, Delivery delivery, IReadOnlyList<Check> checks) =>
    [
        .. Caveats.Of(facts, checks),
        .. facts.Fund.Portfolios.SelectMany(portfolio => facts.Ours[portfolio].Working.Notes.Select(note => new Remark(RemarkKind.Calculation, $"{portfolio.Name}: {note}"))),
        .. WrongFileSigns.Of(facts, month, delivery, checks).Concat(Inputs(facts, delivery)).Select(text => new Remark(RemarkKind.Input, text)),
    ];

    private static IEnumerable<string> Inputs(MonthFacts facts, Delivery delivery)
    {
        if (facts.Manager.Closing is null && delivery.From(Party.Manager).Current.Any(book => book.Source.Kind is InputKind.Holdings or InputKind.Values))
        {
            yield return $"The manager's files have no value in the month's last {MonthEnds.Window} days.";
        }

        if (delivery.Of(InputKind.Cash).Current is [_, ..] statements)
        {
            yield return $"The cash entries in {Say.List(statements.Select(book => book.File))} are kept as evidence. No control holds them against the books.";
        }

        foreach (var remark in delivery.Current.SelectMany(book => book.Remarks.Select(remark => $"{book.File}: {remark}")))
        {
            yield return remark;
        }
    }
}
