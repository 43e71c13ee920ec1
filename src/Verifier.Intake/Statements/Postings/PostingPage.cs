namespace Verifier.Intake.Statements.Postings;

/// <summary>One security's postings on a page, with its first and its final balance where the page has them.</summary>
internal sealed record Activity(
    int Line,
    string? SubAccount,
    string Security,
    decimal? Opening,
    decimal? Closing,
    IReadOnlyList<Posting> Postings
);

/// <summary>A page of a statement of transactions. <paramref name="Period"/> is as the sender wrote it.</summary>
internal sealed record PostingPage(int Line, string Account, string Period, string Statement, int Number, bool IsLast)
    : Page(Line, Statement, Number, IsLast)
{
    /// <summary>It tells only what is new since the last statement, so a period may have several.</summary>
    public required bool IsChangesOnly { get; init; }

    public required IReadOnlyList<Activity> Activities { get; init; }

    public override string Title =>
        $"the statement{(IsChangesOnly && Statement.Length > 0 ? $" {Statement}" : "")} "
        + $"of account {Account} for {Period}";

    private IEnumerable<Posting> Figures =>
        Activities.SelectMany(activity => activity.Postings).Select(posting => posting with { Line = 0 });

    public override bool HasTheRecordsOf(Page other) =>
        other is PostingPage page && Figures.SequenceEqual(page.Figures);
}
