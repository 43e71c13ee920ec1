using NodaTime.Text;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Wording;
using Verifier.Workflow.History;
using Verifier.Workflow.Status;

namespace Verifier.Desk.Wording;

/// <summary>
/// The desk's words and figures in one language. A page gives both languages side by side, so neither can be forgotten.
/// </summary>
internal sealed class Words(Language language)
{
    private static readonly ZonedDateTimePattern Clock = ZonedDateTimePattern.CreateWithInvariantCulture(
        "uuuu-MM-dd HH:mm x",
        null
    );

    private readonly Notation notation = new(language);

    public Language Language => language;

    public SignOffWords SignOff { get; } = new(language);

    public static string Time(Instant instant, DateTimeZone zone) => Clock.Format(instant.InZone(zone));

    public string Say(string english, string norwegian) => SignOff.Say(english, norwegian);

    public string Of<T>(T choice)
        where T : struct, Enum => ChoiceNames.Of(choice, language);

    public string Of<T>(T? choice)
        where T : struct, Enum => choice is { } known ? Of(known) : "";

    public string Of(Finding? finding) => Phrasebook.In(language, finding);

    public string Of(Stage stage) =>
        stage switch
        {
            Stage.AwaitingReview => Say("Awaiting review", "Til gjennomgang"),
            Stage.AwaitingApproval => Say("Awaiting approval", "Til godkjenning"),
            _ => Say("Released", "Frigitt"),
        };

    public string Month(YearMonth month) => Labels.Capital(notation.Month(month));

    public string Date(LocalDate date) => notation.Date(date);

    public string Number(decimal? value) => value is { } known ? notation.Number(known) : "";

    public string Amount(decimal? value) => value is { } known ? notation.Fixed(known, 2) : "";

    public string Signed(decimal? value) => (Rounding.To(value ?? 0, 2) > 0 ? "+" : "") + Amount(value);

    /// <summary>To a hundredth of a basis point.</summary>
    public string Percent(decimal? pct) => pct is { } known ? notation.Fixed(known, 4) + Say("%", "\u00A0%") : "–";

    public string List(IEnumerable<string> items) => notation.List([.. items], most: 6);

    public string Count(int count, (string One, string Many) english, (string One, string Many) norwegian) =>
        $"{Number(count)} {(count == 1 ? Say(english.One, norwegian.One) : Say(english.Many, norwegian.Many))}";

    public string Revision(int number) => Say($"Revision {number}", $"Versjon {number}");

    public string Age(TrackedBreak? tracked) =>
        tracked is { AgeMonths: > 0 }
            ? Count(tracked.AgeMonths, ("month", "months"), ("måned", "måneder"))
            : Of(BreakState.New);

    public string CauseOf(ReviewRow row) => row.Item is { } item ? Of(item.Cause) : Of(row.Check!.Control);

    /// <summary>What the row is about: a security, an account, a day or a portfolio.</summary>
    public string SubjectOf(ReviewRow row) =>
        row.Item switch
        {
            null => row.Check!.Subject
                + (row.Check.Basis == ReturnBasis.Basket ? Say(", in the basket", ", i valutakurven") : ""),
            { Cause: Cause.MissingAccount or Cause.DerivativeValue or Cause.Expense, Account.IsGiven: true } item =>
                Say($"Account {item.Account}", $"Konto {item.Account}"),
            { Count: > 1 } item when item.Date is not null || item.Cause == Cause.FlowDate => Say(
                $"{Number(item.Count)} flows",
                $"{Number(item.Count)} overføringer"
            ),
            { Count: > 1 } item => Say($"{Number(item.Count)} positions", $"{Number(item.Count)} beholdninger"),
            { Name.Length: > 0 } item => item.Name,
            { Security.IsGiven: true } item => item.Security.Code,
            { Date: { } date } => Date(date),
            var item => item.Portfolio.Code,
        };

    public string TitleOf(ReviewRow row) => $"{CauseOf(row)}: {SubjectOf(row)}";

    public string KindOf(ReviewRow row) => row.Item is { } item ? Of(item.Nature) : Of(row.Check!.Status);

    public string SizeOf(ReviewRow row, decimal? size) =>
        Amount(size) + (size is not null && row.Check is { IsInBasisPoints: true } ? "\u00A0bp" : "");

    public string WhoMayApprove(ApprovalRule rule)
    {
        if (rule.Free.Count > 0)
        {
            return string.Join(Say(" or ", " eller "), rule.Free);
        }

        return rule.Barred.Count == 0
            ? Say("any approver", "en godkjenner")
            : Say($"an approver other than {List(rule.Barred)}", $"en annen godkjenner enn {List(rule.Barred)}");
    }

    public string Document(string name) =>
        name switch
        {
            Documents.Letter => Say("Letter", "Brev"),
            Documents.Report => Say("Report", "Rapport"),
            Documents.Workbook => Say("Workbook", "Arbeidsbok"),
            Documents.Differences => Say("Differences", "Differanser"),
            _ => Say("Annual report", "Årsrapport"),
        } + $" ({Path.GetExtension(name)[1..].ToUpperInvariant()})";

    public string Tally(IReadOnlyList<Check> checks)
    {
        var counts = ShownOrder.Statuses.Select(status =>
            (Status: status, Count: checks.Count(check => check.Status == status))
        );
        return string.Join(
            " · ",
            counts.Where(one => one.Count > 0).Select(one => $"{Of(one.Status)} {Number(one.Count)}")
        );
    }
}
