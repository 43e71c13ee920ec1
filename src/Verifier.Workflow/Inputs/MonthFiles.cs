using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Months;
using Verifier.Core.Results;

namespace Verifier.Workflow.Inputs;

/// <summary>A month's files once read, as a run and an audit alike hand them to the core.</summary>
internal sealed class MonthFiles
{
    private readonly YearMonth month;
    private readonly List<Remark> remarks = [];

    public MonthFiles(BookLoader loader, YearMonth month, IReadOnlyList<WantedFile> current, IReadOnlyList<WantedFile> opening)
    {
        this.month = month;
        var loaded = loader.Load([.. current, .. opening]);
        (Current, Opening) = ([.. loaded.Take(current.Count).Distinct()], [.. loaded.Skip(current.Count).Distinct()]);
        if (Current.Select(file => WrongMonth(file.Book)).OfType<Problem>().ToList() is [_, ..] problems)
        {
            throw new RefusalException(problems);
        }

        Delivery = new Delivery(Once(Current, remarks), Once(Opening, []));
    }

    public IReadOnlyList<LoadedFile> Current { get; }

    public IReadOnlyList<LoadedFile> Opening { get; }

    public Delivery Delivery { get; }

    public Verification Verify(Fund fund, Carry? carry, DifferenceListener listener)
    {
        var verification = MonthVerifier.Verify(fund, month, Delivery, carry, listener);
        var summaries = Current.Select(file => Summary(file, isOpening: false))
            .Concat(Opening.Where(file => Current.All(other => other.Input != file.Input)).Select(file => Summary(file, isOpening: true)));
        return verification with { Findings = verification.Findings with { Inputs = [.. summaries], Remarks = [.. verification.Findings.Remarks, .. remarks] } };
    }

    private static InputSummary Summary(LoadedFile file, bool isOpening) =>
        new(file.Input.Path, file.Input.Source, isOpening, file.Input.Hash, file.Book.Count, file.Book.Total);

    /// <summary>A file that two patterns match, or that came twice under two names or in two formats, counts once.</summary>
    private static List<FileBook> Once(IReadOnlyList<LoadedFile> files, List<Remark> remarks)
    {
        var kept = new List<FileBook>();
        foreach (var book in files.Select(file => file.Book))
        {
            var twin = book.Count == 0 ? null : kept.FirstOrDefault(other =>
                (other.Source.Party, other.Source.Kind, other.Count, other.Total) == (book.Source.Party, book.Source.Kind, book.Count, book.Total)
                && !MayBeOtherMoney(book, other) && Fingerprint.OfAmounts(other) is { } print && print == Fingerprint.OfAmounts(book));
            if (twin is null)
            {
                kept.Add(book);
            }
            else if (twin.File != book.File)
            {
                remarks.Add(new Remark(RemarkKind.Input, $"{book.File} has the same records as {twin.File}, so it is counted once."));
            }
        }

        return kept;
    }

    // Two custodians can each book half of a transfer on the portfolio.
    private static bool MayBeOtherMoney(FileBook one, FileBook other) =>
        one.Source is { Party: Party.Custodian, Kind: InputKind.Flows } && one.Source.Provider != other.Source.Provider && one.File != other.File
        && one.Flows.All(flow => flow.Holder.IsPortfolio);

    private Problem? WrongMonth(FileBook book)
    {
        if (book.Source.IsHistory || book.Count == 0 || book.Facts is not null)
        {
            return null;
        }

        var months = book.Months.Order().ToList();
        // A quiet month's list of movements may repeat older ones and nothing else, and rates may stop short of the month's end.
        var mayBeOlder = book.Source.Kind is InputKind.Flows or InputKind.Transfers or InputKind.Transactions;
        var isWrong = mayBeOlder ? months[0] > month || months[^1] < month.PlusMonths(-11) : !months.Contains(month);
        return isWrong
            ? new Problem(
                book.File, null, null, $"The file is for {Say.List(months.Select(Say.Month), most: 3)}, not for {Say.Month(month)}.",
                $"Put it with its own month, and ask {book.Source.Provider} for the right one.")
            : null;
    }
}
