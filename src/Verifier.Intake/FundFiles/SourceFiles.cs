using System.IO.Enumeration;
using Verifier.Formatting;

namespace Verifier.Intake.FundFiles;

/// <summary>Finds the files that a source's pattern names, the same on every operating system.</summary>
internal static class SourceFiles
{
    public const string MonthMark = "{month}";

    /// <summary>Paths from the folder, with <c>/</c>, in ordinal order.</summary>
    public static IReadOnlyList<string> Find(string folder, string pattern, YearMonth month)
    {
        var start = Path.GetFullPath(folder.Length == 0 ? "." : folder);
        var path = pattern.Replace(MonthMark, Display.Month(month), StringComparison.Ordinal).Replace('\\', '/');
        var root = Path.GetPathRoot(path) ?? "";
        if (path[root.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries) is not [.. var folders, var name])
        {
            return [];
        }

        IEnumerable<string> top = [Path.Combine(start, root)];
        return
        [
            .. folders
                .Aggregate(top, (parents, segment) => parents.SelectMany(parent => Folders(parent, segment)))
                .Where(Directory.Exists)
                .SelectMany(parent => Matching(new DirectoryInfo(parent).EnumerateFiles(), name))
                .Select(file => Path.GetRelativePath(start, file).Replace(Path.DirectorySeparatorChar, '/'))
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
    }

    private static IEnumerable<string> Folders(string parent, string segment)
    {
        var named = Path.Combine(parent, segment);
        if (!segment.Contains('*', StringComparison.Ordinal) && Directory.Exists(named))
        {
            return [named];
        }

        return Directory.Exists(parent) ? Matching(new DirectoryInfo(parent).EnumerateDirectories(), segment) : [];
    }

    /// <summary>Where two names differ only in case, a name given in full means the one that is spelt so.</summary>
    private static IEnumerable<string> Matching(IEnumerable<FileSystemInfo> entries, string segment)
    {
        var matches = entries
            .Where(entry => FileSystemName.MatchesSimpleExpression(segment, entry.Name) && !IsLitter(entry))
            .ToList();
        return matches.Find(entry => entry.Name == segment) is { } exact
            ? [exact.FullName]
            : matches.Select(entry => entry.FullName);
    }

    private static bool IsLitter(FileSystemInfo entry) =>
        entry.Name is ['.', ..] or ['~', '$', ..] or "Thumbs.db" or "desktop.ini"
        || entry.Attributes.HasFlag(FileAttributes.Hidden);
}
