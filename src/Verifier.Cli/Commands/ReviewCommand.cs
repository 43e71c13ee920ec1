using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow.History;
using Verifier.Workflow.SignOff;
using Verifier.Workflow.Workspaces;

namespace Verifier.Cli.Commands;

internal static class ReviewCommand
{
    public static Command Create(Terminal terminal)
    {
        var workbook = new Argument<string>("WORKBOOK")
        {
            Description = "The month's exceptions.xlsx, filled in and saved.",
        };
        var command = new FundCommand(
            "review",
            "Takes the notes of a reviewed workbook into the ledger and the letter.",
            "review fund.yaml out/2024-02/exceptions.xlsx"
        )
        {
            workbook,
        };
        command.SetAction(parsed =>
        {
            var workspace = command.Workspace(parsed, terminal);
            var outcome = TakeReview.Run(workspace, parsed.GetRequiredValue(workbook));
            Print(terminal, outcome);
            terminal.WriteLine(NextStep(workspace, outcome, approveCommand: command.Invocation(parsed, "approve")));
            return ExitCode.Fine;
        });
        return command;
    }

    private static void Print(Terminal terminal, ReviewOutcome outcome)
    {
        var notes = outcome.NewNotes;
        var taken =
            notes.Count == 0 ? "the workbook has no new notes" : $"{Display.Count(notes.Count, "note")} taken in";
        terminal.WriteLine($"{Display.Month(outcome.Revision.Month)}, revision {outcome.Revision.Number}: {taken}.");

        var open = outcome.ToReview;
        if (open.Count > 0)
        {
            terminal.Table(["Exception or break", "State", "Decision", "Owner"], open.Select(Row));
        }

        var onNoBreak = notes.Select(note => note.BreakId).Except(open.Select(one => one.Id)).ToList();
        if (onNoBreak.Count > 0)
        {
            terminal.WriteLine(
                $"Note: what you wrote on {Display.List(onNoBreak)} is kept in the ledger, "
                    + "but the letter quotes notes on exceptions and breaks only."
            );
        }

        terminal.Note(outcome.Notices);
    }

    private static string[] Row(TrackedBreak tracked) =>
        [tracked.Id, tracked.State.Code(), tracked.Note?.Decision?.Code() ?? "", tracked.Note?.Owner ?? ""];

    private static string NextStep(FundWorkspace workspace, ReviewOutcome outcome, string approveCommand)
    {
        if (outcome.IsReleased)
        {
            return "This revision has been released, so its letter stays as it was sent. "
                + "The notes follow each break into later months.";
        }

        var revision = outcome.Revision;
        var letter = Path.Combine(workspace.OutFolder(revision.Month), Documents.Letter);
        var approve = $"{approveCommand} --month {Display.Month(revision.Month)} --revision {revision.Number}";
        return $"Someone else reads {letter}, and then: {approve}";
    }
}
