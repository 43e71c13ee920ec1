namespace Verifier.Intake.Yaml;

/// <summary>A node with its line. Its size counts everything beneath it, and an alias as often as it is used.</summary>
internal abstract record YamlNode(int Line, long Size, int Height);

/// <summary>Always text, so that <c>015140</c> keeps its zero and <c>no</c> stays a language.</summary>
internal sealed record YamlScalar(int Line, string Text, bool IsPlain) : YamlNode(Line, 1, 0)
{
    public bool IsNull => IsPlain && Text is "" or "~" or "null";
}

internal sealed record YamlList(int Line, IReadOnlyList<YamlNode> Items)
    : YamlNode(Line, 1 + Items.Sum(item => item.Size), 1 + Items.Select(item => item.Height).DefaultIfEmpty().Max());

internal sealed record YamlMap(int Line, OrderedDictionary<string, YamlEntry> Entries)
    : YamlNode(
        Line,
        1 + Entries.Values.Sum(entry => entry.Value.Size),
        1 + Entries.Values.Select(entry => entry.Value.Height).DefaultIfEmpty().Max()
    );

internal sealed record YamlEntry(int KeyLine, YamlNode Value);
