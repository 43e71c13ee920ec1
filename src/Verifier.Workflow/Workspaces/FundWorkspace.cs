using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Files;
using Verifier.Intake.FundFiles;
using Verifier.Ledger;
using Verifier.Ledger.Stores;
using Verifier.Reports.Letters;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;

namespace Verifier.Workflow.Workspaces;

/// <summary>A checked fund file, the folder that its paths start from, and the work folder.</summary>
internal sealed class FundWorkspace
{
    public FundWorkspace(string fundPath, string? workFolder, RunEnvironment environment)
    {
        (FundPath, Environment) = (fundPath, environment);
        Folder = Path.GetDirectoryName(fundPath) ?? "";
        Content = UserFiles.Read(fundPath, fundPath);
        Settings = FundFileReader.Read(fundPath, Content);
        WorkFolder = workFolder is null
            ? Folder
            : WorkFolders.WithLedgerOf(Settings.Id, fundPath, workFolder) ?? workFolder;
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

    public RunEnvironment Environment { get; }

    public Instant Now => Environment.Clock.GetCurrentInstant();

    public LocalDate Today => Now.InZone(Settings.Schedule?.Zone ?? DateTimeZone.Utc).Date;

    public string OutFolder(YearMonth month) => Path.Combine(WorkFolder, "out", Display.Month(month));

    public byte[] Read(string relativePath) =>
        UserFiles.ReadOrBuiltIn(Path.Combine(Folder, relativePath), relativePath);

    public T Open<T>(string relativePath, Func<InputFile, T> read) =>
        UserFiles.Open(Path.Combine(Folder, relativePath), relativePath, read);

    /// <summary>None for a fund whose ledger is in SQLite.</summary>
    public string? ConnectionString()
    {
        if (Settings.PostgresEnv is not { } name)
        {
            return null;
        }

        return Environment.Variable(name) is { Length: > 0 } value
            ? value
            : throw new RefusalException(
                FundPath,
                $"The environment variable {name}, which store.postgres_env names, is not set.",
                "Set it to a PostgreSQL connection string."
            );
    }

    public FundLedger OpenSqlite(LedgerAccess access) =>
        FundLedger.OpenSqlite(
            Path.GetFullPath(Path.Combine(WorkFolder, ".")),
            Settings.Id,
            access,
            Environment.Waiting,
            Environment.LockPatience
        );

    public FundLedger OpenPostgres(string database, LedgerAccess access) =>
        FundLedger.OpenPostgres(database, Settings.Id, access, Environment.Waiting, Environment.LockPatience);

    /// <summary>Whatever the store holds, for an audit of it.</summary>
    public FundHistory OpenAsItIs(LedgerAccess access) =>
        new(ConnectionString() is { } database ? OpenPostgres(database, access) : OpenSqlite(access), Environment);

    /// <exception cref="RefusalException">The ledger has been lost or moved.</exception>
    public FundHistory OpenHistory(LedgerAccess access)
    {
        var history = OpenAsItIs(access);
        try
        {
            LostLedger.Refuse(history.Ledger, FundPath, WorkFolder, isInPostgres: Settings.PostgresEnv is not null);
            return history;
        }
        catch
        {
            history.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The letters, with the fund's own templates where it has any. A broken template is refused here, before any work.
    /// </summary>
    public Letters OpenLetters() => new(Settings.Letter, OwnTemplates());

    public IReadOnlyDictionary<string, string> OwnTemplates() => TemplatesIn(Settings.TemplateFolder);

    public IReadOnlyDictionary<string, string> TemplatesIn(string? relative)
    {
        if (relative is null)
        {
            return new Dictionary<string, string>();
        }

        var folder = Path.Combine(Folder, relative);
        return Directory.Exists(folder)
            ? Directory
                .GetFiles(folder, "*.liquid")
                .ToDictionary(path => Path.GetFileName(path), path => UserFiles.Text(UserFiles.Read(path, path)))
            : throw new RefusalException(
                FundPath,
                $"The template folder {relative} does not exist.",
                "Create it, or take letter.templates out."
            );
    }
}
