using Verifier.Core.Values;
using Verifier.Reports.Data;

namespace Verifier.Tests.Reports.Data;

internal sealed class EvidenceTests
{
    [Test]
    public void The_rows_follow_the_sentence() =>
        Assert.That(
            Evidence.Of("It differs.", [new Origin("ours.csv", 2), new Origin("theirs.csv", 7)]),
            Is.EqualTo("It differs. [ours.csv:2; theirs.csv:7]")
        );

    [Test]
    public void Many_rows_of_one_file_do_not_push_out_the_other_files()
    {
        var ours = Enumerable.Range(1, 500).Select(line => new Origin("ours.csv", line));

        var text = Evidence.Of("", ours.Append(new Origin("theirs.csv", 7)));

        Assert.That(text, Does.StartWith("[ours.csv:1; ").And.EndWith("ours.csv:10 and more; theirs.csv:7]"));
    }
}
