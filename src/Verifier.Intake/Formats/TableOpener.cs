using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Pages;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Formats;

/// <summary>
/// Opens a file as a table: as it stands if it is a plain one, and through its layout if it is a printed report.
/// </summary>
internal static class TableOpener
{
    public static Table Open(InputFile file, TableRequest request) =>
        Open(FileFormats.Recognise(file, request.Layout?.Encoding), request);

    public static Table Open(RecognisedFile input, TableRequest request)
    {
        var plain = request.Layout is { IsReport: true } ? null : HeaderSearch.Find(input, request);
        var layout = plain?.Header.Layout ?? request.Layout!;
        return new Table(
            input.File,
            plain is null || layout.IsReport ? PrintedReport.AsTable(input, layout, request) : plain,
            request
        );
    }
}
