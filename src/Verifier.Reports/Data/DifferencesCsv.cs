using CsvHelper;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Values;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Data;

/// <summary>
/// A row for each cause of each position that differs, however many there are, the largest position first. Positions
/// are turned into text as they are found, since a million of them take far less memory so.
/// </summary>
internal sealed class DifferencesCsv
{
    // Finer than any coin, and free of the digits that division leaves behind.
    private const int AmountDecimals = 6;

    private static readonly string[] Header =
    [
        "portfolio",
        "account",
        "security",
        "cause",
        "amount",
        "party",
        "evidence",
        "name",
        "our_quantity",
        "their_quantity",
        "our_value",
        "their_value",
        "nature",
        "exception",
    ];

    // The escape is put before text alone, so a negative amount stays a number.
    private static readonly CsvWriterOptions Options = new() { Injection = CsvInjection.Escape, NewLine = "\n" };

    private readonly SortedLines lines = new();

    /// <summary>May be called from several threads.</summary>
    public void Add(IReadOnlyList<PositionDifference> positions)
    {
        const int UsualLength = 320;
        using var stream = new MemoryStream(positions.Count * UsualLength);
        var ends = new (double Size, int End)[positions.Count];
        using var csv = CsvWriter.Create(stream, Options, leaveOpen: true);
        var words = new RecentWords();
        foreach (var (at, position) in positions.Index())
        {
            for (var cause = 0; cause < position.Causes.Count; cause++)
            {
                WriteRow(csv, position, position.Causes[cause], words);
            }

            csv.Flush();
            ends[at] = ((double)Math.Abs(position.Amount), (int)stream.Length);
        }

        lines.Add(stream.GetBuffer(), ends);
    }

    public void WriteTo(Stream output)
    {
        using (var csv = CsvWriter.Create(output, Options, leaveOpen: true))
        {
            csv.WriteHeader(Header);
        }

        lines.WriteTo(output);
    }

    private static void WriteRow(CsvWriter csv, PositionDifference position, PositionCause cause, RecentWords words)
    {
        csv.WriteField(position.Portfolio.Code);
        csv.WriteField(position.Account.Code);
        csv.WriteField(position.Security.Code);
        csv.WriteField(cause.Cause.Code());
        csv.WriteField(cause.Amount is { } amount ? Shortest(amount) : (decimal?)null);
        csv.WriteField(cause.Party?.Code() ?? "");
        csv.WriteField(Evidence.Of(words.Of(cause.Detail), position.EvidenceOf(cause)));
        csv.WriteField(position.Name);
        csv.WriteField(position.Ours.Quantity());
        csv.WriteField(position.Theirs.Quantity());
        csv.WriteField(position.Ours.Value());
        csv.WriteField(position.Theirs.Value());
        csv.WriteField(cause.Nature.Code());
        csv.WriteField(cause.Exception);
        csv.EndRecord();
    }

    /// <summary>Without the zeros at its end.</summary>
    private static decimal Shortest(decimal amount)
    {
        var rounded = Rounding.To(amount, AmountDecimals);
        while (rounded.Scale > 0)
        {
            var shorter = decimal.Round(rounded, rounded.Scale - 1);
            if (shorter != rounded)
            {
                break;
            }

            rounded = shorter;
        }

        return rounded;
    }

    /// <summary>One wrong rate is the same finding for every position in its currency, and is worded once.</summary>
    private sealed class RecentWords
    {
        private readonly Dictionary<Finding, string> known = new(ReferenceEqualityComparer.Instance);

        public string Of(Finding? finding)
        {
            if (finding is null)
            {
                return "";
            }

            return known.TryGetValue(finding, out var words) ? words : known[finding] = English.Of(finding);
        }
    }
}
