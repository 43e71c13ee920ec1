using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Months;

/// <summary>Reconciles two holdings files, each as one portfolio, at the default tolerances.</summary>
internal static class HoldingsComparer
{
    public const string Subject = "total";

    public static Comparison Compare(FileBook ours, InputSummary ourFile, FileBook theirs, InputSummary theirFile, string currency, DifferenceListener listener)
    {
        var tolerances = new Tolerances();
        List<Remark> remarks = [.. new[] { ours, theirs }.SelectMany(book => book.Remarks.Select(remark => new Remark(RemarkKind.Input, $"{book.File}: {remark}")))];
        remarks.AddRange(WrongFileSigns.SameForBothParties([ourFile, theirFile]));
        var (our, their) = (Latest(ours, remarks), Latest(theirs, remarks));
        if (our is [var first, ..] && their is [var second, ..] && first.Date != second.Date && first.Date != HoldingTable.Undated && second.Date != HoldingTable.Undated)
        {
            remarks.Add(new Remark(RemarkKind.Input, $"The files are of different dates: {Say.Date(first.Date)} and {Say.Date(second.Date)}."));
        }

        var (ourAccounts, theirAccounts) = ByAccount(our, their, remarks);
        var names = ourAccounts.Keys.Union(theirAccounts.Keys).ToList();
        var (ourValue, theirValue) = (Value(our, ours.File), Value(their, theirs.File));
        var tally = new DifferenceTally(Subject, listener, new HashSet<(string, string)>());
        var accounts = new AccountDifferences(tally, names.ToHashSet(), [], ourValue.Gap is null && theirValue.Gap is null ? [] : names.ToHashSet());
        accounts.Match(names.Select(account => new AccountMatcher(Subject, account, new Clues(
            currency, tolerances, new Side(ourAccounts.GetValueOrDefault(account), null), new Side(theirAccounts.GetValueOrDefault(account), null)))));
        if (ourValue.Value - theirValue.Value - tally.Amount is { } left
            && ValueCauses.Unexplained(Subject, left, tolerances, " It is the sum of differences too small to list.", []) is { } remainder)
        {
            tally.Add([remainder]);
        }

        var comparable = accounts.QuantitiesOnly.Count == 0 || our.Concat(their).All(group => group.Rows.Any(row => group.Table[row].Quantity.HasValue));
        Check[] checks =
        [
            MarketValueControl.Check(Subject, ourValue, theirValue, tolerances, tally.Groups),
            comparable
                ? PositionControl.Check(Subject, accounts, theirValue.Value, tolerances)
                : throw new RefusalException(
                    $"{ours.File} and {theirs.File}", "One has quantities alone and the other values alone, so nothing can be compared.", "Ask for statements with a figure in common."),
        ];
        return new Comparison(currency, tolerances, checks, tally.Kept, new(tally.Count, tally.Groups), remarks, ourFile, theirFile);
    }

    private static List<HoldingGroup> Latest(FileBook book, List<Remark> remarks)
    {
        var dates = book.ValuationDates.Distinct().Order().ToList();
        if (dates.Count > 1)
        {
            remarks.Add(new Remark(RemarkKind.Input, $"{book.File} has {dates.Count} dates. Only the last, {Say.Date(dates[^1])}, is compared."));
        }

        return [.. book.Holdings.Groups.Where(group => group.Date == dates[^1])];
    }

    // Accounts take part in the match only if both files have them, and have one in common.
    private static (Dictionary<string, AccountHoldings>, Dictionary<string, AccountHoldings>) ByAccount(
        List<HoldingGroup> ours, List<HoldingGroup> theirs, List<Remark> remarks)
    {
        var (ourNames, theirNames) = (ours.Select(group => group.Account).ToList(), theirs.Select(group => group.Account).ToList());
        if (ourNames is not [""] && theirNames is not [""] && (ourNames.Intersect(theirNames).Any() || ourNames.Count == 0 || theirNames.Count == 0))
        {
            return (ours.ToDictionary(group => group.Account, group => new AccountHoldings([group])), theirs.ToDictionary(group => group.Account, group => new AccountHoldings([group])));
        }

        if (ourNames is [{ Length: > 0 }, ..] && theirNames is [{ Length: > 0 }, ..])
        {
            remarks.Add(new Remark(RemarkKind.Input, $"The files name different accounts: {Say.List(ourNames)} against {Say.List(theirNames)}. They are compared as one."));
        }

        var account = ourNames is [var only] ? only : "";
        Dictionary<string, AccountHoldings> AsOne(List<HoldingGroup> groups) => groups.Count == 0 ? [] : new() { [account] = new AccountHoldings(groups) };
        return (AsOne(ours), AsOne(theirs));
    }

    private static Figure Value(List<HoldingGroup> groups, string file) =>
        groups.Aggregate((decimal?)0, (sum, group) => sum + group.Value) is { } value ? value : new Gap(Lack.Holdings, $"{file} has quantities but no values");
}
