using Verifier.Intake.Files;
using Verifier.Tests.Support;

namespace Verifier.Tests.Intake.Files;

internal sealed class SteadyFileTests
{
    private static readonly string Text = string.Concat(Enumerable.Range(0, 40_000).Select(number => $"S{number},1\n"));

    [Test]
    public void Every_reader_gets_the_files_bytes_from_wherever_it_starts()
    {
        using var folder = new TempFolder();
        using var handle = File.OpenHandle(folder.Write("north.csv", Text));
        var file = new SteadyFile(handle);

        int[] starts = [0, 65_535, 65_536, Text.Length - 1, Text.Length];
        Assert.That(starts.Select(start => Read(file, start)), Is.EqualTo(starts.Select(start => Text[start..])));
    }

    [TestCase("S39000,1", "S39000,2", TestName = "A_file_that_is_rewritten_while_it_is_read_is_refused")]
    [TestCase("S39999,1\n", "S39999,1\nS40000,1\n", TestName = "A_file_that_grows_while_it_is_read_is_refused")]
    [TestCase("S39999,1\n", "", TestName = "A_file_that_shrinks_while_it_is_read_is_refused")]
    public void A_change_between_two_readers_is_refused(string from, string to)
    {
        using var folder = new TempFolder();
        var path = folder.Write("north.csv", Text);
        using var handle = File.OpenHandle(path, share: FileShare.ReadWrite);
        var file = new SteadyFile(handle);
        Read(file, 0);

        File.WriteAllText(path, Text.Replace(from, to, StringComparison.Ordinal));

        Assert.That(
            () => Read(file, 0),
            Throws.TypeOf<IOException>().With.Message.Contains("changed while it was being read")
        );
    }

    private static string Read(SteadyFile file, int start)
    {
        using var reader = new StreamReader(file.Open());
        reader.BaseStream.Position = start;
        return reader.ReadToEnd();
    }
}
