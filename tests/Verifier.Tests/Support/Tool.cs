using System.Diagnostics;
using System.Text.Json.Nodes;
using Verifier.Cli;
using Verifier.Cli.Printing;
using Verifier.Workflow.Machine;

namespace Verifier.Tests.Support;

internal sealed record Ran(int Exit, string Out, string Error)
{
    public string Said => Out + Error;

    public JsonNode Json => JsonNode.Parse(Out)!;

    public Ran Expect(int exit)
    {
        Assert.That(Exit, Is.EqualTo(exit), Said);
        return this;
    }
}

/// <summary>The command line, in this process, for a user and a time of the test's choosing.</summary>
internal sealed class Tool : IClock
{
    public Instant Now { get; set; } = Instant.FromUtc(2024, 4, 10, 8, 0);

    public string User { get; set; } = "reviewer";

    public Dictionary<string, string> Variables { get; } = [];

    public RunEnvironment Environment =>
        new(this, User, Variables.GetValueOrDefault, _ => { }) { LockPatience = TimeSpan.Zero };

    /// <summary>The real program, as a process of its own.</summary>
    public static Process Start(IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? variables = null)
    {
        var start = new ProcessStartInfo("dotnet", [TempFolder.Kept("verifier.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        variables?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        return Process.Start(start)!;
    }

    /// <summary>For what another process does. The limit only keeps a fault from hanging the run.</summary>
    public static void WaitUntil(Func<bool> isDone) => Assert.That(isDone, Is.True.After(180_000, 200));

    public Instant GetCurrentInstant() => Now;

    public Ran Run(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        return new Ran(
            CommandLine.Run(arguments, new Terminal(output, error, isScreen: false, Environment)),
            output.ToString(),
            error.ToString()
        );
    }
}
