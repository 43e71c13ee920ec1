using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Chain;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow;

/// <summary>Lays out a new fund's folder, and writes out the built-in defaults for editing. It replaces nothing.</summary>
internal static class StartFund
{
    /// <summary>Gives the paths that it made. <paramref name="defaults"/> are folders of the built-in configuration.</summary>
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
            made.AddRange(
                Defaults
                    .Names.Where(name => name.StartsWith("schemas/", StringComparison.Ordinal))
                    .SelectMany(name => WriteOut(name, Path.Combine(folder, name)))
            );
            string[] folders =
            [
                .. new[] { firstMonth.PlusMonths(-1), firstMonth }.Select(month =>
                    Path.Combine(folder, "inbox", Display.Month(month))
                ),
                Path.Combine(folder, "market"),
            ];
            made.AddRange(
                folders.Select(path =>
                    Directory.CreateDirectory(path).Exists ? path + Path.DirectorySeparatorChar : path
                )
            );
        }

        made.AddRange(
            Defaults
                .Names.Where(name => defaults.Contains(name.Split('/')[0]))
                .SelectMany(name => WriteOut(name, Path.Combine(folder, name)))
        );
        return made;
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
