using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Chain;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow;

/// <summary>
/// Lays out a new fund's folder, and writes out the built-in defaults for editing. It replaces nothing.
/// </summary>
internal static class StartFund
{
    /// <summary>
    /// Gives the paths that it made. <paramref name="defaults"/> are folders of the built-in configuration.
    /// </summary>
    public static IReadOnlyList<string> Run(string folder, YearMonth firstMonth, IReadOnlyList<string> defaults)
    {
        var fundFile = Path.Combine(folder, WorkFolders.UsualFundFile);
        if (File.Exists(folder) || (File.Exists(fundFile) && defaults.Count == 0))
        {
            throw new RefusalException(
                File.Exists(folder) ? folder : fundFile,
                "This file exists already, and is left as it is.",
                "Name a new folder."
            );
        }

        List<string> made = [];
        if (!File.Exists(fundFile))
        {
            made.AddRange(WriteOut("fund.starter.yaml", fundFile));
            made.AddRange(WriteOutDefaults(["schemas"], folder));
            made.Add(MakeFolder(Path.Combine(folder, "inbox", Display.Month(firstMonth.PlusMonths(-1)))));
            made.Add(MakeFolder(Path.Combine(folder, "inbox", Display.Month(firstMonth))));
            made.Add(MakeFolder(Path.Combine(folder, "market")));
        }

        made.AddRange(WriteOutDefaults(defaults, folder));
        return made;
    }

    private static string MakeFolder(string path)
    {
        Directory.CreateDirectory(path);
        return path + Path.DirectorySeparatorChar;
    }

    private static List<string> WriteOutDefaults(IReadOnlyList<string> defaults, string folder)
    {
        var names = Defaults.Names.Where(name => defaults.Contains(name.Split('/')[0]));
        return [.. names.SelectMany(name => WriteOut(name, Path.Combine(folder, name)))];
    }

    private static IEnumerable<string> WriteOut(string name, string path)
    {
        if (File.Exists(path))
        {
            return [];
        }

        WholeFile.Write(path, Defaults.Read(name));
        return [path];
    }
}
