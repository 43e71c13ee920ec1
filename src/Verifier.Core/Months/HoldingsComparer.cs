using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Core.Months;

/// <summary>Reconciles two holdings files, each as one portfolio, at the default tolerances.</summary>
internal sealed class HoldingsComparer
{
    private static readonly PortfolioId Subject = new("total");

    private static readonly Tolerances Tolerances = new();

    private readonly List<Remark> remarks = [];
    private readonly AlignmentLog log = new();
    private readonly ExceptionIds ids = new(month: null, lastMonth: []);

    public static Comparison Compare(
        FileBook ours,
        InputSummary ourFile,
        FileBook theirs,
        InputSummary theirFile,
        Currency currency,
        DifferenceListener listener
    )
    {
        var comparer = new HoldingsComparer();
        comparer.remarks.AddRange(ours.AllRemarks.Concat(theirs.AllRemarks).Select(Remark.OnInput));
        comparer.remarks.AddRange(WrongFileSigns.SameForBothParties([ourFile, theirFile]));
        var tally = new DifferenceTally(Subject, listener, new HashSet<(AccountId, SecurityId)>());
        var checks = comparer.Compare(ours, theirs, currency, tally);
        var behind = new ExceptionChecks(checks, tally.Kept, Tolerances);
        var exceptions = tally
            .Exceptions.Items(comparer.ids)
            .Select(item => item with { Checks = [.. behind.Of(item, Subject, new HashSet<Control>(), () => 0)] });
        comparer.remarks.InsertRange(0, comparer.log.FileWide.Select(Remark.OnWholeFile));
        return new Comparison(
            currency,
            Tolerances,
            checks,
            tally.Kept,
            new(tally.Count, tally.Groups),
            comparer.remarks,
            ourFile,
            theirFile
        )
        {
            Exceptions = ExceptionItem.InOrder(exceptions),
            Alignments = comparer.log.Alignments,
        };
    }

    private static Figure ValueOf(List<HoldingGroup> groups, string file) =>
        groups.Aggregate((decimal?)0, (sum, group) => sum + group.Value) is { } value
            ? value
            : new Gap(MissingInput.Holdings, new FileGivesQuantitiesOnly(file));

    private static bool HasQuantities(HoldingGroup group) => group.Rows.Any(row => group.Table[row].Quantity.HasValue);

    private static Dictionary<AccountId, AccountHoldings> Apart(List<HoldingGroup> groups) =>
        groups.ToDictionary(group => group.Account, group => new AccountHoldings([group]));

    private static Dictionary<AccountId, AccountHoldings> AsOne(AccountId account, List<HoldingGroup> groups) =>
        groups.Count == 0 ? [] : new() { [account] = new AccountHoldings(groups) };

    private Check[] Compare(FileBook ourBook, FileBook theirBook, Currency currency, DifferenceTally tally)
    {
        var ours = OfLastDate(ourBook);
        var theirs = OfLastDate(theirBook);
        NoteDifferentDates(ours, theirs);
        var ourValue = ValueOf(ours, ourBook.File);
        var theirValue = ValueOf(theirs, theirBook.File);
        var areValued = ourValue.Gap is null && theirValue.Gap is null;
        if (!areValued && !ours.Concat(theirs).All(HasQuantities))
        {
            throw new RefusalException([Problem.In([ourBook.File, theirBook.File], new NoFigureInCommon())]);
        }

        var (ourAccounts, theirAccounts) = ByAccount(ours, theirs);
        var names = ourAccounts.Keys.Union(theirAccounts.Keys).ToHashSet();
        var accounts = new AccountDifferences(tally, names, [], QuantitiesOnly: areValued ? [] : names);
        var habits = new FileHabits(ours, theirs, currency, marketRate: _ => null, log);
        var terms = new MatchingTerms(new AligningTerms(currency, Tolerances, habits, log), ids);
        accounts.Match([
            .. from account in names
            let ourSide = new PartyHoldings(ourAccounts.GetValueOrDefault(account), before: null)
            let theirSide = new PartyHoldings(theirAccounts.GetValueOrDefault(account), before: null)
            select new AccountMatcher(
                Subject,
                account,
                new AccountEvidence(currency, Tolerances, ourSide, theirSide),
                terms
            ),
        ]);
        if (areValued && tally.Miscounted.Count > 0)
        {
            remarks.Add(
                Remark.OnInput(new SomeQuantitiesDiffer([.. tally.Miscounted.Select(position => position.Security)]))
            );
        }

        if (ourValue.Value - theirValue.Value - tally.Amount is { } left && !Tolerances.IsRounding(left))
        {
            tally.Add([Remainders.OfRounding(Subject, left)]);
        }

        return
        [
            MarketValueControl.Compare(Subject, ourValue, theirValue, Tolerances, tally.Groups),
            PositionControl.Compare(Subject, accounts, theirValue.Value, Tolerances),
        ];
    }

    private List<HoldingGroup> OfLastDate(FileBook book)
    {
        var dates = book.ValuationDates.Distinct().Order().ToList();
        if (dates.Count > 1)
        {
            remarks.Add(Remark.OnInput(new OnlyLastDateCompared(book.File, dates.Count, dates[^1])));
        }

        return [.. book.Holdings.Groups.Where(group => group.Date == dates[^1])];
    }

    private void NoteDifferentDates(List<HoldingGroup> ours, List<HoldingGroup> theirs)
    {
        var ourDate = ours.FirstOrDefault()?.Date ?? HoldingTable.Undated;
        var theirDate = theirs.FirstOrDefault()?.Date ?? HoldingTable.Undated;
        if (ourDate != theirDate && ourDate != HoldingTable.Undated && theirDate != HoldingTable.Undated)
        {
            remarks.Add(Remark.OnInput(new FilesOfDifferentDates(ourDate, theirDate)));
        }
    }

    // Accounts take part in the match only if both files have them, and have one in common.
    private (Dictionary<AccountId, AccountHoldings> Ours, Dictionary<AccountId, AccountHoldings> Theirs) ByAccount(
        List<HoldingGroup> ours,
        List<HoldingGroup> theirs
    )
    {
        var ourNames = ours.ConvertAll(group => group.Account);
        var theirNames = theirs.ConvertAll(group => group.Account);
        var bothHaveAccounts = ourNames is not [{ IsGiven: false }] && theirNames is not [{ IsGiven: false }];
        var canBePaired = ourNames.Intersect(theirNames).Any() || ours.Count == 0 || theirs.Count == 0;
        if (bothHaveAccounts && canBePaired)
        {
            return (Apart(ours), Apart(theirs));
        }

        if (ourNames is [{ IsGiven: true }, ..] && theirNames is [{ IsGiven: true }, ..])
        {
            remarks.Add(Remark.OnInput(new AccountsComparedAsOne(ourNames, theirNames)));
        }

        var account = ourNames is [var only] ? only : AccountId.None;
        return (AsOne(account, ours), AsOne(account, theirs));
    }
}

[StoredAs("file-gives-quantities-only", "file")]
internal sealed record FileGivesQuantitiesOnly(string File) : Finding;

[StoredAs("files-of-different-dates", "ours", "theirs")]
internal sealed record FilesOfDifferentDates(LocalDate Ours, LocalDate Theirs) : Finding;

[StoredAs("only-last-date-compared", "file", "dates", "last")]
internal sealed record OnlyLastDateCompared(string File, int Dates, LocalDate Last) : Finding;

[StoredAs("accounts-compared-as-one", "ours", "theirs")]
internal sealed record AccountsComparedAsOne(IReadOnlyList<AccountId> Ours, IReadOnlyList<AccountId> Theirs) : Finding;

internal sealed record NoFigureInCommon : Objection;

[StoredAs("some-quantities-differ", "largest")]
internal sealed record SomeQuantitiesDiffer(IReadOnlyList<SecurityId> Largest) : Finding;
