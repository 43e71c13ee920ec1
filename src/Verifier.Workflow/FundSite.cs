using Verifier.Core;
using Verifier.Intake.FundFiles;
using Verifier.Ledger;
using Verifier.Reports.Letters;
using Verifier.Workflow.History;

namespace Verifier.Workflow;

/// <summary>A checked fund file, the folder that its paths start from, and the work folder.</summary>
internal sealed class FundSite
{
    private static readonly TimeSpan LockPatience = TimeSpan.FromMinutes(10);

    public FundSite(string fundPath, string? workFolder, Surroundings surroundings)
    {
        (FundPath, Surroundings) = (fundPath, surroundings);
        Folder = Path.GetDirectoryName(fundPath) ?? "";
        WorkFolder = workFolder ?? Folder;
        Content = UserFiles.Read(fundPath, fundPath);
        Settings = FundFileReader.Read(fundPath, Content);
        if (File.Exists(WorkFolder))
        {
            throw new RefusalException(WorkFolder, "The work folder is a file.", "Name a folder.");
        }
    }

    public string FundPath { get; }

    /// <summary>Empty for the current folder, so that paths are shown as the user would type them.</summary>
    public string Folder { get; }

    public string WorkFolder { get; }

    public byte[] Content { get; }

    public FundFile Settings { get; }

    public Surroundings Surroundings { get; }

    public Instant Now => Surroundings.Clock.GetCurrentInstant();

    public LocalDate Today => Now.InZone(Settings.Schedule?.Zone ?? DateTimeZone.Utc).Date;

    public string OutFolder(YearMonth month) => Path.Combine(WorkFolder, "out", Say.Month(month));

    public byte[] Read(string relativePath) => UserFiles.Read(Path.Combine(Folder, relativePath), relativePath);

    public FundHistory OpenHistory(LedgerAccess access) =>
        new(FundLedger.OpenSqlite(Path.GetFullPath(Path.Combine(WorkFolder, ".")), Settings.Id, access, Surroundings.Waiting, LockPatience), Surroundings);

    /// <summary>The letters, with the fund's own templates where it has any. A broken template is refused here, before any work.</summary>
    public Letters OpenLetters()
    {
        if (Settings.TemplateFolder is not { } relative)
        {
            return new Letters(Settings.Letter, new Dictionary<string, string>());
        }

        var folder = Path.Combine(Folder, relative);
        return Directory.Exists(folder)
            ? new Letters(Settings.Letter, Directory.GetFiles(folder, "*.liquid").ToDictionary(path => Path.GetFileName(path), path => UserFiles.Text(UserFiles.Read(path, path))))
            : throw new RefusalException(FundPath, $"The template folder {relative} does not exist.", "Create it, or take letter.templates out.");
    }
}
