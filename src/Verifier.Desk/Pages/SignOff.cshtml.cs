using Microsoft.AspNetCore.Mvc;
using Verifier.Core.Funds;
using Verifier.Desk.Showing;
using Verifier.Workflow.Annual;
using Verifier.Workflow.SignOff;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Pages;

/// <summary>For a month, or for a year's report. The form sends back the seal of what the page showed.</summary>
internal sealed class SignOffModel : FundPage
{
    public override string Title =>
        ShownMonth is { } month
            ? $"{Words.Say("Sign-off", "Godkjenning")}: {Words.Month(month)}"
            : Words.Say($"Sign-off: annual report {Year}", $"Godkjenning: årsrapport {Year}");

    public override Tab Tab => Tab.SignOff;

    public SignOffPapers Papers { get; private set; } = null!;

    public string Address => ShownMonth is { } month ? Seat.SignOff(month) : Seat.SignOff(Year);

    public string LinkTo(string document) => $"{Seat.Fund()}/{InAddress("period")}/files/{document}";

    public void OnGet()
    {
        var workspace = Seat.As(StaffRole.Reader);
        Papers = ShownMonth is { } month
            ? SignOffPapers.OfMonth(workspace, Cache, month)
            : SignOffPapers.OfYear(workspace, Year) ?? throw NoSuchPage();
    }

    public IActionResult OnPost()
    {
        var (workspace, reading) = (Seat.As(StaffRole.Approver), new Reading { Seal = Sent("seal") });
        if (
            Attempt(() =>
                _ = ShownMonth is { } month
                    ? Approve.Run(workspace, month, reading)
                    : ApproveAnnualReport.Run(workspace, Year, reading)
            )
        )
        {
            return LocalRedirect(Address);
        }

        OnGet();
        return Page();
    }
}
