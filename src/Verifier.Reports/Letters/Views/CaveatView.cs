using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Letters.Views;

/// <summary>All caveats of one kind. The dates and the words are the first one's.</summary>
/// <param name="Kind">Which.</param>
/// <param name="Text">In English, as the result files give it.</param>
/// <param name="Words">The same in the letter's language.</param>
/// <param name="From">The earlier date that it names.</param>
/// <param name="To">The later one.</param>
/// <param name="Subjects">The names that they are about.</param>
internal sealed record CaveatView(
    RemarkKind Kind,
    string Text,
    string Words,
    LocalDate? From,
    LocalDate? To,
    IReadOnlyList<string> Subjects
)
{
    public static List<CaveatView> Of(IEnumerable<Remark> remarks, Language language)
    {
        var byKind = remarks.Where(remark => remark.IsCaveat).GroupBy(remark => remark.Kind);
        return [.. byKind.Select(same => OfOneKind([.. same], language))];
    }

    private static CaveatView OfOneKind(List<Remark> remarks, Language language)
    {
        var first = remarks[0];
        return new CaveatView(
            first.Kind,
            English.Of(first.Detail),
            Phrasebook.In(language, first.Detail),
            first.From,
            first.To,
            [.. remarks.SelectMany(remark => remark.Subjects)]
        );
    }
}
