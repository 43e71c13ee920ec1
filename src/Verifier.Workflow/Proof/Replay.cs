using Verifier.Core;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Intake.FundFiles;
using Verifier.Ledger;
using Verifier.Workflow.History;
using Verifier.Workflow.Inputs;

namespace Verifier.Workflow.Proof;

/// <summary>Computes a revision again from what was stored with it, and from nothing else.</summary>
internal sealed class Replay(Func<string, byte[]> readBlob)
{
    private (string FundFile, string? Aliases, FundFile Settings, BookLoader Loader)? last;

    /// <summary>How the result differs from the stored one, in words. Empty if it does not.</summary>
    public IReadOnlyList<string> Differences(RevisionRecord revision)
    {
        try
        {
            return [.. FindingsChanges.Between(LedgerJson.Read<Findings>(readBlob(revision.Findings)), Compute(revision))
                .Select(change => $"{change.What} is stored as \"{change.Before}\" and comes out as \"{change.After}\"")];
        }
        catch (RefusalException refusal)
        {
            return [$"its inputs are refused ({refusal.Problems[0]})"];
        }
    }

    private Findings Compute(RevisionRecord revision)
    {
        if (last is not { } known || (known.FundFile, known.Aliases) != (revision.FundFile.Hash, revision.Aliases?.Hash))
        {
            var settings = FundFileReader.Read(revision.FundFile.Path, readBlob(revision.FundFile.Hash));
            var loader = new BookLoader(settings.Fund, revision.Aliases is { } aliases ? (aliases.Path, readBlob(aliases.Hash)) : null);
            last = known = (revision.FundFile.Hash, revision.Aliases?.Hash, settings, loader);
        }

        List<WantedFile> Wanted(IEnumerable<StoredInput> inputs) => [.. inputs.Select(input => WantedFile.Stored(input, readBlob))];
        var files = new MonthFiles(known.Loader, revision.Month, Wanted(revision.Inputs), Wanted(revision.OpeningInputs));
        return files.Verify(known.Settings.Fund, revision.CarryIn is { } carry ? LedgerJson.Read<Carry>(readBlob(carry)) : null).Findings;
    }
}
