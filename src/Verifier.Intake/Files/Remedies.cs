namespace Verifier.Intake.Files;

/// <summary>The remedies that many faults share.</summary>
internal static class Remedies
{
    public const string AskAgain = "Ask the sender for a corrected file.";
    public const string CutShort = "The file may be cut short: ask the sender for a whole one.";
}
