using Verifier.Core.Books;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Months;
using Verifier.Core.Remarks;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Kinds;

namespace Verifier.Workflow.Inputs;

/// <summary>A month's files once read, as a run and an audit alike hand them to the core.</summary>
internal sealed class MonthFiles
{
    private readonly YearMonth month;
    private readonly Overlaps overlaps;

    public MonthFiles(
        BookLoader loader,
        YearMonth month,
        IReadOnlyList<WantedFile> current,
        IReadOnlyList<WantedFile> opening
    )
    {
        (this.month, overlaps) = (month, OverlapsIn(current, month));
        var loaded = loader.Load([.. current, .. opening]);
        Current = [.. loaded.Take(current.Count).Distinct()];
        Opening = [.. loaded.Skip(current.Count).Distinct()];
        var problems = Current.Select(file => WrongMonth(file.Book)).OfType<Problem>().ToList();
        if (problems.Count > 0)
        {
            throw new RefusalException(problems);
        }

        var earlier = OverlapsIn(opening, month.PlusMonths(-1)).Once(Opening.Select(file => file.Book));
        var own = overlaps.Once(Current.Select(file => file.Book));
        Delivery = Conversion.ToBase(loader.Fund, month, new Delivery(own, earlier));
    }

    public IReadOnlyList<LoadedFile> Current { get; }

    public IReadOnlyList<LoadedFile> Opening { get; }

    public Delivery Delivery { get; }

    public Verification Verify(Fund fund, CarryForward? carryForward, DifferenceListener listener)
    {
        var verification = MonthVerifier.Verify(fund, month, Delivery, carryForward, listener);
        List<InputSummary> summaries =
        [
            .. Current.Select(file => Summary(file, isOpening: false)),
            .. Opening
                .Where(file => Current.All(other => other.Input != file.Input))
                .Select(file => Summary(file, isOpening: true)),
        ];
        List<Remark> remarks =
        [
            .. verification.Findings.Remarks,
            .. WrongFileSigns.SameForBothParties(summaries),
            .. overlaps.Remarks.Select(Remark.OnInput),
        ];
        return verification with { Findings = verification.Findings with { Inputs = summaries, Remarks = remarks } };
    }

    // Files that are in the ledger have been accepted once, and nobody can mend them there.
    private static Overlaps OverlapsIn(IReadOnlyList<WantedFile> files, YearMonth month) =>
        new(files.Any(file => file.StoredHash is null) ? month : null);

    private static InputSummary Summary(LoadedFile file, bool isOpening) =>
        new(file.Input.Path, file.Input.Source, isOpening, file.Input.Hash, file.Book.Count, file.Book.Total);

    private Problem? WrongMonth(FileBook book)
    {
        if (book.Source.IsHistory || book.Count == 0 || book.Facts is not null)
        {
            return null;
        }

        var months = book.Months.Order().ToList();
        // A quiet month's list of movements may repeat older ones and nothing else, and rates may stop short of the
        // month's end.
        var mayBeOlder = InputKinds.Of(book.Source.Kind).MayHoldOnlyOlderRows;
        var isWrong = mayBeOlder ? months[0] > month || months[^1] < month.PlusMonths(-11) : !months.Contains(month);
        return isWrong
            ? new Problem(
                book.File,
                null,
                null,
                $"The file is for {Display.List(months.Select(Display.Month), most: 3)}, "
                    + $"not for {Display.Month(month)}.",
                $"Put it with its own month, and ask {book.Source.Provider} for the right one."
            )
            : null;
    }
}
