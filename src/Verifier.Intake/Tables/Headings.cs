using Verifier.Intake.Cells;
using Verifier.Intake.Layouts;

namespace Verifier.Intake.Tables;

/// <summary>Finds the headings that a layout names.</summary>
internal static class Headings
{
    /// <summary>The cells of a line, up to its last that is filled.</summary>
    public static IReadOnlyList<Heading> Of(IReadOnlyList<string> cells) =>
        [.. cells.Take(cells.ToList().FindLastIndex(cell => cell.Length > 0) + 1).Select(Heading.Of)];

    /// <summary>By its text, whatever the case and spacing; by a pattern; or as #3 by its place.</summary>
    public static Heading? Named(this IReadOnlyList<Heading> headings, string name)
    {
        bool IsNumbered(Heading heading) => name is ['#', ..] && $"#{heading.Index + 1}" == name;
        if (headings.FirstOrDefault(heading => heading.Text == name || IsNumbered(heading)) is { } exact)
        {
            return exact;
        }

        if (Patterns.IsPattern(name))
        {
            return headings.FirstOrDefault(heading => heading.Text.Length > 0 && Patterns.Matches(name, heading.Text));
        }

        var key = Words.Key(name);
        if (key.Length == 0 || name[0] == '#')
        {
            return null;
        }

        return headings.FirstOrDefault(heading => heading.Key == key)
            ?? headings.FirstOrDefault(heading => heading.LatinKey == key);
    }

    public static bool AreOf(this IReadOnlyList<Heading> headings, Layout layout) =>
        layout.RecognisedBy.Any(all => all.All(name => headings.Named(name) is not null));

    /// <summary>Whether a layout says what the column means, or that it means nothing.</summary>
    public static bool IsAccountedFor(this IReadOnlyList<Heading> headings, Heading heading, Layout layout) =>
        layout.DecidingHeadings.Any(name => headings.Named(name) == heading)
        || layout.Ignored.Any(name => Patterns.Matches(name, heading.Text) || headings.Named(name) == heading);
}
