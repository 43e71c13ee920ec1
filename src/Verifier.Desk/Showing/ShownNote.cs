using Verifier.Core.Review;
using Verifier.Desk.Wording;

namespace Verifier.Desk.Showing;

/// <summary>A reviewer's note, as the fields that were filled in.</summary>
internal sealed class ShownNote(ReviewNote note, Words words)
{
    public IEnumerable<(string Name, string Value)> Fields =>
        new (string Name, string Value)[]
        {
            (words.Say("Decision", "Beslutning"), words.Of(note.Decision)),
            (words.Say("Cause", "Årsak"), note.Cause),
            (words.Say("Explanation", "Forklaring"), note.Explanation),
            (words.Say("Amount explained", "Forklart beløp"), words.Amount(note.Amount)),
            (words.Say("Owner", "Ansvarlig"), note.Owner),
            (words.Say("Overruled to", "Overprøvd til"), $"{words.Of(note.Nature)} {words.Of(note.Party)}".Trim()),
        }.Where(one => one.Value.Length > 0);
}
