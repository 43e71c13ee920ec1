using System.Reflection;
using Verifier.Core.Values;

namespace Verifier.Workflow.Machine;

/// <summary>
/// What a use case takes from the machine, handed in so that a test can be another person on another day.
/// </summary>
/// <param name="Clock">The time.</param>
/// <param name="User">The operating system's name for whoever runs it.</param>
/// <param name="Variable">Reads the environment, where secrets are.</param>
/// <param name="Progress">Told what is going on during long work.</param>
internal sealed record RunEnvironment(
    IClock Clock,
    string User,
    Func<string, string?> Variable,
    Action<string> Progress
)
{
    public static string Version { get; } =
        typeof(RunEnvironment)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion
        ?? "unknown";

    /// <summary>Changes with the code that reads and computes, even where the version's number does not.</summary>
    public static string Build { get; } =
        string.Concat(
            new[] { typeof(Finding), typeof(Intake.BookReader), typeof(RunEnvironment) }.Select(type =>
                type.Module.ModuleVersionId.ToString("N")[..4]
            )
        );

    /// <summary>Told why the work stands still, such as for another run's lock.</summary>
    public Action<string> Waiting { get; init; } = _ => { };

    /// <summary>How long to wait for another run to let go of the ledger.</summary>
    public TimeSpan LockPatience { get; init; } = TimeSpan.FromMinutes(10);

    public static RunEnvironment Real(Action<string> progress) =>
        new(SystemClock.Instance, Environment.UserName, Environment.GetEnvironmentVariable, progress);
}
