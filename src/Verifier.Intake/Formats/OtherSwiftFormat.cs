using Verifier.Core.Values;
using Verifier.Intake.Files;
using Verifier.Intake.Statements.Syntax;

namespace Verifier.Intake.Formats;

/// <summary>
/// A SWIFT message of a type that has no reader. It is recognised so that it is not taken for a table.
/// </summary>
internal sealed class OtherSwiftFormat : IFileFormat
{
    public IReadOnlyList<string> Names => [];

    public static RefusalException Refusal(FileContent content) =>
        new(
            content.File.Name,
            $"This is an MT{SwiftValues.MessageType(content.Head)}, which is not read.",
            "Ask the sender for an MT535, MT536, MT940 or MT950."
        );

    public bool Recognises(FileContent content) => SwiftFiles.IsSwift(content);
}
