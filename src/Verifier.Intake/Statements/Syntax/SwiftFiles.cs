using System.Text.RegularExpressions;
using Verifier.Intake.Files;

namespace Verifier.Intake.Statements.Syntax;

internal static partial class SwiftFiles
{
    /// <summary>Whether a line near the top starts a SWIFT message of any type, with or without its envelope.</summary>
    public static bool IsSwift(FileContent content) =>
        content.Head.Contains(':', StringComparison.Ordinal) && MessageStart().IsMatch(content.Head);

    [GeneratedRegex(
        @"^\W?\{1:[A-Z]\d\d|^\s*:16R:GENL|^:20:.*\s+(:21:.*\s+)?:25P?:|^(@@)?:20:.{1,60}@@:25:",
        RegexOptions.Multiline
    )]
    private static partial Regex MessageStart();
}
