using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Mail;

namespace Verifier.Workflow.History;

// The bodies of the ledger's entries. They are a stored format: add optional members, and never rename or remove one.

/// <summary>The kinds of entry.</summary>
internal static class Kinds
{
    public const string Revision = "revision", Edition = "edition", Review = "review", Approval = "approval", Release = "release",
        Withdrawal = "withdrawal", Incident = "incident", Mail = "mail", Delivery = "delivery", Annual = "annual", AnnualRelease = "annual-release";
}

/// <summary>A file kept under its hash.</summary>
internal sealed record StoredFile(string Path, string Hash);

/// <summary>A party's file. Its layout has no hash if it is a built-in one.</summary>
internal sealed record StoredInput(string Path, string Hash, Source Source, string? Layout, string? LayoutHash);

/// <summary>One computation of a month, with all that is needed to compute it again.</summary>
internal sealed record RevisionRecord
{
    public required YearMonth Month { get; init; }

    public required int Number { get; init; }

    public required string Version { get; init; }

    /// <summary>See <see cref="Surroundings.Build"/>.</summary>
    public required string Build { get; init; }

    public required string Fingerprint { get; init; }

    public required MonthStatus Status { get; init; }

    public required StoredFile FundFile { get; init; }

    /// <summary>The aliases and rules that the fund file names.</summary>
    public required IReadOnlyList<StoredFile> SideFiles { get; init; }

    /// <summary>Every source of the fund file, with or without a file.</summary>
    public required IReadOnlyList<Source> Sources { get; init; }

    public required IReadOnlyList<StoredInput> Inputs { get; init; }

    public required IReadOnlyList<StoredInput> OpeningInputs { get; init; }

    /// <summary>The hash of what the month before handed over.</summary>
    public required string? CarryIn { get; init; }

    public required string CarryOut { get; init; }

    public required string Findings { get; init; }

    /// <summary>The hash of <c>differences.csv</c>, which alone has every position that differs.</summary>
    public required string Differences { get; init; }

    /// <summary>This month's returns, so that a year can be linked without opening twelve sets of findings.</summary>
    public required IReadOnlyList<MonthlyReturn> Returns { get; init; }

    public Restatement? Restatement { get; init; }

    /// <summary>False for a change to a released month that is too small to write about, and brings no new break.</summary>
    public bool TellsMinistry { get; init; } = true;
}

/// <summary>The documents written for a revision, by file name and hash. A review before release gives a new edition.</summary>
internal sealed record EditionRecord(int Revision, string Anchor, IReadOnlyList<StoredFile> Documents, IReadOnlyList<TrackedBreak> Breaks);

internal sealed record ReviewRecord(int Revision, StoredFile Workbook, IReadOnlyList<ReviewNote> Notes, IReadOnlyList<TrackedBreak> Breaks);

/// <summary>An approval, a release or a withdrawal of exactly these documents.</summary>
internal sealed record ActRecord(int Revision, IReadOnlyList<StoredFile> Documents);

/// <summary>An annual report, or its release. The basis is a hash of all that it was written from, and it lacks the months that were not verified or released.</summary>
internal sealed record AnnualRecord(int Year, int Number, string Basis, IReadOnlyList<StoredFile> Inputs, IReadOnlyList<StoredFile> Documents, IReadOnlyList<YearMonth> Lacks);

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
internal sealed record MailRecord(string Name, MailPurpose Purpose, int Revision, string MessageId, string From, IReadOnlyList<string> To, string Content)
{
    /// <summary>The provider to whom a query or a reminder is written.</summary>
    public string? Provider { get; init; }

    /// <summary>The Message-ID of the same message as it was addressed before, which is no longer tried.</summary>
    public string? Replaces { get; init; }
}

internal sealed record DeliveryRecord(string MessageId, IReadOnlyList<Attempt> Attempts);
