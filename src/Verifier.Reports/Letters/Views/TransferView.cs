using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Reports.Letters.Views;

/// <summary>
/// Ours and theirs are the net of the flows that the cause concerns, and none where a side has no such flow.
/// </summary>
internal sealed record TransferView(
    Cause Cause,
    LocalDate Date,
    decimal Amount,
    Party? Party,
    decimal? Ours,
    decimal? Theirs,
    LocalDate? TheirDate
)
{
    public string? Provider { get; init; }

    /// <summary>Of the flow that was booked at an inverted rate.</summary>
    public string? Currency { get; init; }

    public decimal? LocalAmount { get; init; }

    public decimal? Rate { get; init; }

    public decimal? OurSize => Ours < 0 ? -Ours : Ours;

    public decimal? TheirSize => Theirs < 0 ? -Theirs : Theirs;

    /// <summary>For a flow on another date: the leg, where one side has it within a larger transfer.</summary>
    public decimal? Moved => OurSize <= TheirSize ? Ours : Theirs;

    /// <summary>The net of all of that day's transfers.</summary>
    public decimal OurDay { get; init; }

    public decimal TheirDay { get; init; }

    /// <summary>Whether the party at fault booked too large an amount, in either direction.</summary>
    public bool IsOverstated => (Party == Core.Funds.Party.Custodian ? Amount : -Amount) * LocalAmount > 0;

    public static TransferView Of(FlowDifference difference, PortfolioMonth portfolio)
    {
        var wrong = difference.Party switch
        {
            null => null,
            Core.Funds.Party.Custodian => difference.Ours.ElementAtOrDefault(0),
            _ => difference.Theirs.ElementAtOrDefault(0),
        };
        return new(
            difference.Cause,
            difference.Date,
            difference.Amount,
            difference.Party,
            Net(difference.Ours),
            Net(difference.Theirs),
            difference.Theirs is [var their, ..] ? their.Date : null
        )
        {
            OurDay = NetOn(difference.Date, portfolio.Transferred.Concat(portfolio.Reopened)),
            TheirDay = NetOn(difference.Date, portfolio.Letter),
            Provider = wrong?.Provider,
            Currency = wrong?.Currency.Code,
            LocalAmount = wrong?.Local?.Amount,
            Rate = wrong?.Rate?.Value,
        };
    }

    private static decimal NetOn(LocalDate date, IEnumerable<Flow> flows) =>
        flows.Where(flow => flow.Date == date).Sum(flow => flow.Value.Amount);

    private static decimal? Net(IReadOnlyList<Flow> flows) =>
        flows.Count == 0 ? null : flows.Sum(flow => flow.Value.Amount);
}
