using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

/// <summary>Checks portfolios, or benchmarks, that are made of each other.</summary>
internal sealed class Nesting(
    YamlValue section,
    IReadOnlyDictionary<string, IReadOnlyList<string>> parts,
    string cycleRemedy
)
{
    public const int MaxLevels = 16;

    // Null for one that rests on a cycle or on too many levels.
    private readonly Dictionary<string, int?> levels = [];
    private readonly List<string> path = [];

    /// <summary>Notes each cycle once, and tells whether the whole is safe to walk.</summary>
    public bool Check() => !parts.Keys.Select(Levels).ToList().Contains(null);

    private int? Levels(string name)
    {
        if (levels.TryGetValue(name, out var known))
        {
            return known;
        }

        var start = path.IndexOf(name);
        if (start >= 0)
        {
            section[name]
                .Fault($"{name} contains itself: {string.Join(" > ", path.Skip(start).Append(name))}.", cycleRemedy);
            return null;
        }

        if (path.Count == MaxLevels)
        {
            return TooDeep(path[0]);
        }

        path.Add(name);
        var below = parts[name].Where(parts.ContainsKey).Select(Levels).ToList();
        path.RemoveAt(path.Count - 1);
        var count = below.Contains(null) ? null : 1 + below.DefaultIfEmpty(0).Max();
        return levels[name] = count > MaxLevels ? TooDeep(name) : count;
    }

    private int? TooDeep(string name)
    {
        section[name].Fault($"{name} is more than {MaxLevels} levels deep.", "Use fewer levels.");
        return null;
    }
}
