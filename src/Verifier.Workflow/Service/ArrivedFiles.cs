using Verifier.Intake.FundFiles;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Workflow.Inputs;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Service;

/// <summary>What has arrived for a month, as far as the folder's listing tells.</summary>
internal sealed class ArrivedFiles
{
    private readonly FundWorkspace site;
    private readonly List<(SourceEntry Entry, IReadOnlyList<string> Paths)> found;
    private readonly List<string> settingFiles,
        openingFiles;

    public ArrivedFiles(FundWorkspace workspace, YearMonth month)
    {
        this.site = workspace;
        found = [.. workspace.Settings.Sources.Select(entry => (entry, Inbox.Find(workspace, entry, month)))];
        settingFiles =
        [
            .. workspace
                .Settings.Sources.Select(entry => entry.Layout)
                .Where(Path.HasExtension)
                .OfType<string>()
                .Concat(workspace.Settings.SideFiles)
                .Distinct(),
        ];
        openingFiles =
            Missing.Count > 0
                ? []
                :
                [
                    .. workspace.Settings.Sources.SelectMany(entry =>
                        Inbox.Find(workspace, entry, month.PlusMonths(-1))
                    ),
                ];
    }

    public IReadOnlyList<SourceEntry> Missing =>
        [.. found.Where(one => one.Paths.Count == 0 && !one.Entry.Optional).Select(one => one.Entry)];

    public bool IsStillArriving => Files.Any(file => IsBeingWritten(file, site));

    /// <summary>Changes whenever a file does, and costs no reading.</summary>
    public string Stamp =>
        string.Join(
            '|',
            Files
                .Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}")
                .Append(Blob.HashOf(site.Content))
        );

    private IEnumerable<FileInfo> Files =>
        found
            .SelectMany(one => one.Paths)
            .Concat(settingFiles)
            .Concat(openingFiles)
            .Select(path => new FileInfo(Path.Combine(site.Folder, path)))
            .Where(file => file.Exists);

    /// <summary>A sender's clock may run ahead, and a file dated tomorrow must not wait until then.</summary>
    public static bool IsBeingWritten(FileInfo file, FundWorkspace workspace) =>
        Math.Abs((workspace.Now - Instant.FromDateTimeUtc(file.LastWriteTimeUtc)).TotalSeconds)
        < (workspace.Settings.Schedule?.SettleSeconds ?? 0);

    /// <summary>Whether every byte is what the revision was computed from.</summary>
    public bool Match(RevisionRecord revision)
    {
        var used = revision
            .Inputs.SelectMany(input => new[] { input.Hash, input.LayoutHash })
            .Concat(revision.SideFiles.Select(file => file.Hash))
            .OfType<string>();
        return revision.FundFile.Hash == Blob.HashOf(site.Content)
            && found
                .SelectMany(one => one.Paths)
                .Concat(settingFiles)
                .Select(path => Blob.HashOf(site.Read(path)))
                .ToHashSet()
                .SetEquals(used);
    }
}
