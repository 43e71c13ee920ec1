using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;

namespace Verifier.Tests.Ledger;

/// <summary>
/// A real store that fails once, inside its transaction, at a given step. Each row written is a step, and so is each
/// commit.
/// </summary>
internal sealed class FailingStore(ILedgerStore store, int failingStep) : ILedgerStore
{
    private int steps;

    public string Fund => store.Fund;

    public string Place => store.Place;

    public void Append(IEnumerable<EntryRow> entries, IEnumerable<BlobRow> blobs) =>
        store.Append(entries.Select(Step).Concat(StepBeforeCommit()), blobs.Select(Step));

    public EntryRow? Last() => store.Last();

    public long HighestSequence() => store.HighestSequence();

    public IReadOnlyList<EntryRow> Entries(string? kind, string? month, long through) =>
        store.Entries(kind, month, through);

    public bool Holds(string hash) => store.Holds(hash);

    public IReadOnlyList<string> BlobHashes() => store.BlobHashes();

    public IReadOnlyList<BlobRow> Parts(string hash) => store.Parts(hash);

    public IReadOnlyList<string> Irregularities() => store.Irregularities();

    public void BackUp(string path) => store.BackUp(path);

    public void Dispose() => store.Dispose();

    private T Step<T>(T row) => ++steps == failingStep ? throw new IOException($"Step {steps} failed.") : row;

    private IEnumerable<EntryRow> StepBeforeCommit()
    {
        Step("commit");
        yield break;
    }
}
