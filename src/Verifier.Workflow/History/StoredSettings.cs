using Verifier.Intake.FundFiles;
using Verifier.Ledger.Records;
using Verifier.Reports.Wording;

namespace Verifier.Workflow.History;

/// <summary>The settings that were stored with a revision, whatever the fund file says today.</summary>
internal sealed class StoredSettings(Func<string, byte[]> readBlob)
{
    private const int HashDigits = 12;

    // These bear neither on a month's figures nor on its mail.
    private static readonly string[] Unrelated = ["schedule", "store", "annual", "readers", "reviewers"];

    private readonly Dictionary<string, FundFile> read = [];

    public FundFile Of(RevisionRecord revision) => In(revision.FundFile);

    public FundFile Of(AnnualRecord report) => In(report.Inputs[^1]);

    public FundFile In(StoredFile fundFile)
    {
        if (!read.TryGetValue(fundFile.Hash, out var settings))
        {
            settings = read[fundFile.Hash] = FundFileReader.ReadStored(fundFile.Path, readBlob(fundFile.Hash));
        }

        return settings;
    }

    /// <summary>
    /// In the fund file, and in the rules, aliases, layouts and templates that it names. An empty side did not have the
    /// setting.
    /// </summary>
    public IReadOnlyList<Change> Changes(RevisionRecord before, RevisionRecord after)
    {
        // A version that kept no templates does not say that it had none.
        var (old, now) = (LinesOf(before), LinesOf(before.Templates is null ? after with { Templates = null } : after));

        // A layout is stored only with a file that used it, so one that only one side has is no change.
        var (oldLayouts, layouts) = (LayoutsOf(before), LayoutsOf(after));
        foreach (var path in oldLayouts.Keys.Intersect(layouts.Keys))
        {
            (old[path], now[path]) = (oldLayouts[path], layouts[path]);
        }

        return
        [
            .. old
                .Keys.Union(now.Keys)
                .Select(key => new Change(key, old.GetValueOrDefault(key, ""), now.GetValueOrDefault(key, "")))
                .Where(change => change.Before != change.After),
        ];
    }

    private static Dictionary<string, string> LayoutsOf(RevisionRecord revision) =>
        revision
            .Inputs.Concat(revision.OpeningInputs)
            .Where(input => input is { Layout: not null, LayoutHash: not null })
            .DistinctBy(input => input.Layout)
            .ToDictionary(input => input.Layout!, input => input.LayoutHash![..HashDigits]);

    private Dictionary<string, string> LinesOf(RevisionRecord revision)
    {
        var lines = SettingLines
            .Of(revision.FundFile.Path, readBlob(revision.FundFile.Hash))
            .Where(line => !Unrelated.Contains(line.Key.Split('.')[0]))
            .ToDictionary();
        foreach (var file in revision.SideFiles.Concat(revision.Templates ?? []))
        {
            lines[file.Path] = file.Hash[..HashDigits];
        }

        return lines;
    }
}
