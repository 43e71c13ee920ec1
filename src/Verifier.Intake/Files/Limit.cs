using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Intake.Files;

/// <summary>One bound on input, with the words that name it in a refusal.</summary>
internal sealed class Limit
{
    private const long Gigabyte = 1L << 30;

    private static readonly long GigabytesOfMemory = Math.Max(
        1,
        (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes + (Gigabyte / 4)) / Gigabyte
    );

    private readonly string name;
    private readonly bool isOfBytes;
    private readonly long most;
    private readonly long? forEachGigabyte;

    private Limit(string name, bool isOfBytes, long most, long? forEachGigabyte)
    {
        this.name = name;
        this.isOfBytes = isOfBytes;
        this.most = most;
        this.forEachGigabyte = forEachGigabyte;
        Value = Math.Min(most, forEachGigabyte * GigabytesOfMemory ?? most);
    }

    public long Value { get; }

    public static Limit Of(string name, long most) => new(name, isOfBytes: false, most, null);

    public static Limit OfBytes(string name, long most) => new(name, isOfBytes: true, most, null);

    /// <summary>The same limit, lowered to so much for each GB of memory that the process may use.</summary>
    public Limit ForEachGigabyte(long share) => new(name, isOfBytes, most, share);

    /// <exception cref="RefusalException">The amount is past the limit.</exception>
    public void Check(long amount, string file, int? line = null)
    {
        if (amount > Value)
        {
            throw Refusal(file, line);
        }
    }

    public RefusalException Refusal(string file, int? line = null) =>
        forEachGigabyte is { } share && Value < most
            ? new(
                file,
                $"The file is over the limit of {Show(Value)} {name} ({Show(share)} for each GB of memory, "
                    + $"and at most {Show(most)}).",
                "Split it into several, or give Verifier more memory.",
                line
            )
            : new(
                file,
                $"The file is over the limit of {Show(Value)} {name}.",
                "Check that it is the right file, or split it into several.",
                line
            );

    private string Show(long amount) =>
        !isOfBytes ? Display.Number(amount)
        : amount % Gigabyte == 0 ? $"{amount / Gigabyte} GB"
        : $"{amount >> 20} MB";
}
