using Verifier.Core.Differences;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Reports.Wording;
using Verifier.Workflow.Inputs;

namespace Verifier.Workflow.Proof;

/// <summary>Computes a revision again from what was stored with it, and from nothing else.</summary>
internal sealed class Replay(Func<string, byte[]> readBlob)
{
    private (string Settings, BookLoader Loader)? last;

    /// <summary>How the result differs from the stored one, in words. Empty if it does not.</summary>
    public IReadOnlyList<string> Differences(RevisionRecord revision)
    {
        try
        {
            return
            [
                .. FindingsChanges
                    .Between(LedgerJson.Read<Findings>(readBlob(revision.Findings)), Compute(revision))
                    .Select(Change.Of)
                    .Select(change =>
                        $"{change.What} is stored as \"{change.Before}\" and comes out as \"{change.After}\""
                    ),
            ];
        }
        catch (RefusalException refusal)
        {
            return [$"its inputs are refused ({Refusals.Describe(refusal.Problems[0])})"];
        }
    }

    private Findings Compute(RevisionRecord revision)
    {
        var hashes = string.Concat(revision.SideFiles.Prepend(revision.FundFile).Select(file => file.Hash));
        if (last is not { } known || known.Settings != hashes)
        {
            last = known = (hashes, BookLoader.OfStored(revision, readBlob));
        }

        List<WantedFile> Wanted(IEnumerable<StoredInput> inputs) =>
            [.. inputs.Select(input => WantedFile.Stored(input, readBlob))];
        var files = new MonthFiles(
            known.Loader,
            revision.Month,
            Wanted(revision.Inputs),
            Wanted(revision.OpeningInputs)
        );
        return files
            .Verify(
                known.Loader.Fund,
                revision.BroughtForward is { } carryForward
                    ? LedgerJson.Read<CarryForward>(readBlob(carryForward))
                    : null,
                _ => { }
            )
            .Findings;
    }
}
