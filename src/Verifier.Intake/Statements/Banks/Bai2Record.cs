using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Statements.Banks;

/// <summary>A record of BAI2 with its continuations, read field by field.</summary>
internal sealed partial class Bai2Record(int line, string[] fields, StatementFaults faults)
{
    private int next = 1;

    public int Line => line;

    public string Code => fields[0];

    public bool HasMore => fields.Skip(next).Any(one => one.Length > 0);

    public static IEnumerable<Bai2Record> All(TextReader text, StatementFaults faults)
    {
        var start = 0;
        var record = new StringBuilder();
        Bai2Record Whole() => new(start, record.ToString().Split(',', StringSplitOptions.TrimEntries), faults);
        var parts = TextLines
            .Of(text, faults.File)
            .SelectMany(line => RecordEnd().Split(line.Text).Select(part => (line.Number, part)));
        foreach (var (number, written) in parts)
        {
            var line = written.EndsWith('/') ? written[..^1] : written;
            if (line.StartsWith("88,", StringComparison.Ordinal) && start > 0)
            {
                InputLimits.LineSize.Check(record.Append(line.AsSpan(2)).Length, faults.File, number);
                continue;
            }

            if (start > 0)
            {
                yield return Whole();
            }

            start = number;
            record.Clear().Append(line);
        }

        if (start > 0)
        {
            yield return Whole();
        }
    }

    /// <summary>Empty past the end, since a record may stop where the rest has its default.</summary>
    public string Text() => fields.ElementAtOrDefault(next++) ?? "";

    public void Skip(int count) => next += count;

    /// <summary>A whole number, with an optional sign. None for an empty field.</summary>
    public decimal? Number()
    {
        const int LongestNumber = 24;
        var text = Text();
        if (text.Length == 0)
        {
            return null;
        }

        if (
            text.Length > LongestNumber
            || !decimal.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
        )
        {
            throw faults.Fatal(line, $"{Spelling.Quote(text)} is not a whole number.");
        }

        return number;
    }

    /// <summary>When the money is available, which takes more or fewer fields by its kind.</summary>
    public void SkipFundsType() =>
        Skip(
            Text() switch
            {
                "" or "0" or "1" or "2" or "Z" => 0,
                "V" => 2,
                "S" => 3,
                "D" => 2 * (int)Math.Clamp(Number() ?? 0, 0, fields.Length),
                var other => throw faults.Fatal(line, $"{Spelling.Quote(other)} is not a funds type."),
            }
        );

    // Several records may share a line.
    [GeneratedRegex(@"(?<=/) *(?=(?:0[123]|16|49|88|9[89]),)")]
    private static partial Regex RecordEnd();
}
