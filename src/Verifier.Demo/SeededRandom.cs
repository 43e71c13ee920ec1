namespace Verifier.Demo;

/// <summary>
/// Seeded chance (SplitMix64). <see cref="Random"/> does not promise the same sequence in the next version of .NET.
/// </summary>
internal sealed class SeededRandom(ulong state)
{
    public int Below(int limit)
    {
        var mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return (int)((mixed ^ (mixed >> 31)) % (ulong)limit);
    }

    public decimal Between(decimal low, decimal high) => low + ((high - low) * Below(1_000_000) / 1_000_000);

    /// <summary>A factor within that many per cent of 1.</summary>
    public decimal Wobble(decimal pct) => 1 + (Between(-pct, pct) / 100);

    /// <summary>Roughly normal, around zero.</summary>
    public decimal Bell(decimal deviation) => (Between(-1, 1) + Between(-1, 1) + Between(-1, 1)) * deviation;

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];
}
