using Verifier.Ledger;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;

namespace Verifier.Tests.Ledger;

[TestFixture(StoreKind.Sqlite)]
[TestFixture(StoreKind.Postgres)]
internal sealed class FailedCommitTests(StoreKind kind) : StoreFixture(kind)
{
    // Two files, two entries and the commit itself are five steps.
    [Test]
    public void A_failure_at_any_step_stores_nothing_and_the_next_try_stores_all(
        [Range(1, 5)] int step,
        [Values] bool isFirstCommit
    )
    {
        var before = isFirstCommit ? 0 : Fill().Count;
        using var ledger = new FundLedger(new FailingStore(OpenStore(Migrations), step), LedgerAccess.Write);
        Add(ledger, "inputs", February, Text("one"), Text("two"));
        var last = Add(ledger, "result", February);

        Assert.That(ledger.Commit, Throws.TypeOf<LedgerException>());
        using (var reader = Open(LedgerAccess.Read))
        {
            Assert.That(reader.Entries(), Has.Count.EqualTo(before));
            Assert.That(reader.Audit(null), Is.Empty);
        }

        ledger.Commit();
        Assert.That(Audit(last.Hash), Is.Empty);
    }
}
