namespace Verifier.Intake.Statements;

/// <summary>
/// Puts pages together into whole statements. A missing page would pass for positions that were sold.
/// </summary>
internal static class Pagination
{
    public const string JoinPages = "Put all of the statement's pages in one file, or ask the sender for them.";
    public const string KeepOne = "Keep only the statement that holds.";

    public static IReadOnlyList<IReadOnlyList<T>> Statements<T>(IEnumerable<T> pages, StatementFaults faults)
        where T : Page => [.. pages.GroupBy(page => page.Title).Select(statement => Whole(statement, faults))];

    private static List<T> Whole<T>(IEnumerable<T> delivered, StatementFaults faults)
        where T : Page
    {
        var pages = new List<T>();
        foreach (var page in delivered.OrderBy(page => page.Number))
        {
            var before = pages.LastOrDefault();
            if (before?.Number == page.Number)
            {
                SkipCopy(before, page, faults);
                continue;
            }

            var next = (before?.Number ?? 0) + 1;
            if (before is not null && (before.IsLast || before.Statement != page.Statement))
            {
                faults.Add(
                    page.Line,
                    null,
                    $"Page {page.Number} does not belong to {page.Title} on line {before.Line}.",
                    KeepOne
                );
            }
            else if (next < page.Number)
            {
                var missing = next == page.Number - 1 ? $"Page {next} is" : $"Pages {next} to {page.Number - 1} are";
                faults.Add(page.Line, null, $"{missing} missing from {page.Title}.", JoinPages);
            }

            pages.Add(page);
        }

        if (pages[^1] is { IsLast: false } last)
        {
            faults.Add(
                last.Line,
                null,
                $"The last page is missing from {last.Title}: page {last.Number} says that more follow.",
                JoinPages
            );
        }

        return pages;
    }

    private static void SkipCopy(Page first, Page again, StatementFaults faults)
    {
        if (first.IsLast == again.IsLast && first.HasTheRecordsOf(again))
        {
            faults.Remark(
                $"The message on line {again.Line} repeats the one on line {first.Line}, and is counted once."
            );
        }
        else
        {
            faults.Add(
                again.Line,
                null,
                $"Page {again.Number} of {again.Title} is also on line {first.Line}, with other figures.",
                KeepOne
            );
        }
    }
}
