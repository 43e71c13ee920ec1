using Verifier.Core.Results;
using Verifier.Core.Review;

namespace Verifier.Ledger.Records;

// What waits for approval, and under which terms.

/// <summary>The mail to the Ministry as it will go, but for its date and its attachments.</summary>
internal sealed record CoverRecord(
    [property: Key("from")] string From,
    [property: Key("to")] IReadOnlyList<string> To,
    [property: Key("subject")] string Subject,
    [property: Key("plain")] string Plain,
    [property: Key("html")] string Html
);

/// <summary>Why a revision was not released when it was stored, and the corrections that it waits for.</summary>
internal sealed record HoldRecord(
    [property: Key("revision")] int Revision,
    [property: Key("reasons")] IReadOnlyList<HoldReason> Reasons,
    [property: Key("corrections")] IReadOnlyList<Restatement> Corrections
);

/// <summary>A fund file whose terms of sign-off are not those that the ledger last knew.</summary>
internal sealed record TermsRecord(
    [property: Key("fund_file")] StoredFile FundFile,
    [property: Key("keys")] IReadOnlyList<string> Keys
);

/// <summary>
/// An approval of other recipients for a letter that has been approved, and has not reached everyone.
/// </summary>
internal sealed record ReaddressRecord(
    [property: Key("name")] string Name,
    [property: Key("to")] IReadOnlyList<string> To
);

/// <summary>A month's findings without their long lists, and how many rows to review the whole has.</summary>
internal sealed record OutlineRecord(
    [property: Key("findings")] Findings Findings,
    [property: Key("rows")] int Rows,
    [property: Key("rows_needing_action")] int RowsNeedingAction
)
{
    public static OutlineRecord Of(Findings findings)
    {
        var rows = ReviewRow.Of(findings);
        return new(Outline.Of(findings), rows.Count, rows.Count(row => row.NeedsAction));
    }
}

/// <summary>A letter as its PDF has it, so that a page can show the same words.</summary>
internal sealed record TranscriptRecord([property: Key("passages")] IReadOnlyList<PassageRecord> Passages);

internal enum PassageKind
{
    Masthead,
    Address,
    Title,
    Heading,
    Body,
    Bullet,
    Quote,
    Small,
    Signature,
    Table,
}

/// <summary>A paragraph has one line of spans. A table has a line for each row, and a span for each cell.</summary>
internal sealed record PassageRecord(
    [property: Key("kind")] PassageKind Kind,
    [property: Key("lines")] IReadOnlyList<LineRecord> Lines
);

internal sealed record LineRecord(
    [property: Key("spans")] IReadOnlyList<SpanRecord> Spans,
    [property: Key("is_header")] bool IsHeader
);

internal sealed record SpanRecord(
    [property: Key("text")] string Text,
    [property: Key("is_strong")] bool IsStrong,
    [property: Key("is_right")] bool IsRight
);
