using System.Text;
using Verifier.Intake.Files;

namespace Verifier.Intake.Statements.Syntax;

/// <summary>The lines of a text, within the limits on their number and their length.</summary>
internal static class TextLines
{
    /// <summary>
    /// Without the blank ones, and without the control characters that a network puts round a message.
    /// </summary>
    public static IEnumerable<(int Number, string Text)> Of(TextReader text, string file)
    {
        var buffer = new char[16 * 1024];
        var line = new StringBuilder();
        var number = 1;
        var previous = '\0';
        int count;
        while ((count = text.Read(buffer, 0, buffer.Length)) > 0)
        {
            for (var index = 0; index < count; previous = buffer[index++])
            {
                if (buffer[index] is not ('\r' or '\n'))
                {
                    line.Append(buffer[index]);
                }
                else if (buffer[index] == '\r' || previous != '\r')
                {
                    if (Take(line, file, number) is { Length: > 0 } filled)
                    {
                        yield return (number, filled);
                    }

                    number++;
                }
            }

            InputLimits.LineSize.Check(line.Length, file, number);
        }

        if (line.Length > 0 && Take(line, file, number) is { Length: > 0 } last)
        {
            yield return (number, last);
        }
    }

    private static string Take(StringBuilder line, string file, int number)
    {
        InputLimits.LineSize.Check(line.Length, file, number);
        InputLimits.LineCount.Check(number, file);
        var text = line.ToString().Trim().Trim('\u0001', '\u0003', '\u001A', '\uFEFF');
        line.Clear();
        return text;
    }
}
