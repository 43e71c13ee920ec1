using System.Text.RegularExpressions;

namespace Verifier.Intake.Files;

/// <summary>Text with one short pattern replaced as it is read, so that the whole is never in memory.</summary>
internal sealed class RepairedText(TextReader inner, Regex flaw, string repair) : TextReader
{
    // A flaw, with what the pattern looks at after it, is no longer than this.
    private const int LongestFlaw = 16;

    private readonly char[] buffer = new char[16 * 1024];
    private string ready = "";
    private int given;
    private int waiting;

    public override int Peek() => HasMore() ? ready[given] : -1;

    public override int Read() => HasMore() ? ready[given++] : -1;

    public override int Read(char[] into, int index, int count)
    {
        if (!HasMore())
        {
            return 0;
        }

        var length = Math.Min(count, ready.Length - given);
        ready.CopyTo(given, into, index, length);
        given += length;
        return length;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private bool HasMore()
    {
        if (given < ready.Length)
        {
            return true;
        }

        var filled = waiting + inner.ReadBlock(buffer, waiting, buffer.Length - waiting);
        var sure = filled == buffer.Length ? filled - LongestFlaw : filled;
        var text = new System.Text.StringBuilder(sure);
        var copied = 0;
        foreach (var match in flaw.EnumerateMatches(buffer.AsSpan(0, filled)))
        {
            if (match.Index < sure)
            {
                text.Append(buffer, copied, match.Index - copied).Append(repair);
                copied = match.Index + match.Length;
            }
        }

        var end = Math.Max(sure, copied);
        ready = text.Append(buffer, copied, end - copied).ToString();
        given = 0;
        waiting = filled - end;
        Array.Copy(buffer, end, buffer, 0, waiting);
        return ready.Length > 0;
    }
}
