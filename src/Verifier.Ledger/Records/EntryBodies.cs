using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;
using Verifier.Core.Review;

namespace Verifier.Ledger.Records;

// The bodies of the ledger's entries. A new member needs a default, since older entries lack it.

/// <summary>The kinds of entry.</summary>
internal static class EntryKinds
{
    public const string Revision = "revision",
        Edition = "edition",
        Review = "review",
        Hold = "hold",
        Approval = "approval",
        Readdress = "readdress",
        Terms = "terms",
        Moved = "moved",
        Release = "release",
        Withdrawal = "withdrawal",
        Incident = "incident",
        Mail = "mail",
        Delivery = "delivery",
        Annual = "annual",
        AnnualRelease = "annual-release";
}

/// <summary>A file kept under its hash.</summary>
internal sealed record StoredFile([property: Key("path")] string Path, [property: Key("hash")] string Hash);

/// <summary>A party's file. Its layout has no hash if it is a built-in one.</summary>
internal sealed record StoredInput(
    [property: Key("path")] string Path,
    [property: Key("hash")] string Hash,
    [property: Key("source")] Source Source,
    [property: Key("layout")] string? Layout,
    [property: Key("layout_hash")] string? LayoutHash
);

/// <summary>One computation of a month, with all that is needed to compute it again.</summary>
internal sealed record RevisionRecord
{
    [Key("month")]
    public required YearMonth Month { get; init; }

    [Key("number")]
    public required int Number { get; init; }

    [Key("version")]
    public required string Version { get; init; }

    /// <summary>Changes with the code that reads and computes, even where the version does not.</summary>
    [Key("build")]
    public required string Build { get; init; }

    [Key("fingerprint")]
    public required string Fingerprint { get; init; }

    [Key("status")]
    public required MonthStatus Status { get; init; }

    [Key("fund_file")]
    public required StoredFile FundFile { get; init; }

    /// <summary>The aliases and rules that the fund file names.</summary>
    [Key("side_files")]
    public required IReadOnlyList<StoredFile> SideFiles { get; init; }

    /// <summary>Every source of the fund file, with or without a file.</summary>
    [Key("sources")]
    public required IReadOnlyList<Source> Sources { get; init; }

    [Key("inputs")]
    public required IReadOnlyList<StoredInput> Inputs { get; init; }

    [Key("opening_inputs")]
    public required IReadOnlyList<StoredInput> OpeningInputs { get; init; }

    /// <summary>The hash of what the month before handed over.</summary>
    [Key("carry_in")]
    public required string? BroughtForward { get; init; }

    [Key("carry_out")]
    public required string CarriedForward { get; init; }

    [Key("findings")]
    public required string Findings { get; init; }

    /// <summary>The hash of <c>differences.csv</c>, which alone has every position that differs.</summary>
    [Key("differences")]
    public required string Differences { get; init; }

    /// <summary>This month's returns, so that a year can be linked without opening twelve sets of findings.</summary>
    [Key("returns")]
    public required IReadOnlyList<MonthlyReturn> Returns { get; init; }

    [Key("restatement")]
    public Restatement? Restatement { get; init; }

    /// <summary>
    /// False for a change to a released month that is too small to write about, and brings no new break.
    /// </summary>
    [Key("tells_ministry")]
    public bool TellsMinistry { get; init; } = true;

    /// <summary>Whether the Ministry has heard that the month differed, which it no longer does.</summary>
    [Key("now_agrees")]
    public bool NowAgrees { get; init; }

    /// <summary>The fund's own templates. None for a revision of a version that did not keep them.</summary>
    [Key("templates")]
    public IReadOnlyList<StoredFile>? Templates { get; init; }

    /// <summary>The hash of an <see cref="OutlineRecord"/>. None for a revision of a version that made none.</summary>
    [Key("outline")]
    public string? Outline { get; init; }
}

/// <summary>
/// The documents written for a revision, by file name and hash. A review before release gives a new edition.
/// </summary>
internal sealed record EditionRecord(
    [property: Key("revision")] int Revision,
    [property: Key("anchor")] string Anchor,
    [property: Key("documents")] IReadOnlyList<StoredFile> Documents,
    [property: Key("breaks")] IReadOnlyList<TrackedBreak> Breaks,
    [property: Key("exceptions")] IReadOnlyList<TrackedBreak>? Exceptions = null
)
{
    /// <summary>
    /// The hash of a <see cref="CoverRecord"/>. None if no mail goes, or if the version that wrote it kept none.
    /// </summary>
    [Key("cover")]
    public string? Cover { get; init; }

    /// <summary>The hash of its letter's <see cref="TranscriptRecord"/>.</summary>
    [Key("transcript")]
    public string? Transcript { get; init; }
}

/// <summary>A decision that was typed at the desk is kept as a small file, in the workbook's place.</summary>
internal sealed record ReviewRecord(
    [property: Key("revision")] int Revision,
    [property: Key("workbook")] StoredFile Workbook,
    [property: Key("notes")] IReadOnlyList<ReviewNote> Notes,
    [property: Key("breaks")] IReadOnlyList<TrackedBreak> Breaks,
    [property: Key("exceptions")] IReadOnlyList<TrackedBreak>? Exceptions = null
);

/// <summary>An approval, a release or a withdrawal of exactly these documents.</summary>
internal sealed record ActRecord(
    [property: Key("revision")] int Revision,
    [property: Key("documents")] IReadOnlyList<StoredFile> Documents
)
{
    /// <summary>The hash of the <see cref="CoverRecord"/> that goes with them.</summary>
    [Key("cover")]
    public string? Cover { get; init; }
}

/// <summary>
/// An annual report, or its release. The basis is a hash of all that it was written from, and it lacks the months that
/// were not verified or released. The fund file is the last of its inputs.
/// </summary>
internal sealed record AnnualRecord(
    [property: Key("year")] int Year,
    [property: Key("number")] int Number,
    [property: Key("basis")] string Basis,
    [property: Key("inputs")] IReadOnlyList<StoredFile> Inputs,
    [property: Key("documents")] IReadOnlyList<StoredFile> Documents,
    [property: Key("lacks")] IReadOnlyList<YearMonth> MissingMonths
)
{
    /// <summary>As for an edition.</summary>
    [Key("cover")]
    public string? Cover { get; init; }
}

internal enum MailPurpose
{
    Ministry,
    Operations,
    Query,
    Benchmarks,
    Reminder,
    Alert,
}

/// <summary>A finished message, stored before the first try to send it.</summary>
internal sealed record MailRecord(
    [property: Key("name")] string Name,
    [property: Key("purpose")] MailPurpose Purpose,
    [property: Key("revision")] int Revision,
    [property: Key("message_id")] string MessageId,
    [property: Key("from")] string From,
    [property: Key("to")] IReadOnlyList<string> To,
    [property: Key("content")] string Content
)
{
    /// <summary>The provider to whom a query or a reminder is written.</summary>
    [Key("provider")]
    public string? Provider { get; init; }

    /// <summary>The Message-ID of the same message as it was addressed before, which is no longer tried.</summary>
    [Key("replaces")]
    public string? Replaces { get; init; }
}

internal sealed record DeliveryRecord(
    [property: Key("message_id")] string MessageId,
    [property: Key("attempts")] IReadOnlyList<AttemptRecord> Attempts
);

internal enum AttemptOutcome
{
    Delivered,
    Deferred,
    Refused,
    Uncertain,
}

/// <summary>What became of one try for one recipient.</summary>
internal sealed record AttemptRecord(
    [property: Key("recipient")] string Recipient,
    [property: Key("outcome")] AttemptOutcome Outcome,
    [property: Key("answer")] string Answer
);
