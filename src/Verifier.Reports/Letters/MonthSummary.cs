using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Reports.Letters.Templating;
using Verifier.Reports.Letters.Views;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Letters;

/// <summary>A month's verdict and assurance in the letter's built-in words, for a reader of either language.</summary>
/// <param name="Verdict">Empty if no return could be verified.</param>
/// <param name="Assurance">Empty for a month of a version that proved nothing.</param>
/// <param name="Limits">What else went unchecked, and what the figures assume.</param>
internal sealed record MonthSummary(
    IReadOnlyList<Paragraph> Verdict,
    IReadOnlyList<Paragraph> Assurance,
    IReadOnlyList<Paragraph> Limits
)
{
    public static MonthSummary Of(Findings findings, Language language)
    {
        var templates = new TemplateSet(language, new Dictionary<string, string>());
        var view = new MonthView(
            new Edition(findings, 0, default, "", ""),
            Correspondence.Plain with
            {
                Language = language,
            }
        );
        return new(
            Words("verdict", view.Lead),
            Words("assurance", view.Assurance),
            [
                .. view.AlsoUnchecked.SelectMany(gap => Words("unchecked", gap)),
                .. view.Caveats.SelectMany(caveat => Words("caveat", caveat)),
            ]
        );

        List<Paragraph> Words(string phrase, object? it) =>
            it is null ? [] : [.. templates.Blocks(phrase, view, it).OfType<Paragraph>()];
    }
}
