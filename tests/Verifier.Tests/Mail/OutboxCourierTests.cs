using Verifier.Mail;
using Verifier.Tests.Support;
using static Verifier.Tests.Mail.ComposerTests;

namespace Verifier.Tests.Mail;

internal sealed class OutboxCourierTests
{
    [Test]
    public void Delivering_twice_gives_one_whole_file_even_after_a_killed_try()
    {
        using var folder = new TempFolder();
        folder.Write("outbox/letter.eml.partial", "half of a mess");

        Assert.That(
            Deliver(folder, "letter", Letter()).Concat(Deliver(folder, "letter", Letter())),
            Is.All.EqualTo(DeliveryOutcome.Delivered)
        );
        Assert.That(
            Directory.GetFiles(folder["outbox"]),
            Is.EqualTo(new[] { Path.Combine(folder["outbox"], "letter.eml") })
        );
        Assert.That(File.ReadAllBytes(folder["outbox/letter.eml"]), Is.EqualTo(Letter().Content));
    }

    [Test]
    public void Another_message_under_the_same_name_replaces_nothing()
    {
        using var folder = new TempFolder();
        foreach (var key in (string[])["first", "second", "second"])
        {
            Deliver(folder, "letter", Letter(key: key));
        }

        Assert.That(Directory.GetFiles(folder["outbox"], "*.eml"), Has.Length.EqualTo(2));
        Assert.That(File.ReadAllBytes(folder["outbox/letter.eml"]), Is.EqualTo(Letter(key: "first").Content));
    }

    [Test]
    public void A_name_cannot_lead_out_of_the_outbox()
    {
        using var folder = new TempFolder();
        Deliver(folder, "../letter", Letter());

        Assert.That(folder["outbox/.._letter.eml"], Does.Exist);
    }

    [Test]
    public void An_outbox_that_cannot_be_written_defers()
    {
        using var folder = new TempFolder();
        folder.Write("outbox", "a file in the folder's place");

        Assert.That(
            Deliver(folder, "letter", Letter()),
            Is.EqualTo(new[] { DeliveryOutcome.Deferred, DeliveryOutcome.Deferred })
        );
    }

    private static List<DeliveryOutcome> Deliver(TempFolder folder, string name, FinishedMessage message)
    {
        using var courier = new OutboxCourier(folder["outbox"]);
        return [.. courier.Deliver(name, message, message.To).Select(attempt => attempt.Outcome)];
    }
}
