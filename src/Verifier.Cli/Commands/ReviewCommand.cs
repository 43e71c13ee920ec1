using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow.Months;
using Verifier.Workflow.SignOff;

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
            var workspace = command.Site(parsed, terminal);
            var outcome = TakeReview.Run(workspace, parsed.GetRequiredValue(workbook));
            var (month, revision) = (outcome.Revision.Month, outcome.Revision.Number);
            terminal.WriteLine(
                $"{Display.Month(month)}, revision {revision}: {(outcome.NewNotes.Count == 0 ? "the workbook has no new notes" : $"{Display.Count(outcome.NewNotes.Count, "note")} taken in")}."
            );
            var open = outcome.Breaks.Where(BreakTracker.IsOpen).ToList();
            if (open.Count > 0)
            {
                terminal.Table(
                    ["Break", "State", "Decision", "Owner"],
                    open.Select(one =>
                        new[] { one.Id, one.State.Code(), one.Note?.Decision?.Code() ?? "", one.Note?.Owner ?? "" }
                    )
                );
            }

            if (
                outcome.NewNotes.Select(note => note.BreakId).Except(open.Select(one => one.Id)).ToList()
                is [_, ..] noBreaks
            )
            {
                terminal.WriteLine(
                    $"Note: what you wrote on {Display.List(noBreaks)} is kept in the ledger, but the letter quotes notes on breaks only."
                );
            }

            terminal.Note(outcome.Notices);
            terminal.WriteLine(
                outcome.IsReleased
                    ? "This revision has been released, so its letter stays as it was sent. The notes follow each break into later months."
                    : $"Someone else reads {Path.Combine(workspace.OutFolder(month), Documents.Letter)}, and then: {command.Invocation(parsed, "approve")} --month {Display.Month(month)} --revision {revision}"
            );
            return ExitCode.Fine;
        });
        return command;
    }
}
