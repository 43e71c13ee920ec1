using System.Globalization;
using NodaTime.Text;
using Verifier.Core.Values;
using Verifier.Intake.Cells;

namespace Verifier.Intake.Yaml;

/// <summary>
/// A place in a <see cref="YamlFile"/>, which may be empty. Each reading gives null (or no items) where the value is
/// absent or wrong, and notes what is wrong in the file, so that one pass finds every fault.
/// </summary>
internal sealed class YamlValue(YamlFile file, YamlNode? node, string key, string path, int line)
{
    private static readonly LocalDatePattern DatePattern = LocalDatePattern.CreateWithInvariantCulture("yyyy-M-d");
    private static readonly YearMonthPattern MonthPattern = YearMonthPattern.CreateWithInvariantCulture("yyyy-M");

    // A key that was misspelt is not reported again as missing.
    private readonly HashSet<string> misspelt = [];

    /// <summary>The key that this value stands under.</summary>
    public string Key => key;

    public int Line => line;

    public bool IsMissing => node is null or YamlScalar { IsNull: true };

    public bool IsMap => node is YamlMap;

    public bool IsList => node is YamlList;

    /// <summary>The key as a value, to read it as a month or a number.</summary>
    public YamlValue KeyValue => new(file, new YamlScalar(line, key, IsPlain: false), key, path, line);

    public YamlValue this[string name] =>
        node is YamlMap map && map.Entries.TryGetValue(name, out var entry)
            ? Child(name, entry.Value, entry.KeyLine)
            : Child(name, null, line);

    public void Fault(string what, string remedy) => file.Add(line, path, what, remedy);

    /// <summary>Expects a map with no other keys than these.</summary>
    public YamlValue WithKeys(params IReadOnlyCollection<string> known)
    {
        foreach (var entry in Entries().Where(entry => !known.Contains(entry.Key)))
        {
            if (entry.IsDecimalsAfterComma)
            {
                entry.FaultDecimalComma();
                continue;
            }

            misspelt.Add(Spelling.Nearest(entry.Key, known) ?? "");
            var remedy =
                entry.IsMissing && entry.Key.Contains(':', StringComparison.Ordinal)
                    ? "Put a space after the colon."
                    : Spelling.Suggest(entry.Key, known);
            entry.Fault($"{Spelling.Quote(entry.Key)} is not a known key.", remedy);
        }

        return this;
    }

    /// <summary>The value under a key that must be there. The example shows a right value.</summary>
    public YamlValue Required(string name, string example)
    {
        var value = this[name];
        if ((value.IsMissing || value.IsBlank) && (IsMap || IsMissing) && !misspelt.Contains(name))
        {
            file.Add(value.Line, path, $"{name} is missing.", $"Add it, as in {name}: {example}");
        }

        return value.IsBlank ? Child(name, null, value.Line) : value;
    }

    /// <summary>A map's values in the file's order, each with its <see cref="Key"/>.</summary>
    public IReadOnlyList<YamlValue> Entries()
    {
        if (node is YamlMap map)
        {
            return [.. map.Entries.Select(entry => Child(entry.Key, entry.Value.Value, entry.Value.KeyLine))];
        }

        Expected("a map of keys and values", "Write each as key: value, with a space after the colon.");
        return [];
    }

    /// <summary>A list's items. A lone value counts as a list of one.</summary>
    public IReadOnlyList<YamlValue> Items() =>
        node switch
        {
            YamlList list => [.. list.Items.Select(item => new YamlValue(file, item, key, path, item.Line))],
            _ => IsMissing ? [] : [this],
        };

    public IReadOnlyList<string> Texts() => [.. Items().Select(item => item.Text()).OfType<string>()];

    /// <summary>Text as written; quotes keep spaces at its ends.</summary>
    public string? Text()
    {
        if (node is YamlScalar { IsPlain: true, Text: ['“' or '”' or '„' or '‘', .., '”' or '“' or '’'] } curly)
        {
            Fault($"{curly.Text} stands in a word processor's quotes.", "Use straight quotes: \".");
            return null;
        }

        return Scalar("text", "Put quotes around text that has a colon in it, or starts with { or [.");
    }

    public decimal? Number() =>
        Read<decimal>("a number", "Write it like 1234.5: with a decimal point, and no unit or thousands mark.", text =>
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null
        );

    public int? Integer(int least, int most) =>
        Read<int>($"a whole number from {least} to {most}", "Write it in digits alone.", text =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
            && number >= least
            && number <= most
                ? number
                : null
        );

    public bool? Flag() => Read<bool>("true or false", "Write one of them.", text => text.ToLowerInvariant() switch
            {
                "true" or "yes" or "on" => true,
                "false" or "no" or "off" => false,
                _ => null,
            });

    public LocalDate? Date() =>
        Read<LocalDate>("a date", "Write a day of the calendar as YYYY-MM-DD.", text =>
            DatePattern.Parse(text) is { Success: true } date ? date.Value : null
        );

    public YearMonth? Month() =>
        Read<YearMonth>("a month", "Write it as YYYY-MM.", text =>
            MonthPattern.Parse(text) is { Success: true } month ? month.Value : null
        );

    /// <summary>An enum's value, by the code that <see cref="Codes"/> gives it.</summary>
    public T? Choice<T>()
        where T : struct, Enum => OneOf([.. Codes.All<T>()]) is { } code ? Codes.Parse<T>(code) : null;

    /// <summary>One of the words, as the list spells it.</summary>
    public string? OneOf(params IReadOnlyCollection<string> words)
    {
        if (Scalar("one word", $"Choose from: {string.Join(", ", words)}.")?.Trim() is not { } text)
        {
            return null;
        }

        var word = words.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (word is null)
        {
            Fault($"{Spelling.Quote(text)} is not one of the choices.", Spelling.Suggest(text, words));
        }

        return word;
    }

    /// <summary>Inside braces, <c>a: 1,5</c> is the key a and a key 5 with no value.</summary>
    public bool IsDecimalsAfterComma => IsMissing && key.Length > 0 && key.All(char.IsAsciiDigit);

    public void FaultDecimalComma() =>
        Fault($"A comma cuts a number before {Spelling.Quote(key)}.", "Write numbers like 1234.5.");

    private bool IsBlank => node is YamlScalar scalar && string.IsNullOrWhiteSpace(scalar.Text);

    private YamlValue Child(string name, YamlNode? child, int at) =>
        new(file, child, name, path.Length == 0 ? name : $"{path}.{name}", at);

    private T? Read<T>(string expected, string remedy, Func<string, T?> parse)
        where T : struct
    {
        if (Scalar(expected, remedy) is not { } text)
        {
            return null;
        }

        var value = parse(text.Trim());
        if (value is null)
        {
            Expected(expected, remedy);
        }

        return value;
    }

    private string? Scalar(string expected, string remedy)
    {
        if (node is YamlScalar { IsNull: false } scalar)
        {
            return scalar.Text;
        }

        Expected(expected, remedy);
        return null;
    }

    private void Expected(string expected, string remedy)
    {
        if (!IsMissing)
        {
            var found =
                node is YamlScalar scalar ? Spelling.Quote(scalar.Text)
                : IsList ? "a list"
                : "a map";
            Fault($"Expected {expected}, but found {found}.", remedy);
        }
    }
}
