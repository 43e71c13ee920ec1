namespace Verifier.Intake.Files;

/// <summary>A format that a file may have. A file is known by its content, and never by its name.</summary>
internal interface IFileFormat
{
    /// <summary>What the manual calls it.</summary>
    IReadOnlyList<string> Names { get; }

    /// <summary>Asked only of content that no format before this one in the list has recognised.</summary>
    bool Recognises(FileContent content);
}
