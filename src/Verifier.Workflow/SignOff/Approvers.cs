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
    public static IReadOnlyList<string> ReviewersOf(YearMonth month, FundHistory history)
    {
        var open = history.Breaks(month).Where(BreakTracker.IsOpen);
        var quoted = open.Select(BreakTracker.NoteThatHolds).OfType<ReviewNote>();
        var names = history.Notes(month).Concat(quoted).Select(note => note.Reviewer);
        return [.. names.Where(name => name.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    public static string Describe(FundWorkspace workspace, IReadOnlyList<string> reviewers)
    {
        var listed = workspace.Settings.Approvers;
        if (listed.Count == 0)
        {
            return reviewers.Count > 0 ? $"anyone but {Display.List(reviewers)}" : "anyone";
        }

        var free = listed.Except(reviewers, StringComparer.OrdinalIgnoreCase).ToList();
        return free.Count > 0 ? string.Join(" or ", free) : "an approver who has not reviewed it";
    }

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
