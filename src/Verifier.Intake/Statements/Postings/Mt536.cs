using System.Text.RegularExpressions;
using Verifier.Core.Funds;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Postings;

internal sealed partial class Mt536Format : IStatementFormat
{
    public IReadOnlyList<string> Names => ["MT536"];

    public string Title => "SWIFT MT536";

    public InputKind Kind => InputKind.Transactions;

    public bool Recognises(FileContent content)
    {
        if (!SwiftFiles.IsSwift(content))
        {
            return false;
        }

        var type = SwiftValues.MessageType(content.Head);

        // Without its envelope, it is known by having a period where an MT535 has a date.
        return type is null
            ? content.Head.Contains(SwiftMessages.Opening, StringComparison.Ordinal)
                && PeriodField().IsMatch(content.Head)
            : type == "536";
    }

    public StatementContent Read(TextReader text, StatementRequest request) => Mt536.Read(request.File, text);

    [GeneratedRegex(":69[A-Z]::STAT/")]
    private static partial Regex PeriodField();
}

/// <summary>SWIFT's statement of transactions.</summary>
internal sealed class Mt536(StatementFaults faults)
{
    private List<Activity> activities = [];

    public static StatementContent Read(string file, TextReader text)
    {
        var faults = new StatementFaults(file);
        var reader = new Mt536(faults);
        List<PostingPage> pages = [.. new SwiftMessages(faults, "536", reader.Take).Read(text).Select(reader.Page)];
        return pages.Count > 0
            ? PostingRows.From(pages, faults)
            : throw faults.Fatal(1, "The file has no MT536 message.");
    }

    private PostingPage Page(SwiftBlock message)
    {
        var general = message.Blocks[0];
        var (number, isLast) = faults.Paging(general);
        var own = activities;
        activities = [];
        return new PostingPage(
            message.Line,
            SwiftValues.Account(faults.Required(general, "97", "SAFE", "account")),
            faults.Required(general, "69", "STAT", "period").Content,
            general.Find("13", "STAT")?.Content ?? "",
            number,
            isLast
        )
        {
            IsChangesOnly = general.Find("22F", "CODE")?.Content == "DELT",
            Activities = own,
        };
    }

    private void Take(SwiftBlock block, string? subAccount)
    {
        var instrument = faults.Required(block, "35B", "", "security");
        if (block.Blocks.Find(inner => inner.Name != "TRAN") is { } stray)
        {
            throw faults.Fatal(stray.Line, $"The block {Spelling.Quote(stray.Name)} has no place here in an MT536.");
        }

        var security = faults.Identify(instrument).Security;
        activities.Add(
            new Activity(
                instrument.Line,
                subAccount,
                security,
                Quantity(block, "93", "FIOP"),
                Quantity(block, "93", "FICL"),
                [.. block.Blocks.Select(transaction => Posting(transaction, security))]
            )
        );
    }

    private Posting Posting(SwiftBlock transaction, string security)
    {
        faults.CountRecord(transaction.Line);
        var details = transaction.Named("TRANSDET").ToList() is [var only]
            ? only
            : throw faults.Fatal(
                transaction.Line,
                "The transaction must have one block of details (TRANSDET).",
                "Ask the sender for statements with details."
            );
        var direction = details.Find("22H", "REDE")?.Content;
        var quantity = Quantity(details, "36", "PSTA");
        if (direction is not ("RECE" or "DELI") || quantity is null)
        {
            faults.Add(
                details.Line,
                null,
                "The posting must have a quantity (36B::PSTA), and be a receipt or a delivery (22H::REDE)."
            );
        }

        var sign = direction == "RECE" ? 1 : -1;
        var isFree = details.Find("22H", "PAYM")?.Content == "FREE";
        var isReversal = details.Find("25D", "MOVE")?.Content == "REVE";
        var corporateEvent = details.Find("22F", "CAEV")?.Content
            ?? (details.Find("22F", "TRAN")?.Content == "CORP" ? "" : null);
        var references = transaction
            .Named("LINK")
            .SelectMany(link => link.Fields)
            .Where(field => field.Tag == "20C" && field.Content != "NONREF");
        return new Posting(
            transaction.Line,
            "",
            security,
            faults.Date(faults.Required(details, "98", "ESET", "date of settlement")),
            sign * quantity ?? 0
        )
        {
            Traded = details.Find("98", "TRAD") is { Tag: not "98B" } traded ? faults.Date(traded) : null,
            Type = isReversal
                ? "cancel"
                : PostingRows.TypeOf(Purpose(details), corporateEvent, sign > 0, isFree).Trim(),
            Cash =
                !isFree && faults.StatedAmount(details.Find("19A", "PSTA")) is { } paid
                    ? paid with
                    {
                        Amount = -sign * Math.Abs(paid.Amount),
                    }
                    : null,
            Reference = references.FirstOrDefault()?.Content ?? "",
            IsReversal = isReversal,
        };
    }

    // Lending and collateral are told by the kind of transaction, where the kind of settlement is left out.
    private static string? Purpose(SwiftBlock details)
    {
        if (details.Find("22F", "SETR") is { } settlement)
        {
            return settlement.Content;
        }

        var kind = details.Find("22F", "TRAN")?.Content;
        return kind == "SETT" ? null : kind;
    }

    private decimal? Quantity(SwiftBlock block, string tag, string qualifier) =>
        faults.Quantities(block.All(tag, qualifier)) is [var first, ..] ? first.Amount : null;
}
