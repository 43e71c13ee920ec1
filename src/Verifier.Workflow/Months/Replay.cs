using Verifier.Core.Differences;
using Verifier.Core.Months;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Reports.Wording;
using Verifier.Workflow.Inputs;

namespace Verifier.Workflow.Months;

/// <summary>Computes a revision again from what was stored with it, and from nothing else.</summary>
internal sealed class Replay(Func<string, byte[]> readBlob)
{
    private (string Settings, BookLoader Loader)? last;

    /// <summary>How the result differs from the stored one, in words. Empty if it does not.</summary>
    public IReadOnlyList<string> Differences(RevisionRecord revision)
    {
        try
        {
            var stored = LedgerJson.Read<Findings>(readBlob(revision.Findings));
            return [.. FindingsChanges.Between(stored, Compute(revision).Findings).Select(Change.Of).Select(Describe)];
        }
        catch (RefusalException refusal)
        {
            return [$"its inputs are refused ({Refusals.Describe(refusal.Problems[0])})"];
        }
    }

    /// <summary>As this build makes it. None if this build refuses the revision's inputs.</summary>
    public string? FingerprintOf(RevisionRecord revision)
    {
        try
        {
            return Compute(revision).Fingerprint;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private static string Describe(Change change) =>
        $"{change.What} is stored as \"{change.Before}\" and comes out as \"{change.After}\"";

    private Verification Compute(RevisionRecord revision)
    {
        var loader = LoaderFor(revision);
        var files = new MonthFiles(loader, revision.Month, Wanted(revision.Inputs), Wanted(revision.OpeningInputs));
        var broughtForward = revision.BroughtForward is { } hash ? LedgerJson.Read<CarryForward>(readBlob(hash)) : null;
        return files.Verify(loader.Fund, broughtForward, listener: _ => { });
    }

    /// <summary>Months with the same settings share a loader, which remembers the files that open the next.</summary>
    private BookLoader LoaderFor(RevisionRecord revision)
    {
        var settings = string.Concat(revision.SideFiles.Prepend(revision.FundFile).Select(file => file.Hash));
        if (last?.Settings != settings)
        {
            last = (settings, BookLoader.OfStored(revision, readBlob));
        }

        return last.Value.Loader;
    }

    private List<WantedFile> Wanted(IEnumerable<StoredInput> inputs) =>
        [.. inputs.Select(input => WantedFile.Stored(input, readBlob))];
}
