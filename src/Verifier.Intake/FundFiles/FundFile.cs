using Verifier.Core.Analyses.Annual;
using Verifier.Core.Funds;
using Verifier.Core.Review;

namespace Verifier.Intake.FundFiles;

/// <summary>A fund file that has been checked whole. Its paths use <c>/</c> and start at the file's folder.</summary>
internal sealed record FundFile(
    string Id,
    Fund Fund,
    IReadOnlyList<SourceEntry> Sources,
    MailSettings? Mail,
    Correspondence Letter,
    string? TemplateFolder,
    string? AliasFile,
    Staff Staff,
    IReadOnlyList<StandingExplanation> Standing,
    ScheduleSettings? Schedule,
    string? PostgresEnv
)
{
    public required AnnualSettings Annual { get; init; }

    /// <summary>Only <c>release: auto</c> turns sign-off off.</summary>
    public bool NeedsApproval => Mail?.NeedsApproval != false;

    /// <summary>A path, or the name of a built-in mandate.</summary>
    public string? MandateFile { get; init; }

    /// <summary>The files of settings, besides this one and the layouts, on which the results depend.</summary>
    public IReadOnlyList<string> SideFiles =>
        [
            .. Fund
                .Benchmarks.Select(benchmark => benchmark.ByRule?.RulesFile)
                .Prepend(MandateFile)
                .Prepend(AliasFile)
                .OfType<string>()
                .Distinct(),
        ];
}

/// <summary>Where a source's files are. The layout is a built-in one's name, or the path of a YAML file.</summary>
internal sealed record SourceEntry(Source Source, string Pattern, bool Optional, string? Layout)
{
    /// <summary>Its own deadline, in business days after the month's end.</summary>
    public int? Due { get; init; }
}

/// <param name="From">The sender's address.</param>
/// <param name="Ministry">Who gets the letter.</param>
/// <param name="Operations">Who gets the workbook.</param>
/// <param name="NeedsApproval">A month with breaks waits for sign-off.</param>
/// <param name="Providers">For a source's name, who gets queries.</param>
/// <param name="Benchmarks">Who gets the benchmark notice.</param>
/// <param name="Smtp">Without it, mail is written to the outbox.</param>
internal sealed record MailSettings(
    string From,
    IReadOnlyList<string> Ministry,
    IReadOnlyList<string> Operations,
    bool NeedsApproval,
    IReadOnlyDictionary<string, IReadOnlyList<string>> Providers,
    IReadOnlyList<string> Benchmarks,
    SmtpSettings? Smtp
);

internal enum SmtpSecurity
{
    Starttls,
    Tls,
    None,
}

/// <summary>Secrets are named by their environment variables, since the fund file is kept in the ledger.</summary>
internal sealed record SmtpSettings(
    string Host,
    int Port,
    SmtpSecurity Security,
    string? User,
    string? PasswordEnv,
    string? TokenEnv
);

/// <summary>Deadlines are in business days after the month's end. The review folder lies in the work folder.</summary>
internal sealed record ScheduleSettings(
    string Cron,
    DateTimeZone Zone,
    YearMonth FirstMonth,
    int SettleSeconds,
    string ReviewFolder,
    BusinessDays Days,
    int? FilesDue,
    int? ApprovalDue,
    bool WritesAnnualReport
);
