namespace Verifier.Core.Arrays;

/// <summary>
/// Numbers each distinct text once, so that rows hold and compare integers. Files are read side by side, so the numbers
/// differ from run to run: never order by them.
/// </summary>
internal sealed class Symbols
{
    public const int Empty = 0;

    private readonly Lock gate = new();
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal) { [""] = Empty };
    private volatile string[] texts = [""];

    public int Count => numbers.Count;

    public string this[int symbol] => texts[symbol];

    public int Number(string text) => Number(text, out _);

    public int Number(string text, out bool isNew)
    {
        lock (gate)
        {
            isNew = !numbers.TryGetValue(text, out var known);
            if (!isNew)
            {
                return known;
            }

            var symbol = numbers.Count;
            if (symbol == texts.Length)
            {
                var larger = new string[symbol * 2];
                texts.CopyTo(larger, 0);
                texts = larger;
            }

            texts[symbol] = text;
            numbers.Add(text, symbol);
            return symbol;
        }
    }
}
