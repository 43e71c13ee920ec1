using Verifier.Core.Values;

namespace Verifier.Reports.Wording;

/// <summary>Findings that only hold others, or text.</summary>
internal static class GeneralWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<Several>(
            en: it => string.Join(' ', it.Parts.Select(English.Of)),
            nb: it => string.Join(' ', it.Parts.Select(Norwegian.Of))
        );
        words.Add<Verbatim>(en: it => it.Text, nb: it => it.Text);
        words.Add<About>(
            en: it => $"{it.Subject}: {English.Of(it.Detail)}",
            nb: it => $"{it.Subject}: {Norwegian.Of(it.Detail)}"
        );
    }
}
