using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

/// <summary>
/// A fund file as one value for each key, such as <c>tolerances.return_bp</c>, so that two can be compared whatever
/// their comments and layout.
/// </summary>
internal static class SettingLines
{
    /// <summary>For a file that <see cref="FundFileReader"/> has accepted.</summary>
    public static IReadOnlyDictionary<string, string> Of(string name, byte[] content) =>
        YamlFile
            .Parse(name, content)
            .Root.Entries()
            .SelectMany(section => Lines(section.Key, section))
            .GroupBy(line => line.Key, line => line.Value)
            .ToDictionary(same => same.Key, same => string.Join(", ", same));

    private static IEnumerable<(string Key, string Value)> Lines(string key, YamlValue value)
    {
        if (value.IsMap)
        {
            return value.Entries().SelectMany(entry => Lines($"{key}.{entry.Key}", entry));
        }

        if (value.IsList)
        {
            return value.Items().SelectMany((item, at) => Lines(item.IsMap ? $"{key}.{at + 1}" : key, item));
        }

        return value.Text() is { } text ? [(key, text)] : [];
    }
}
