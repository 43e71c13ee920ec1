using Verifier.Core.Funds;

namespace Verifier.Intake.Layouts;

/// <summary>The files in config/layouts, which are inside the tool. None is parsed until it is wanted.</summary>
internal static class BuiltInLayouts
{
    private const string Folder = "layouts/";

    private static readonly Dictionary<string, Lazy<Layout>> Layouts = typeof(BuiltInLayouts)
        .Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .ToDictionary(
            name => Path.GetFileNameWithoutExtension(name),
            name => new Lazy<Layout>(() => Embedded(name)),
            StringComparer.OrdinalIgnoreCase
        );

    public static IEnumerable<string> Names => Layouts.Keys.Order(StringComparer.Ordinal);

    public static Layout? Named(string name) => Layouts.GetValueOrDefault(name)?.Value;

    public static IEnumerable<Layout> Recognisable(InputKind kind) =>
        Names.Select(name => Layouts[name].Value).Where(layout => layout.Kind == kind && layout.RecognisedBy.Count > 0);

    private static Layout Embedded(string resource)
    {
        using var content = new MemoryStream();
        using var stream = typeof(BuiltInLayouts).Assembly.GetManifestResourceStream(resource)!;
        stream.CopyTo(content);
        return LayoutReader.Parse(Path.GetFileNameWithoutExtension(resource), content.ToArray(), checksPatterns: false);
    }
}
