namespace Verifier.Tests.Support;

/// <summary>Seeded harm to a text file, of the kinds that editing and transfer do.</summary>
internal static class Damage
{
    /// <summary>What the reading threw, if anything.</summary>
    public static Exception? Outcome(Action read)
    {
        try
        {
            read();
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    public static IEnumerable<string> Versions(string text, int count, string marks)
    {
        var random = new Random(text.Length);
        for (var made = 0; made < count; made++)
        {
            var at = random.Next(text.Length);
            var end = Math.Min(text.Length, at + random.Next(1, 40));
            yield return random.Next(6) switch
            {
                0 => text[..at],
                1 => text[..at] + text[end..],
                2 => text[..end] + text[at..],
                3 => text.Insert(at, new string('9', 26)),
                4 => text.Insert(at, marks[random.Next(marks.Length)].ToString()),
                _ => text[..at] + marks[random.Next(marks.Length)] + text[(at + 1)..],
            };
        }
    }
}
