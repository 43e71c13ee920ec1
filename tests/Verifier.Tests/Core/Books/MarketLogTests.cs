using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Tests.Core.Books;

internal sealed class MarketLogTests
{
    private static readonly Observation Rate = new(
        new LocalDate(2024, 1, 31),
        "USD",
        new Currency("NOK"),
        10.5m,
        new Origin("fx.csv", 2)
    );

    [Test]
    public void What_was_looked_up_twice_was_used_once()
    {
        var (_, used) = MarketLog.Record(log =>
        {
            log.Note(Party.Market, Rate);
            log.Note(Party.Market, Rate);
            return log;
        });

        Assert.That(used.Observations, Is.EqualTo([(Party.Market, Rate)]));
    }

    [Test]
    public void Nothing_can_be_looked_up_once_the_use_has_been_read()
    {
        var (closed, _) = MarketLog.Record(log => log);

        Assert.That(() => closed.Note(Party.Market, Rate), Throws.InvalidOperationException);
    }
}
