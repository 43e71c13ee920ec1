using Verifier.Core.Facts;
using Verifier.Core.Funds;

namespace Verifier.Core.Books;

/// <summary>What a month's work took from the market's files. Only that bears on the month.</summary>
/// <param name="Observations">The rates and levels, each with the party that gave it.</param>
/// <param name="Facts">The rows of constituents and of reference data.</param>
/// <param name="StandIns">The market's observations that were used for a later business day than their own.</param>
internal sealed record MarketDataUsed(
    IReadOnlyList<(Party Party, Observation Observation)> Observations,
    IReadOnlyList<Fact> Facts,
    IReadOnlyList<EarlierObservationUsed> StandIns
);

/// <summary>
/// Notes what is looked up in a market. It is open only during the work that it records, so what was used cannot be
/// read before that work is done, and nothing can be looked up after.
/// </summary>
internal sealed class MarketLog
{
    private readonly HashSet<(Party, Observation)> observations = [];
    private readonly List<Fact> facts = [];
    private readonly List<EarlierObservationUsed> standIns = [];
    private bool isClosed;

    private MarketLog() { }

    public static (T Result, MarketDataUsed Used) Record<T>(Func<MarketLog, T> work)
    {
        var log = new MarketLog();
        var result = work(log);
        log.isClosed = true;
        return (result, new MarketDataUsed([.. log.observations], log.facts, [.. log.standIns.Distinct()]));
    }

    public void Note(Party party, Observation observation) => Open.observations.Add((party, observation));

    public void Note(IEnumerable<Fact> rows) => Open.facts.AddRange(rows);

    public void Note(EarlierObservationUsed standIn) => Open.standIns.Add(standIn);

    private MarketLog Open => isClosed ? throw new InvalidOperationException("The market's log is closed.") : this;
}
