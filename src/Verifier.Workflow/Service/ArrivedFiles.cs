using Verifier.Intake.FundFiles;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Workflow.Inputs;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Service;

/// <summary>What has arrived for a month, as far as the folder's listing tells.</summary>
internal sealed class ArrivedFiles
{
    private readonly FundWorkspace workspace;
    private readonly List<(SourceEntry Entry, IReadOnlyList<string> Paths)> found;
    private readonly List<string> settingFiles,
        openingFiles;

    public ArrivedFiles(FundWorkspace workspace, YearMonth month)
    {
        this.workspace = workspace;
        var sources = workspace.Settings.Sources;
        found = [.. sources.Select(entry => (entry, Inbox.Find(workspace, entry, month)))];

        var layoutFiles = sources.Select(entry => entry.Layout).Where(Path.HasExtension).OfType<string>();
        settingFiles = [.. layoutFiles.Union(workspace.Settings.SideFiles)];

        var lastMonths = sources.SelectMany(entry => Inbox.Find(workspace, entry, month.PlusMonths(-1)));
        openingFiles = Missing.Count > 0 ? [] : [.. lastMonths];
    }

    public IReadOnlyList<SourceEntry> Missing =>
        [.. found.Where(one => one.Paths.Count == 0 && !one.Entry.Optional).Select(one => one.Entry)];

    public bool IsStillArriving => Files.Any(file => IsBeingWritten(file, workspace));

    /// <summary>Changes whenever a file does, and costs no reading.</summary>
    public string Stamp =>
        string.Join(
            '|',
            Files
                .Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}")
                .Append(Blob.HashOf(workspace.Content))
        );

    private IEnumerable<FileInfo> Files =>
        found
            .SelectMany(one => one.Paths)
            .Concat(settingFiles)
            .Concat(openingFiles)
            .Select(path => new FileInfo(Path.Combine(workspace.Folder, path)))
            .Where(file => file.Exists);

    /// <summary>A sender's clock may run ahead, and a file dated tomorrow must not wait until then.</summary>
    public static bool IsBeingWritten(FileInfo file, FundWorkspace workspace)
    {
        var age = workspace.Now - Instant.FromDateTimeUtc(file.LastWriteTimeUtc);
        return Math.Abs(age.TotalSeconds) < (workspace.Settings.Schedule?.SettleSeconds ?? 0);
    }

    /// <summary>Whether every byte is what the revision was computed from.</summary>
    public bool Match(RevisionRecord revision)
    {
        var used = revision
            .Inputs.SelectMany(input => new[] { input.Hash, input.LayoutHash })
            .Concat(revision.SideFiles.Select(file => file.Hash))
            .OfType<string>();
        var paths = found.SelectMany(one => one.Paths).Concat(settingFiles);
        var present = paths.Select(path => Blob.HashOf(workspace.Read(path)));
        return revision.FundFile.Hash == Blob.HashOf(workspace.Content) && present.ToHashSet().SetEquals(used);
    }
}
