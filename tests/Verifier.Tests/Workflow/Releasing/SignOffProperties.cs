using CsCheck;
using Verifier.Tests.Support;

namespace Verifier.Tests.Workflow.Releasing;

internal sealed class SignOffProperties
{
    private const int Histories = 30,
        Steps = 22;

    [Test]
    public void Whatever_happens_the_Ministry_gets_only_what_was_clean_or_approved()
    {
        var seen = new Dictionary<string, int>();

        Gen.Int.Holds(Histories, seed =>
        {
            using var history = new RandomHistory(seed, seen);
            for (var step = 0; step < Steps; step++)
            {
                history.Step();
            }

            history.Finish();
        });

        // A property that never meets its cases shows nothing.
        TestContext.Out.WriteLine(string.Join(", ", seen.Select(one => $"{one.Key}: {one.Value}")));
        Assert.That(
            seen.Keys,
            Is.SupersetOf(["clean", "clean after waiting", "approved", "agreed and held", "refused", "crash", "review"])
        );
    }
}
