using Microsoft.Extensions.Logging;
using Verifier.Cli.Printing;
using Verifier.Demo;
using Verifier.Desk.Hosting;
using Verifier.Formatting;
using Verifier.Ledger.Chain;
using Verifier.Workflow;
using Verifier.Workflow.Access;
using Verifier.Workflow.Service;
using Verifier.Workflow.SignOff;
using Verifier.Workflow.Workspaces;

namespace Verifier.Cli.Commands;

/// <summary>The demo's year at the desk, with two accounts and a month for them to finish.</summary>
internal static class DemoDesk
{
    private const string UsualAddress = "http://127.0.0.1:5080",
        AnyPort = "http://127.0.0.1:0";

    public static async Task Run(string folder, Terminal terminal)
    {
        var workspace = DemoFolder.PrepareForDesk(folder, terminal.Environment);
        var waiting = VerifyTheYear(workspace);
        var service = Serve.Enrol([workspace.FundPath], workFolder: null, terminal.Environment, hasDesk: true);
        await using var desk = await Start(service, terminal).ConfigureAwait(false);

        terminal.WriteLine($"The desk has the simulated year 2006, from {workspace.FundPath}.");
        terminal.WriteLine(
            waiting is { } month
                ? $"{Display.Month(month)} waits: review it as {DemoFund.Reviewer}, "
                    + $"and sign it off as {DemoFund.Approver}."
                : "No month waits any more. Name another folder to start again."
        );
        terminal.WriteLine(
            $"No mail leaves this machine: it is written to {Path.Combine(workspace.WorkFolder, "outbox")}."
        );
        terminal.WriteLine();
        var accounts = LocalAccounts.Of(service);
        foreach (var name in new[] { DemoFund.Reviewer, DemoFund.Approver })
        {
            terminal.WriteLine($"  Name: {name}   Password: {WithNewPassword(name, accounts)}");
        }

        terminal.WriteLine();
        terminal.WriteLine($"Open {desk.Addresses[0]}, and press Ctrl+C to stop.");
        await Serve.Run(service, LogLevel.Warning).ConfigureAwait(false);
    }

    /// <summary>Signs off what waits, but for the most eventful month. Gives that one, if it still waits.</summary>
    private static YearMonth? VerifyTheYear(FundWorkspace workspace)
    {
        var months = RunMonths.Run(workspace, DemoFund.FirstMonth, DemoFund.LastMonth).Months;
        var eventful = DemoCommand.MostEventful(months);
        var asApprover = new FundWorkspace(
            workspace.FundPath,
            null,
            workspace.Environment with
            {
                User = DemoFund.Approver,
            }
        );
        foreach (var month in months.Where(one => one is { IsReleased: false, Month.IsNew: true } && one != eventful))
        {
            Approve.Run(asApprover, month.Findings.Month, new Reading());
        }

        return eventful.IsReleased ? null : eventful.Findings.Month;
    }

    private static async Task<DeskServer> Start(Enrolment service, Terminal terminal)
    {
        Task<DeskServer> At(string address) =>
            DeskServer.Start(new DeskOptions([address]), service, terminal.Environment, LogLevel.Error);

        try
        {
            return await At(UsualAddress).ConfigureAwait(false);
        }
        catch (LedgerException)
        {
            // Another program has the usual port.
            return await At(AnyPort).ConfigureAwait(false);
        }
    }

    private static string WithNewPassword(string name, LocalAccounts accounts)
    {
        var password = LocalAccounts.NewPassword();
        if (accounts.Names.Contains(name))
        {
            accounts.Reset(name, password);
        }
        else
        {
            accounts.Add(name, password);
        }

        return password;
    }
}
