using Microsoft.AspNetCore.Mvc;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Desk.Wording;
using Verifier.Ledger.Chain;
using Verifier.Reports.Wording;
using Verifier.Workflow.Access;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Pages;

/// <summary>A fund with where it stands, or with the fault that hides that.</summary>
internal sealed record FundCard(Seat Seat, FundOverview? Overview, string? Fault);

internal sealed record FundMonths(Seat Seat, FundOverview Overview, Words Words);

/// <summary>All of the user's funds, or one of them with all of its months.</summary>
internal sealed class FundsModel(DeskFunds funds, FindingsCache cache) : DeskPage
{
    private const int FundsPerPage = 20;

    public override string Title => Words.Say("Funds", "Fond");

    public IReadOnlyList<FundCard> Cards { get; private set; } = [];

    /// <summary>Where the next page starts, if there is one.</summary>
    public int? Next { get; private set; }

    public void OnGet([FromRoute] string? fund, [FromQuery] int from)
    {
        if (fund is not null)
        {
            Cards = [CardOf(funds.Find(fund, UserName), mostMonths: int.MaxValue)];
            return;
        }

        var seats = funds.Of(UserName);
        var first = Math.Clamp(from, 0, seats.Count);
        Cards =
        [
            .. seats.Skip(first).Take(FundsPerPage).Select(seat => CardOf(seat, mostMonths: seats.Count > 2 ? 3 : 12)),
        ];
        Next = first + FundsPerPage < seats.Count ? first + FundsPerPage : null;
    }

    // One fund's fault must not hide the others.
    private FundCard CardOf(Seat seat, int mostMonths)
    {
        try
        {
            return new(seat, FundOverview.Of(seat.As(StaffRole.Reader), cache, mostMonths), Fault: null);
        }
        catch (Exception fault)
            when (fault is RefusalException or LedgerException or IOException or UnauthorizedAccessException)
        {
            return new(seat, Overview: null, Refusals.Describe(fault));
        }
    }
}
