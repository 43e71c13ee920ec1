using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow.History;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.SignOff;

/// <summary>Who may sign. Windows does not tell user names apart by case, so neither does this.</summary>
internal static class Approvers
{
    /// <summary>Everyone who reviewed the month, or whose note from an earlier month its letter quotes.</summary>
    public static IReadOnlyList<string> ReviewersOf(YearMonth month, FundHistory history) =>
        [
            .. history
                .Notes(month)
                .Concat(
                    history
                        .Breaks(month)
                        .Where(one => one.State is not (BreakState.Cleared or BreakState.Changed))
                        .Select(one => one.Note)
                        .OfType<ReviewNote>()
                )
                .Select(note => note.Reviewer)
                .Where(name => name.Length > 0)
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];

    public static string Describe(FundWorkspace workspace, IReadOnlyList<string> reviewers) =>
        workspace.Settings.Approvers is [_, ..] listed
            ? listed.Except(reviewers, StringComparer.OrdinalIgnoreCase).ToList() is [_, ..] free
                ? string.Join(" or ", free)
                : "an approver who has not reviewed it"
            : reviewers.Count > 0
                ? $"anyone but {Display.List(reviewers)}"
                : "anyone";

    public static void RefuseUnlessAllowed(FundWorkspace workspace, IReadOnlyList<string> reviewers)
    {
        var user = workspace.Environment.User;
        var remedy = $"It needs {Describe(workspace, reviewers)}.";
        if (reviewers.Contains(user, StringComparer.OrdinalIgnoreCase))
        {
            throw new RefusalException("", $"{user} is its reviewer, and so cannot approve it.", remedy);
        }

        if (workspace.Settings.Approvers is [_, ..] listed && !listed.Contains(user, StringComparer.OrdinalIgnoreCase))
        {
            throw new RefusalException(workspace.FundPath, $"{user} is not among the approvers.", remedy);
        }
    }
}
