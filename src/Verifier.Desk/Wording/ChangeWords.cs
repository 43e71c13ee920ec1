using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Reports.Wording;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Wording;

/// <summary>What changed between two revisions, with what an approver most needs to know first.</summary>
internal static class ChangeWords
{
    public static List<Change> Of(this Words words, RevisionChanges changes)
    {
        var settings = changes.Settings.Select(one => Labelled(words.Say("Setting", "Innstilling"), one));
        var files = changes.Files.Select(one => Labelled(words.Say("File", "Fil"), one));
        var figures = changes
            .Figures.OrderBy(change =>
                change.Item switch
                {
                    StatusItem => 0,
                    ConclusionItem => 1,
                    ListedException => 2,
                    _ => 3,
                }
            )
            .Select(change => new Change(
                words.NameOf(change.Item, changes),
                words.Of(change.Item, change.Before),
                words.Of(change.Item, change.After)
            ));
        return [.. settings, .. files, .. figures.Where(change => change.Before != change.After)];
    }

    private static Change Labelled(string kind, Change change) => change with { What = $"{kind} {change.What}" };

    private static string NameOf(this Words words, Item item, RevisionChanges changes) =>
        item switch
        {
            ConclusionItem it => $"{words.Say("Verdict", "Konklusjon")}: {it.Portfolio}",
            ListedException it => changes.Rows.TryGetValue(it.Id, out var row) ? words.TitleOf(row) : it.Id,
            ValueItem it => $"{words.Of(it.IsOpening ? Cause.OpeningValue : Cause.ClosingValue)}: {it.Portfolio}",
            ReturnItem it => words.NameOf(it),
            CheckItem it => $"{words.Say("Check", "Kontroll")} {it.Id}",
            _ => "Status",
        };

    private static string NameOf(this Words words, ReturnItem item)
    {
        var measure =
            item.Measure == Measure.Benchmark
                ? words.Say("Benchmark return", "Referanseavkastning")
                : words.Say("Return", "Avkastning");
        var period = item.Period switch
        {
            ReturnPeriod.Month => words.Say("month", "måned"),
            ReturnPeriod.Qtd => words.Say("quarter to date", "hittil i kvartalet"),
            _ => words.Say("year to date", "hittil i år"),
        };
        var basis = item.Basis == ReturnBasis.Basket ? words.Say(", in the basket", ", i valutakurven") : "";
        return $"{measure}: {item.Portfolio}, {period}{basis}";
    }

    private static string Of(this Words words, Item item, Outcome? outcome)
    {
        if (outcome is null)
        {
            return "";
        }

        var codes = outcome.Code.Split(' ');
        string[] parts = item switch
        {
            StatusItem => [words.Of(Codes.Parse<MonthStatus>(codes[0]))],
            ConclusionItem => [words.Of(Codes.Parse<Verdict>(codes[0])), words.Percent(outcome.Figure)],
            ReturnItem =>
            [
                words.Percent(outcome.Figure),
                outcome.IsProvisional ? words.Say("provisional", "foreløpig") : "",
            ],
            CheckItem it =>
            [
                words.Of(Codes.Parse<CheckStatus>(codes[0])),
                words.Amount(outcome.Figure) + (it.IsInBasisPoints && outcome.Figure is not null ? "\u00A0bp" : ""),
            ],
            ListedException =>
            [
                words.Of(Codes.Parse<Nature>(codes[0])),
                words.Of(Codes.Parse<Blame>(codes[^1])),
                words.Amount(outcome.Figure),
            ],
            _ => [words.Amount(outcome.Figure)],
        };
        return string.Join(" · ", parts.Where(part => part.Length > 0));
    }
}
