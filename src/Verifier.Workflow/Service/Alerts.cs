using System.Text;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Reports.Letters.Templating;
using Verifier.Reports.Letters.Views;
using Verifier.Reports.Wording;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Service;

/// <summary>
/// Tells people of what needs them. Each matter has a name, and the ledger remembers it, so it is told once.
/// </summary>
internal sealed class Alerts(FundWorkspace workspace, FundHistory history)
{
    public void Refused(YearMonth? month, IReadOnlyList<Problem> problems)
    {
        List<string> faults = [.. problems.Select(Refusals.Describe)];
        var hash = Blob.HashOf(Encoding.UTF8.GetBytes(string.Join('\n', faults)));
        var view = new AlertView(workspace.Settings.Fund.Name, month, AlertKind.Refused, faults);
        Tell(month, matter: $"refused-{hash[..12]}", view);
    }

    public void Late(Overdue overdue)
    {
        var kind = overdue.What == Awaited.Files ? AlertKind.LateFiles : AlertKind.LateApproval;
        var view = new AlertView(workspace.Settings.Fund.Name, overdue.Month, kind, overdue.Items)
        {
            Provider = overdue.From,
            Due = overdue.Due,
        };
        var matter =
            overdue.What == Awaited.Files ? $"late-{Display.Date(overdue.Due)}-{overdue.From}" : "late-approval";
        if (workspace.Settings.Mail?.Providers.GetValueOrDefault(overdue.From) is { } contacts)
        {
            var reminder = view with
            {
                Kind = AlertKind.Reminder,
                Items = [.. overdue.Items.Select(item => Path.GetFileName(item))],
            };
            new MailPoster(workspace, history).PostOnce(
                MailPurpose.Reminder,
                overdue.Month,
                matter,
                contacts,
                () => workspace.OpenLetters().Alert(reminder),
                provider: overdue.From
            );
        }

        Tell(overdue.Month, matter, view);
    }

    /// <summary>Tells operations.</summary>
    private void Tell(YearMonth? month, string matter, AlertView view)
    {
        var operations = workspace.Settings.Mail?.Operations ?? [];
        new MailPoster(workspace, history).PostOnce(MailPurpose.Alert, month, matter, operations, () => Word(view));
        history.Ledger.Commit();
    }

    // A fault in the fund's own templates is among the things to tell of, so the built-in ones stand by.
    private MailText Word(AlertView view)
    {
        try
        {
            return workspace.OpenLetters().Alert(view);
        }
        catch (RefusalException)
        {
            var builtIn = new Reports.Letters.Letters(workspace.Settings.Letter, new Dictionary<string, string>());
            return builtIn.Alert(view);
        }
    }
}
