using Verifier.Intake.Files;

namespace Verifier.Intake.Grids;

/// <summary>A format that gives rows of cells. Headings, numbers and dates then work alike for all of them.</summary>
internal interface ITableFormat : IFileFormat
{
    /// <summary>Whether it jumps about in the file, which a stream that is being unpacked does not allow.</summary>
    bool IsReadOutOfOrder => false;

    /// <summary><paramref name="separator"/> is the one that a layout names, and matters only for text.</summary>
    IEnumerable<Sheet> Sheets(FileContent content, char? separator);
}
