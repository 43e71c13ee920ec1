using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow.Access;

namespace Verifier.Cli.Commands;

internal static class AccountCommand
{
    private const string FundsHelp = "The fund files, as serve is given them.";

    public static Command Create(Terminal terminal) =>
        new("account", FundCommand.Describe("Keeps the desk's local accounts.", "account add reviewer1 fund.yaml"))
        {
            WithPassword(
                terminal,
                "add",
                "Makes an account, and prints its first password.",
                (accounts, name, password) => accounts.Add(name, password)
            ),
            WithPassword(
                terminal,
                "reset",
                "Gives an account a new password, lifts its lock, and ends its sessions.",
                (accounts, name, password) => accounts.Reset(name, password)
            ),
            Remove(terminal),
            List(terminal),
        };

    private static Command WithPassword(
        Terminal terminal,
        string verb,
        string purpose,
        Action<LocalAccounts, string, string> store
    )
    {
        var variable = Options.Of<string?>(
            "--password-env",
            "NAME",
            "The variable with the password. By default a random one is made."
        );
        var (command, name) = Named(verb, purpose);
        var funds = new ServedFunds(command, FundsHelp);
        command.Add(variable);
        command.SetAction(parsed =>
        {
            var (service, user) = (funds.Enrol(parsed, terminal, hasDesk: true), parsed.GetRequiredValue(name));
            var accounts = LocalAccounts.Of(service);
            var chosen = parsed.GetValue(variable) is { } named ? PasswordIn(named, terminal) : null;
            var password = chosen ?? LocalAccounts.NewPassword();
            store(accounts, user, password);
            terminal.WriteLine($"The account {user} is in {accounts.Place}.");
            if (chosen is null)
            {
                terminal.WriteLine($"Its password is shown only now, and can be changed at the desk: {password}");
            }

            terminal.WriteLine(
                RolesOf(user, new DeskFunds(service.Roster)) is { Length: > 0 } roles
                    ? $"Roles: {roles}."
                    : $"It has no role yet. Put {user} under readers, reviewers or approvers in a fund file."
            );
            return ExitCode.Fine;
        });
        return command;
    }

    private static Command Remove(Terminal terminal)
    {
        var (command, name) = Named("remove", "Removes an account, and ends its sessions.");
        var funds = new ServedFunds(command, FundsHelp);
        command.SetAction(parsed =>
        {
            LocalAccounts.Of(funds.Enrol(parsed, terminal, hasDesk: true)).Remove(parsed.GetRequiredValue(name));
            terminal.WriteLine(
                $"The account {parsed.GetRequiredValue(name)} is removed. What it did stays in the ledger."
            );
            return ExitCode.Fine;
        });
        return command;
    }

    private static Command List(Terminal terminal)
    {
        var command = new Command(
            "list",
            FundCommand.Describe("Lists the accounts, with their roles.", "account list fund.yaml")
        );
        var funds = new ServedFunds(command, FundsHelp);
        command.SetAction(parsed =>
        {
            var service = funds.Enrol(parsed, terminal, hasDesk: true);
            var (accounts, served) = (LocalAccounts.Of(service), new DeskFunds(service.Roster));
            if (accounts.Names is [_, ..] names)
            {
                terminal.Table(["Account", "Roles"], names.Select(name => new[] { name, RolesOf(name, served) }));
            }
            else
            {
                terminal.WriteLine($"There is no account in {accounts.Place}.");
            }

            return ExitCode.Fine;
        });
        return command;
    }

    private static (Command, Argument<string>) Named(string verb, string purpose)
    {
        var name = new Argument<string>("NAME")
        {
            Description = "The name that the person signs in with, and that fund files know them by.",
        };
        return (new Command(verb, FundCommand.Describe(purpose, $"account {verb} reviewer1 fund.yaml")) { name }, name);
    }

    // The name is not repeated, since it may be the password itself by mistake.
    private static string PasswordIn(string variable, Terminal terminal) =>
        terminal.Environment.Variable(variable)
        ?? throw new RefusalException(
            "",
            "The variable that --password-env names is not set.",
            "Set it, or leave the option out."
        );

    private static string RolesIn(Seat seat) =>
        $"{Display.List(seat.Roles.Select(role => role.Code()))} of {seat.Name}";

    private static string RolesOf(string user, DeskFunds funds) => string.Join("; ", funds.Of(user).Select(RolesIn));
}
