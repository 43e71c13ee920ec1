using Verifier.Cli.Printing;

namespace Verifier.Tests.Cli.Printing;

internal sealed class TerminalTests
{
    [Test]
    public void A_name_from_a_file_cannot_command_the_terminal()
    {
        const string Name = "Alder\u001b[2J [red]plc[/]";

        var printed = Printed(terminal =>
        {
            terminal.WriteLine(Name);
            terminal.Table(
                ["Name"],
                [
                    [Name],
                ]
            );
            terminal.Complain(Name);
        });

        Assert.That(printed.Split("Alder [2J [red]plc[/]"), Has.Length.EqualTo(4));
    }

    [Test]
    public void Numbers_stand_to_the_right()
    {
        var printed = Printed(terminal =>
            terminal.Table(
                ["Name", ">Value"],
                [
                    ["Alder", "7"],
                    ["Birch", "1,250"],
                ]
            )
        );

        var lines = printed.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.TrimEnd());
        Assert.That(lines, Is.EqualTo(["Name   Value", "Alder      7", "Birch  1,250"]));
    }

    private static string Printed(Action<Terminal> print)
    {
        using var output = new StringWriter();
        print(new Terminal(output, output, isScreen: false));
        return output.ToString();
    }
}
