using Verifier.Core.Values;
using Verifier.Intake.Files;

namespace Verifier.Intake.Grids;

/// <summary>A file whose format is known, with any packing taken off.</summary>
internal sealed class RecognisedFile(FileContent content, IFileFormat format)
{
    private List<Sheet>? workbookSheets;

    public FileContent Content => content;

    public IFileFormat Format => format;

    public InputFile File => content.File;

    public bool IsStatement => format is not ITableFormat;

    public IReadOnlyList<Sheet> Sheets(char? separator)
    {
        if (format is not ITableFormat table)
        {
            throw new RefusalException(
                File.Name,
                "This is a statement in a standard format, not a table.",
                "Only holdings, transactions and cash are read from those."
            );
        }

        if (table is TextFormat)
        {
            return [.. table.Sheets(content, separator)];
        }

        // Listing a workbook's sheets means reading much of it, so it is done once.
        return workbookSheets ??= [.. table.Sheets(content, separator)];
    }
}
