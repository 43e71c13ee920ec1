using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.FundFiles;
using Verifier.Intake.Kinds;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Inputs;

/// <summary>Decides which files make up a month, and which it opens from.</summary>
internal sealed class Inbox(FundWorkspace workspace, FundHistory history)
{
    public static IReadOnlyList<string> Find(FundWorkspace workspace, SourceEntry entry, YearMonth month) =>
        SourceFiles.Find(Path.GetFullPath(Path.Combine(workspace.Folder, ".")), entry.Pattern, month);

    /// <summary>
    /// The month's own files. <paramref name="fallBack"/> stands in for those that have left the inbox.
    /// </summary>
    public IReadOnlyList<WantedFile> Current(YearMonth month, IReadOnlyList<StoredInput> fallBack)
    {
        var problems = new List<Problem>();
        var files = new List<WantedFile>();
        foreach (var entry in workspace.Settings.Sources)
        {
            var found = Gather(entry, month, fallBack);
            files.AddRange(found);
            if (found.Count == 0 && !entry.Optional)
            {
                problems.Add(Missing(entry, month, ""));
            }
        }

        problems.AddRange(ClaimedByBothParties(files));
        return problems.Count > 0 ? throw new RefusalException(problems) : files;
    }

    /// <summary>
    /// The files with which the month before was verified. Only a source that it did not know is looked for in the
    /// inbox.
    /// </summary>
    public IReadOnlyList<WantedFile> Opening(
        YearMonth month,
        RevisionRecord? before,
        IReadOnlyList<StoredInput> fallBack
    )
    {
        var unknown = workspace.Settings.Sources.Where(entry =>
            before?.Sources.Any(source => IsSame(source, entry.Source)) != true
        );
        var kept = before?.Inputs.Select(Stored) ?? [];
        var found = unknown.SelectMany(entry => Gather(entry, month.PlusMonths(-1), fallBack));
        return [.. kept.Concat(found).Where(file => InputKinds.Of(file.Source.Kind).OpensNextMonth)];
    }

    /// <summary>
    /// A custodian whose statement for the opening never came must not pass for one that holds nothing.
    /// </summary>
    public void RefuseIfNoOpening(YearMonth month, IReadOnlyList<FileBook> opening)
    {
        var books = opening.Where(book => IsCustodiansStatement(book.Source)).ToList();
        var expected = workspace.Settings.Sources.Where(entry =>
            !entry.Optional && IsCustodiansStatement(entry.Source)
        );
        var silent = expected
            .Where(entry => books.All(book => book.Source.Provider != entry.Source.Provider))
            .DistinctBy(entry => entry.Source.Provider)
            .ToList();
        if (silent.Count == 0)
        {
            return;
        }

        // A custodian that is new this month has no opening statement, and no account lacks a value for that.
        var fund = workspace.Settings.Fund;
        var before = month.PlusMonths(-1);
        var snapshot = Snapshot.AtClose(books, before) ?? Snapshot.Empty(before.LastDay());
        if (fund.Portfolios.Any(portfolio => snapshot.ValuationOf(fund, portfolio).Missing.Count > 0))
        {
            var why = $" {Display.Month(month)} opens from it.";
            throw new RefusalException([.. silent.Select(entry => Missing(entry, before, why))]);
        }
    }

    /// <summary>
    /// The month's own files that are no longer what the revision was computed from. A history file is expected to
    /// grow.
    /// </summary>
    public IReadOnlyList<string> ChangedSince(RevisionRecord revision)
    {
        var used = revision.Inputs.Select(input => input.Hash).ToHashSet();
        var monthly = workspace.Settings.Sources.Where(entry => !entry.Source.IsHistory);
        var paths = monthly.SelectMany(entry => Find(workspace, entry, revision.Month)).Distinct();
        return [.. paths.Where(path => !used.Contains(workspace.Open(path, UserFiles.HashOf)))];
    }

    private static bool IsCustodiansStatement(Source source) =>
        source is { Party: Party.Custodian, Kind: InputKind.Holdings or InputKind.Values };

    private static IEnumerable<Problem> ClaimedByBothParties(IEnumerable<WantedFile> files)
    {
        const string What =
            "The file matches a source of the custodians and one of the manager, so it would be held against itself.";
        var readAlike = files.GroupBy(file => (file.Path, file.Source.Kind, file.Layout));
        var ofBoth = readAlike.Where(same => same.DistinctBy(file => file.Source.Party).Count() > 1);
        return ofBoth.Select(same => new Problem(same.Key.Path, null, null, What, "Narrow the patterns."));
    }

    private List<WantedFile> Gather(SourceEntry entry, YearMonth month, IReadOnlyList<StoredInput> fallBack)
    {
        var paths = Find(workspace, entry, month);
        if (paths.Count == 0)
        {
            return [.. fallBack.Where(input => IsSame(input.Source, entry.Source)).Select(Stored)];
        }

        var layoutFile =
            entry.Layout is { } layout && Path.HasExtension(layout) ? Blob.Of(workspace.Read(layout)) : null;
        return [.. paths.Select(InInbox)];

        WantedFile InInbox(string path) =>
            new(path, entry.Source, entry.Layout, layoutFile, StoredHash: null, read => workspace.Open(path, read));
    }

    private WantedFile Stored(StoredInput input) => WantedFile.Stored(input, history.Ledger.ReadBlob);

    private static bool IsSame(Source one, Source other) =>
        (one.Party, one.Provider, one.Kind) == (other.Party, other.Provider, other.Kind);

    private static Problem Missing(SourceEntry entry, YearMonth month, string why) =>
        new(
            entry.Pattern.Replace("{month}", Display.Month(month), StringComparison.Ordinal),
            null,
            null,
            $"There is no file of {entry.Source.Kind.Code()} from {entry.Source.Provider} for "
                + $"{Display.Month(month)}.{why}",
            why.Length > 0
                ? $"Ask {entry.Source.Provider} for it."
                : $"Ask {entry.Source.Provider} for it, or mark the source optional."
        );
}
