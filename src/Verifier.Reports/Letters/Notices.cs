using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Reports.Letters.Templating;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Letters;

/// <summary>What readers must be told whatever the fund's own templates say.</summary>
internal sealed class Notices(Language language)
{
    private readonly SignOffWords words = new(language);

    public IReadOnlyList<Block> ToMinistry(IReadOnlyList<Block> blocks, Edition edition)
    {
        var findings = edition.Findings;
        var changes = edition.ToleranceChanges.Select(change => words.Of(change, findings.Currency.Code));
        string[] texts = [edition.NowAgrees ? words.NowAgrees(findings.Month) : "", string.Join(' ', changes)];
        var notices = texts.Where(text => text.Length > 0).Select(InBold);
        return AfterOpening(blocks, notices);
    }

    /// <summary>The templates say that a month differs or is incomplete, so only the other reasons are added.</summary>
    public IReadOnlyList<Block> ToOperations(IReadOnlyList<Block> blocks, IEnumerable<HoldReason> reasons) =>
        AfterOpening(blocks, words.BeyondTheStatus(reasons).Select(InBold));

    public MailText ChangedTerms(string fund, string user, IEnumerable<Change> changes)
    {
        var none = words.Say("not set", "ikke satt");
        string[] heads = [words.Say("Setting", "Innstilling"), words.Say("Before", "Før"), words.Say("Now", "Nå")];
        var rows = changes.Select(change => RowOf([change.What, change.Before, change.After], RowKind.Body));
        Block[] blocks =
        [
            new Paragraph(
                Role.Title,
                words.Say($"{fund}: the terms of sign-off have changed", $"{fund}: vilkårene for godkjenning er endret")
            ),
            new Paragraph(
                Role.Body,
                words.Say(
                    $"The user \"{user}\" ran Verifier with a fund file that has other settings than the last one.",
                    $"Brukeren «{user}» kjørte Verifier med en fondsfil som har andre innstillinger enn den forrige."
                )
            ),
            new Table([RowOf(heads, RowKind.Header), .. rows]),
            new Paragraph(
                Role.Body,
                words.Say(
                    "They apply to what is verified from now on. A revision that is waiting keeps the approvers and "
                        + "recipients that it was stored with. If you did not expect this, look into it.",
                    "De gjelder det som verifiseres fra nå av. En versjon som venter, beholder godkjennerne og "
                        + "mottakerne den ble lagret med. Undersøk saken hvis dette er uventet."
                )
            ),
        ];
        return MailText.Of(blocks, language.Code());

        Row RowOf(string[] texts, RowKind kind) =>
            new([.. texts.Select(text => new Cell(text.Length > 0 ? text : none))], kind);
    }

    private static Paragraph InBold(string text) => new(Role.Body, [new Run(text, IsBold: true)]);

    /// <summary>After the title and the paragraphs of plain text that follow it.</summary>
    private static List<Block> AfterOpening(IReadOnlyList<Block> blocks, IEnumerable<Block> notices)
    {
        var opening = blocks.TakeWhile(block => block is Paragraph { Role: Role.Title or Role.Body }).Count();
        return [.. blocks.Take(opening), .. notices, .. blocks.Skip(opening)];
    }
}
