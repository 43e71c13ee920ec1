using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;

namespace Verifier.Core.Conclusions;

/// <summary>Finds the providers behind an exception where it has no row of theirs to show them.</summary>
internal sealed class ExceptionProviders(MonthFacts facts)
{
    public ExceptionItem Complete(ExceptionItem item) =>
        !item.Nature.IsReal() || (item.Custodians.Count > 0 && item.Managers.Count > 0)
            ? item
            : item with
            {
                Custodians = item.Custodians.Count > 0 ? item.Custodians : CustodiansOf(item),
                Managers = item.Managers.Count > 0 ? item.Managers : ManagersOf(item),
            };

    private static List<string> Distinct(IEnumerable<string> names) =>
        [.. names.Where(name => name.Length > 0).Distinct().Order(StringComparer.Ordinal)];

    // A question to the wrong custodian would tell it of another's account.
    private List<string> CustodiansOf(ExceptionItem item)
    {
        var books = facts.Custodians;
        var family = facts.Fund.Family(facts.Fund.Portfolio(item.Portfolio)).ToList();
        IEnumerable<Holder> holders = item.Account.IsGiven
            ? [Holder.Account(item.Account)]
            :
            [
                .. family.SelectMany(member => member.Accounts).Select(Holder.Account),
                .. family.Select(member => Holder.Portfolio(member.Name)),
            ];
        var known = Distinct(
            holders.SelectMany(holder => new[] { books.Closing.ProviderOf(holder), books.Opening.ProviderOf(holder) })
        );
        var all = Distinct(books.Closing.ProviderDates.Select(one => one.Provider));
        return known.Count > 0 || all.Count > 1 ? known : all;
    }

    private List<string> ManagersOf(ExceptionItem item)
    {
        var ofTheAccount = item.Account.IsGiven
            ? facts.Manager.Closing?.ProviderOf(Holder.Account(item.Account))
            : null;
        InputKind[] kinds =
            item.Date is not null ? [InputKind.Flows, InputKind.Transfers]
            : ExceptionIds.TopicOf(item.Id) == Topic.Return ? [InputKind.Returns]
            : [InputKind.Holdings, InputKind.Values];
        var senders = Distinct(
            facts.Manager.Sources.Where(source => kinds.Contains(source.Kind)).Select(source => source.Provider)
        );
        return ofTheAccount is { Length: > 0 } ? [ofTheAccount]
            : senders.Count > 0 ? senders
            : Distinct(facts.Manager.Sources.Select(source => source.Provider));
    }
}
