using CsvHelper;
using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Core.Results;

namespace Verifier.Reports.Data;

/// <summary>A row for each cause of each position that differs, however many there are.</summary>
internal static class DifferencesCsv
{
    // Finer than any coin, and free of the digits that division leaves behind.
    private const int AmountDecimals = 6;
    private const int PositionsAtATime = 10_000;

    private const string NoTrailingZeros = "0.############################";

    private static readonly string[] Header =
    [
        "portfolio", "account", "security", "cause", "amount", "party", "evidence",
        "name", "our_quantity", "their_quantity", "our_value", "their_value",
    ];

    // The escape is put before text alone, so a negative amount stays a number.
    private static readonly CsvWriterOptions Options = new() { Injection = CsvInjection.Escape, NewLine = "\n" };

    public static byte[] Write(IReadOnlyList<PositionDifference> positions)
    {
        List<byte[]> parts = [.. positions.Chunk(PositionsAtATime).DefaultIfEmpty([]).AsParallel().AsOrdered().Select((some, at) => Part(some, isFirst: at == 0))];
        var (whole, filled) = (new byte[parts.Sum(part => part.Length)], 0);
        foreach (var part in parts)
        {
            part.CopyTo(whole, filled);
            filled += part.Length;
        }

        return whole;
    }

    private static byte[] Part(PositionDifference[] positions, bool isFirst)
    {
        using var stream = new MemoryStream();
        using (var csv = CsvWriter.Create(stream, Options, leaveOpen: true))
        {
            if (isFirst)
            {
                csv.WriteHeader(Header);
            }

            foreach (var position in positions)
            {
                foreach (var cause in position.Causes)
                {
                    WriteRow(csv, position, cause);
                }
            }
        }

        return stream.ToArray();
    }

    private static void WriteRow(CsvWriter csv, PositionDifference position, PositionCause cause)
    {
        csv.WriteField(position.Portfolio);
        csv.WriteField(position.Account);
        csv.WriteField(position.Security);
        csv.WriteField(cause.Cause.Code());
        csv.WriteField(cause.Amount is { } amount ? Say.Round(amount, AmountDecimals) : (decimal?)null, NoTrailingZeros);
        csv.WriteField(cause.Party?.Code() ?? "");
        csv.WriteField(Evidence.Of(cause.Detail, position.EvidenceOf(cause)));
        csv.WriteField(position.Name);
        csv.WriteField(Total(position.Ours, lot => lot.Quantity));
        csv.WriteField(Total(position.Theirs, lot => lot.Quantity));
        csv.WriteField(Total(position.Ours, lot => lot.Value));
        csv.WriteField(Total(position.Theirs, lot => lot.Value));
        csv.EndRecord();
    }

    private static decimal? Total(IReadOnlyList<Lot> lots, Func<Lot, decimal?> figure) =>
        lots.Count == 0 ? null : lots.Aggregate((decimal?)0, (sum, lot) => sum + figure(lot));
}
