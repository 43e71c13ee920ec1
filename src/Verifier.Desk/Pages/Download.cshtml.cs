using Microsoft.AspNetCore.Http.Features;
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
        var document = found ?? throw NoSuchPage();
        Response.ContentType = Types.TryGetContentType(name, out var type) ? type : "application/octet-stream";
        Response.ContentLength = document.Length;
        Response.Headers.ContentDisposition = $"attachment; filename={InAddress("period")}-{name}";

        // The differences of a large month are hundreds of megabytes, so they are unpacked as they go out.
        HttpContext.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        document.UnpackTo(Response.Body);
        return new EmptyResult();
    }
}
