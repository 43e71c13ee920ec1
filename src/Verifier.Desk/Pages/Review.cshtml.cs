using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Desk.Showing;
using Verifier.Workflow.History;
using Verifier.Workflow.SignOff;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Pages;

[RequestSizeLimit(MostBytes)]
internal sealed class ReviewModel : FundPage
{
    public const int MostMegabytes = 20;
    public const int MostBytes = MostMegabytes << 20;

    public override string Title => Words.Say("Review in Excel", "Gjennomgang i Excel");

    public override Tab Tab => Tab.Review;

    public MonthOverview Overview { get; private set; } = null!;

    /// <summary>The notes of others that the workbook would have replaced unseen.</summary>
    public WrittenOnSince? Conflict { get; private set; }

    public void OnGet()
    {
        Load();
        Confirmation = Whole(Asked("notes")) switch
        {
            null => null,
            0 => Words.Say("The workbook has no new notes.", "Arbeidsboken har ingen nye merknader."),
            var count => Words.Count(
                count.Value,
                ("note was taken in.", "notes were taken in."),
                ("merknad er tatt inn.", "merknader er tatt inn.")
            ),
        };
    }

    public IActionResult OnPost()
    {
        var workspace = Seat.As(StaffRole.Reviewer);
        var taken = 0;
        if (!Request.HasFormContentType || Request.Form.Files["workbook"] is not { Length: > 0 } file)
        {
            Refuse(
                StatusCodes.Status409Conflict,
                "Choose the workbook that you saved.",
                "Velg arbeidsboken du har lagret."
            );
        }
        else if (
            Attempt(
                () =>
                    taken = TakeReview
                        .Upload(workspace, Month, NameOf(file), BytesOf(file), Whole(Sent("seen")))
                        .NewNotes.Count,
                ShowConflict,
                isOfAFile: true
            )
        )
        {
            return LocalRedirect($"{Seat.Review(Month)}?notes={taken}");
        }

        Load();
        return Page();
    }

    /// <summary>
    /// It is kept in the ledger and goes into an evidence zip, so it is a bare name of plain letters.
    /// </summary>
    private static string NameOf(IFormFile file)
    {
        const int MostLetters = 80;
        var name = file.FileName.Split('/', '\\')[^1].TrimStart('.');
        var letters = name.TakeLast(MostLetters)
            .Select(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '.' ? letter : '_');
        return name.Length > 0 ? string.Concat(letters) : Documents.Workbook;
    }

    private static byte[] BytesOf(IFormFile file)
    {
        using var content = new MemoryStream();
        file.CopyTo(content);
        return content.ToArray();
    }

    private void ShowConflict(RefusalException refusal) => Conflict = refusal.Problems[0].Objection as WrittenOnSince;

    private void Load() =>
        Overview = MonthOverview.Of(Seat.As(StaffRole.Reader), Cache, Month, RowQuery.FirstPage, Words.CauseOf);
}
