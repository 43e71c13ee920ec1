using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;
using NodaTime.Text;
using Verifier.Core.Values;
using Verifier.Desk.Wording;
using Verifier.Ledger.Chain;
using Verifier.Workflow.Access;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Pages;

/// <summary>The parts of a month that the tabs lead to.</summary>
internal enum Tab
{
    None,
    Month,
    Review,
    SignOff,
    History,
}

/// <summary>A page of one fund, and perhaps of one of its months or years. Its address names them.</summary>
internal abstract class FundPage : DeskPage
{
    public Seat Seat =>
        field ??= HttpContext.RequestServices.GetRequiredService<DeskFunds>().Find(InAddress("fund"), UserName);

    public virtual YearMonth? ShownMonth => ParseMonth(InAddress("period"));

    public abstract Tab Tab { get; }

    /// <summary>For a page that is always of a month.</summary>
    public YearMonth Month => ShownMonth ?? throw NoSuchPage();

    protected int Year =>
        InAddress("period").Length == 4 && Whole(InAddress("period")) is { } year ? year : throw NoSuchPage();

    protected FindingsCache Cache => HttpContext.RequestServices.GetRequiredService<FindingsCache>();

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        // First of all, so that nothing else about the request can show whether the fund exists.
        _ = Seat;
        base.OnPageHandlerExecuting(context);
    }

    public string Time(Instant instant) => Words.Time(instant, Seat.Zone);

    protected static YearMonth? ParseMonth(string text) =>
        YearMonthPattern.Iso.Parse(text) is { Success: true, Value.Year: > 1 and < 9999 } month ? month.Value : null;

    protected static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    protected static BadHttpRequestException NoSuchPage() =>
        new("There is no such page.", StatusCodes.Status404NotFound);

    protected string InAddress(string name) => RouteData.Values[name] as string ?? "";

    /// <summary>
    /// Gives whether the work was done. If it was not, the page is shown again with the reason, and nothing that the
    /// user typed is lost.
    /// </summary>
    protected bool Attempt(Action work, Action<RefusalException>? ifRefused = null, bool isOfAFile = false)
    {
        try
        {
            work();
            return true;
        }
        catch (RefusalException refusal)
        {
            Refuse(StatusCodes.Status409Conflict, Words.Of(refusal, isOfAFile));
            ifRefused?.Invoke(refusal);
        }
        catch (LedgerException fault)
        {
            Refuse(StatusCodes.Status503ServiceUnavailable, new Message(fault.Message, Core.Funds.Language.En));
        }

        return false;
    }
}
