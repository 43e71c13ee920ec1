using System.Globalization;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Desk.Pages;

/// <summary>The fields of a decision, as they were typed. They are the workbook's shaded columns.</summary>
internal sealed record DecisionForm(
    string Decision,
    string Cause,
    string Amount,
    string Explanation,
    string Owner,
    string Nature,
    string Party
)
{
    public const int MostInALine = 200,
        MostInExplanation = 4_000;

    public static DecisionForm Of(ReviewNote? note) =>
        new(
            note?.Decision?.Code() ?? "",
            note?.Cause ?? "",
            Display.Plain(note?.Amount),
            note?.Explanation ?? "",
            note?.Owner ?? "",
            note?.Nature?.Code() ?? "",
            note?.Party?.Code() ?? ""
        );

    public static DecisionForm Of(Func<string, string> field)
    {
        // As a workbook's cell would hold it, or the note would come back from there as a new one.
        string Tidy(string name) =>
            string.Concat(
                    field(name)
                        .ReplaceLineEndings("\n")
                        .Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter)
                )
                .Trim();

        return new(
            Tidy("decision"),
            Tidy("cause"),
            Tidy("amount"),
            Tidy("explanation"),
            Tidy("owner"),
            Tidy("nature"),
            Tidy("party")
        );
    }

    /// <summary>
    /// None if a field holds what the form does not offer. Nothing that was typed is dropped or cut short.
    /// </summary>
    public ReviewNote? ToNote(string id)
    {
        // A browser sends a number with a point and no thousands marks, whatever its language.
        decimal? amount = decimal.TryParse(Amount, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
        var note = new ReviewNote(id, Codes.Parse<Decision>(Decision), Cause, amount, Explanation, Owner)
        {
            Nature = Codes.Parse<Nature>(Nature),
            Party = Codes.Parse<Blame>(Party),
        };
        (string Typed, object? Read)[] fields =
        [
            (Decision, note.Decision),
            (Amount, amount),
            (Nature, note.Nature),
            (Party, note.Party),
        ];
        var fits = Math.Max(Cause.Length, Owner.Length) <= MostInALine && Explanation.Length <= MostInExplanation;
        return fits && fields.All(one => one.Typed.Length == 0 || one.Read is not null) ? note : null;
    }
}
