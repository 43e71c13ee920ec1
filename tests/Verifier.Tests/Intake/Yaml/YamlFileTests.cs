using System.Text;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Yaml;

namespace Verifier.Tests.Intake.Yaml;

internal sealed class YamlFileTests
{
    [Test]
    public void A_scalar_stays_as_it_was_written() =>
        Assert.That(
            Parse("a: [015140, no, 1e3, 1.50, 0x1F]").Root["a"].Texts(),
            Is.EqualTo(["015140", "no", "1e3", "1.50", "0x1F"])
        );

    [TestCase(65001, true)]
    [TestCase(1200, true)]
    [TestCase(1200, false)]
    [TestCase(1201, true)]
    [TestCase(1201, false)]
    [TestCase(1252, false)]
    public void The_encodings_that_editors_save_read_alike(int codePage, bool withMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] content = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("name: Blåbær €\r\n")];

        Assert.That(YamlFile.Parse("f.yaml", content).Root["name"].Text(), Is.EqualTo("Blåbær €"));
    }

    [Test]
    public void A_map_takes_the_keys_that_it_lacks_from_a_merge()
    {
        var merged = Parse("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}").Root["b"];

        Assert.That((merged["x"].Number(), merged["y"].Number()), Is.EqualTo((1m, 3m)));
    }

    [Test]
    public void Every_fault_is_listed_with_its_line_and_key()
    {
        var file = Parse("nmae: A\nlimits:\n  size: 1,5\n  size: 2\n  day: 2023-02-29\n  method: tw");
        var root = file.Root.WithKeys("name", "limits");
        root.Required("name", "A");
        root["limits"]["size"].Number();
        root["limits"]["day"].Date();
        root["limits"]["method"].Choice<ReturnMethod>();

        Assert.That(
            Assert.Throws<RefusalException>(file.RefuseIfFaulty)!.Problems.Select(problem => problem.ToString()),
            Is.EqualTo([
                "f.yaml, line 1, nmae: \"nmae\" is not a known key. Did you mean name?",
                "f.yaml, line 3, limits.size: Expected a number, but found \"1,5\". "
                    + "Write it like 1234.5: with a decimal point, and no unit or thousands mark.",
                "f.yaml, line 4, size: The key is given twice; the first is on line 3. Keep one of them.",
                "f.yaml, line 5, limits.day: Expected a date, but found \"2023-02-29\". "
                    + "Write a day of the calendar as YYYY-MM-DD.",
                "f.yaml, line 6, limits.method: \"tw\" is not one of the choices. Did you mean twr?",
            ])
        );
    }

    [TestCase("a:\n\tb: 1", 2, "tabs")]
    [TestCase("a: 1\nb: {files: inbox/{month}/x.csv}", 2, "Put quotes around a path")]
    [TestCase("a: 1\nb: \"inbox\\holdings.csv\"", 2, "Write paths with /")]
    [TestCase("a: *.csv", 1, "quotes")]
    [TestCase("a: 1\n---\nb: 2", 3, "second document")]
    [TestCase("a: &a [*a]", 1, "no anchor")]
    [TestCase("a: !include other.yaml", 1, "tag")]
    public void What_is_not_plain_yaml_is_refused_with_its_line_and_remedy(string text, int line, string words) =>
        Assert.That(
            Assert.Throws<RefusalException>(() => Parse(text))!.Message,
            Does.StartWith($"f.yaml, line {line}:").And.Contain(words)
        );

    [Test]
    public void Deep_nesting_is_refused() =>
        Assert.That(
            () => Parse(new string('[', 2_000) + new string(']', 2_000)),
            Throws.TypeOf<RefusalException>().With.Message.Contain("nested")
        );

    [Test]
    public void Aliases_count_as_if_written_out()
    {
        var levels = Enumerable
            .Range(1, 12)
            .Select(n => $"a{n}: &a{n} [{string.Join(", ", Enumerable.Repeat($"*a{n - 1}", 9))}]");

        Assert.That(
            () => Parse("a0: &a0 x\n" + string.Join('\n', levels)),
            Throws.TypeOf<RefusalException>().With.Message.Contain("1,000,000")
        );
    }

    [Test]
    public void A_file_past_the_size_limit_is_refused() =>
        Assert.That(
            () => YamlFile.Parse("f.yaml", new byte[YamlFile.MaxBytes + 1]),
            Throws.TypeOf<RefusalException>().With.Message.Contain("16 MB")
        );

    private static YamlFile Parse(string text) => YamlFile.Parse("f.yaml", Encoding.UTF8.GetBytes(text));
}
