using Verifier.Core.Funds;
using Verifier.Intake.Files;
using Verifier.Intake.Layouts;

namespace Verifier.Intake.Statements;

/// <summary>What a statement's reader may need to know, besides the text.</summary>
/// <param name="File">The file's name in messages.</param>
/// <param name="Currency">The one to take where values are given in several.</param>
/// <param name="Layout">It may settle what a format leaves open, such as a scale or the order of day and month.</param>
internal sealed record StatementRequest(string File, string? Currency, Layout Layout);

/// <summary>A standard format, which gives records of one kind and needs no layout.</summary>
internal interface IStatementFormat : IFileFormat
{
    /// <summary>What messages call it.</summary>
    string Title { get; }

    InputKind Kind { get; }

    StatementContent Read(TextReader text, StatementRequest request);
}
