using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.StaticFiles;
using Verifier.Core.Funds;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Pages;

/// <summary>Always as an attachment, so that no document is ever a page of the desk.</summary>
internal sealed class DownloadModel : FundPage
{
    private static readonly FileExtensionContentTypeProvider Types = new();

    public override string Title => InAddress("name");

    public override Tab Tab => Tab.None;

    public IActionResult OnGet()
    {
        var (workspace, name) = (Seat.As(StaffRole.Reader), InAddress("name"));
        var found = ShownMonth is { } month
            ? StoredDocument.OfMonth(workspace, month, name)
            : StoredDocument.OfYear(workspace, Year, name);
        var type = Types.TryGetContentType(name, out var known) ? known : "application/octet-stream";
        return File((found ?? throw NoSuchPage()).Unpack(), type, $"{InAddress("period")}-{name}");
    }
}
