using System.Reflection;

namespace Verifier.Tests.Architecture;

/// <summary>The tests' folders mirror the source's. A folder is a namespace.</summary>
internal sealed class MirrorTests
{
    private const string Root = "Verifier.Tests.";

    private static readonly string[] TestFolders =
    [
        .. FoldersOf(Assembly.GetExecutingAssembly())
            .Where(folder => folder.StartsWith(Root, StringComparison.Ordinal))
            .Select(folder => "Verifier." + folder[Root.Length..]),
    ];

    [Test]
    public void Each_folder_of_tests_has_its_folder_in_the_source()
    {
        var mirrors = TestFolders.Except(["Verifier.Architecture", "Verifier.Support"]);

        Assert.That(mirrors, Is.SubsetOf(Product().SelectMany(FoldersOf).Distinct()));
    }

    [TestCase("Verifier.Reports")]
    [TestCase("Verifier.Cli")]
    public void Each_part_of_a_project_that_users_read_has_tests(string project)
    {
        var folders = Product()
            .SelectMany(FoldersOf)
            .Where(folder => folder.StartsWith(project + ".", StringComparison.Ordinal));
        var parts = folders.Where(folder => folder.Count(letter => letter == '.') == 2);

        Assert.That(parts, Is.Not.Empty.And.SubsetOf(TestFolders));
    }

    private static IEnumerable<Assembly> Product()
    {
        var referred = Assembly.GetExecutingAssembly().GetReferencedAssemblies();
        return referred
            .Where(name => name.Name!.StartsWith("Verifier", StringComparison.OrdinalIgnoreCase))
            .Select(Assembly.Load);
    }

    private static IEnumerable<string> FoldersOf(Assembly assembly) =>
        assembly.GetTypes().Select(type => type.Namespace).OfType<string>().Distinct();
}
