using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Queries;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Reports.Letters.Templating;
using Verifier.Reports.Letters.Views;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Letters;

/// <summary>A letter, and the blocks that it was set from.</summary>
internal sealed record Letter(byte[] Pdf, IReadOnlyList<Block> Blocks);

/// <summary>The month's letter and mail, in the fund's language and from its own templates where it has any.</summary>
internal sealed class Letters(Correspondence correspondence, IReadOnlyDictionary<string, string> ownTemplates)
{
    // A fund that has worded one of these itself keeps the section that they are written for.
    private static readonly string[] OfThePortfolioSection = ["portfolio", "cause", "transfer", "gap"];

    private const int MostPages = 2;

    private readonly TemplateSet templates = new(correspondence.Language, ownTemplates);
    private readonly Notices notices = new(correspondence.Language);

    public static IReadOnlyDictionary<string, string> BuiltInTemplates => TemplateSet.BuiltIn;

    public Letter Write(Edition edition)
    {
        var view = new MonthView(edition, correspondence)
        {
            TellsEachPortfolio = OfThePortfolioSection.Any(name =>
                ownTemplates.ContainsKey($"{name}.{correspondence.Language.Code()}.liquid")
            ),
        };
        var names = new LegibleNames(edition.Findings);
        while (true)
        {
            var body = notices.ToMinistry(templates.Blocks("letter", view), edition);
            var (letter, pages) = Typeset(edition, [.. body.Select(names.In)]);
            if (pages <= MostPages || view.Room == 1)
            {
                return letter;
            }

            view.Room = view.Room * 2 / 3;
        }
    }

    public MailText ToMinistry(Edition edition)
    {
        var blocks = templates.Blocks("ministry", new MonthView(edition, correspondence));
        return MailText.Of(notices.ToMinistry(blocks, edition), correspondence.Language.Code());
    }

    /// <summary>The month waits if there is a reason to hold it.</summary>
    public MailText ToOperations(Edition edition, IReadOnlyList<HoldReason> reasons)
    {
        var view = new MonthView(edition, correspondence) { Waits = reasons.Count > 0 };
        var blocks = notices.ToOperations(templates.Blocks("operations", view), reasons);
        return MailText.Of(blocks, correspondence.Language.Code());
    }

    /// <summary>One for each provider whose figures are in question, with its own rows and nobody else's.</summary>
    public IReadOnlyList<(string Provider, MailText Text)> Queries(
        Findings findings,
        IReadOnlyList<ExceptionItem> exceptions,
        bool hasNewBreaks
    )
    {
        var views = QuerySorter
            .Of(findings, exceptions, hasNewBreaks)
            .Select(query => new QueryView(findings, query, correspondence));
        return [.. views.Select(view => (view.Provider, templates.Mail("query", view)))];
    }

    /// <summary>None where no benchmark figure could be compared.</summary>
    public MailText? BenchmarkNotice(Findings findings)
    {
        var view = new BenchmarksView(findings, correspondence);
        var hasNews = view.Compared.Count > 0 || view.Rebalancings.Count > 0;
        return hasNews ? templates.Mail("benchmarks", view) : null;
    }

    public MailText Alert(AlertView alert) => templates.Mail("alert", alert);

    private (Letter Letter, int Pages) Typeset(Edition edition, IReadOnlyList<Block> body)
    {
        var notation = templates.Notation;
        List<Block> blocks = [new Masthead(correspondence.Letterhead, notation.Date(edition.Written.InUtc().Date))];
        if (correspondence.Addressee.Count > 0)
        {
            blocks.Add(new Paragraph(Role.Address, string.Join('\n', correspondence.Addressee)));
        }

        blocks.AddRange(body);

        var title = body.OfType<Paragraph>().FirstOrDefault(paragraph => paragraph.Role == Role.Title);
        var author = correspondence.Letterhead is [var sender, ..] ? sender : "";
        var pageCount = 0;
        var imprint = new Imprint(
            Typesetter.Printable(title?.Text ?? edition.Findings.Fund),
            author,
            correspondence.Language.Code(),
            edition.Written,
            PageLabel
        );
        var pdf = PdfPages.Write(blocks, imprint);
        return (new Letter(pdf, blocks), pageCount);

        // The footer is where the number of pages becomes known.
        string PageLabel(int page, int pages)
        {
            pageCount = pages;
            return notation.Page(page, pages);
        }
    }
}
