using Verifier.Formatting;

namespace Verifier.Intake.Statements.Postings;

/// <summary>
/// Turns the pages of a file, of either standard, into transactions that lead from each opening balance to the closing
/// one.
/// </summary>
internal static class PostingRows
{
    public static StatementContent From(IReadOnlyList<PostingPage> pages, StatementFaults faults)
    {
        faults.RefuseIfAny();
        var statements = Pagination.Statements(pages, faults);
        faults.RefuseIfAny();
        var content = new StatementContent(faults);
        var earlier = new Dictionary<Posting, int>();
        foreach (var statement in statements)
        {
            var securities = statement
                .SelectMany(page => page.Activities)
                .GroupBy(activity => (Account: activity.SubAccount ?? statement[0].Account, activity.Security));
            var postings = securities.SelectMany(same =>
                Proved([.. same], faults).Select(posting => posting with { Account = same.Key.Account })
            );
            content.Postings.AddRange(WithoutRepeats([.. postings], earlier, statement[0], faults));
        }

        faults.RefuseIfAny();
        if (content.Postings.Exists(posting => posting.Traded is null))
        {
            faults.Remark("Where a posting has no trade date, the day on which it settled stands for that.");
        }

        return content;
    }

    /// <summary>A transaction's type in the words that the other sources use, from the standards' codes.</summary>
    public static string TypeOf(string? settlement, string? corporateEvent, bool isReceipt, bool isFree) =>
        (settlement, corporateEvent) switch
        {
            (_, "SPLF" or "SPLR") => "split",
            (_, "MRGR") => "merger",
            (_, "SOFF") => "spin-off",
            (_, "REDM") => "maturity",
            (_, "PRED") => "paydown",
            (_, not null) => $"corporate action {corporateEvent}",
            _ when isFree => isReceipt ? "receive free" : "deliver free",
            (null or "TRAD" or "SUBS" or "REDM", _) => isReceipt ? "buy" : "sell",
            _ => $"{(isReceipt ? "receive" : "deliver")} {settlement}",
        };

    // Senders differ on whether a reversal shows its own direction or that of what it undoes.
    private static List<Posting> Proved(List<Activity> activities, StatementFaults faults)
    {
        List<Posting> stated = [.. activities.SelectMany(activity => activity.Postings)];
        var turned = stated.ConvertAll(posting => posting.IsReversal ? Turned(posting) : posting);
        var first = activities[0];
        var opening = activities.Find(activity => activity.Opening is not null)?.Opening;
        if (activities.FindLast(activity => activity.Closing is not null)?.Closing - opening is { } change)
        {
            var proved = new[] { stated, turned }.FirstOrDefault(postings =>
                postings.Sum(posting => posting.Quantity) == change
            );
            if (proved is null)
            {
                faults.Add(
                    first.Line,
                    null,
                    $"The balance of {first.Security} changes by {Display.Number(change)}, "
                        + $"but its postings add up to {Display.Number(stated.Sum(posting => posting.Quantity))}."
                );
            }

            return proved ?? [];
        }

        var originals = stated.Where(posting => !posting.IsReversal).ToLookup(posting => posting.Quantity);
        return stated.ConvertAll(posting =>
            posting.IsReversal ? AgainstItsOriginal(posting, originals, faults) : posting
        );
    }

    private static Posting AgainstItsOriginal(
        Posting reversal,
        ILookup<decimal, Posting> originals,
        StatementFaults faults
    )
    {
        var alike = originals[reversal.Quantity].Concat(originals[-reversal.Quantity]).ToList();
        var sameReference = alike.FindAll(posting => posting.Reference == reversal.Reference);
        var candidates = sameReference.Count > 0 ? sameReference : alike;
        if (candidates.Select(posting => posting.Quantity).Distinct().ToList() is [var undone])
        {
            return undone == reversal.Quantity ? Turned(reversal) : reversal;
        }

        faults.Remark(
            $"The reversal on line {reversal.Line} is taken in the direction that it states. "
                + "No balance or original posting proves that."
        );
        return reversal;
    }

    private static Posting Turned(Posting posting) =>
        posting with
        {
            Quantity = -posting.Quantity,
            Cash = posting.Cash is { } cash ? cash with { Amount = -cash.Amount } : null,
        };

    // A month's statement repeats those of its days.
    private static List<Posting> WithoutRepeats(
        List<Posting> postings,
        Dictionary<Posting, int> earlier,
        PostingPage page,
        StatementFaults faults
    )
    {
        var seen = new Dictionary<Posting, int>();
        var fresh = new List<Posting>();
        foreach (var posting in postings)
        {
            var figures = posting with { Line = 0 };
            var times = seen[figures] = seen.GetValueOrDefault(figures) + 1;
            if (times > earlier.GetValueOrDefault(figures) || (page.IsChangesOnly && posting.Reference.Length == 0))
            {
                earlier[figures] = times;
                fresh.Add(posting);
            }
        }

        if (fresh.Count < postings.Count)
        {
            faults.Remark(
                $"An earlier statement has {Display.Count(postings.Count - fresh.Count, "posting")} "
                    + $"of {page.Title} too. Each is counted once."
            );
        }

        return fresh;
    }
}
