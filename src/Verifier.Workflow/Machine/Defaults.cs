namespace Verifier.Workflow.Machine;

/// <summary>The files of config/, which are inside the tool.</summary>
internal static class Defaults
{
    private const string Prefix = "config/";

    // A resource built on Windows has that system's separator in its name.
    private static readonly Dictionary<string, string> Resources = typeof(Defaults)
        .Assembly.GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/')[Prefix.Length..]);

    public static IEnumerable<string> Names => Resources.Keys.Order(StringComparer.Ordinal);

    public static byte[] Read(string name)
    {
        using var content = new MemoryStream();
        using var resource = typeof(Defaults).Assembly.GetManifestResourceStream(Resources[name])!;
        resource.CopyTo(content);
        return content.ToArray();
    }

    /// <summary>By its bare name, such as gpfg, or its path in the project.</summary>
    public static byte[]? Rules(string name)
    {
        var ruleFiles = Names.Where(known => known.Split('/')[0] is "indices" or "mandates");
        var found = ruleFiles.FirstOrDefault(known =>
            Path.GetFileNameWithoutExtension(known) == name || Prefix + known == name
        );
        return found is null ? null : Read(found);
    }
}
