using Verifier.Core.Books;
using Verifier.Core.Returns;

namespace Verifier.Core.Benchmarks;

/// <summary>Which of the manager's figures take the place of ours.</summary>
[Flags]
internal enum Borrowed
{
    Weights = 1,
    IndexReturns = 2,
    Rates = 4,
}

/// <summary>Benchmarks as the manager tells of them, for checking its weights and for walking from its return to ours.</summary>
internal sealed class TheirBenchmark(IReadOnlyList<BenchmarkFigures> ours, ManagerBooks manager)
{
    /// <summary>For a benchmark built by rule, the manager's weights of single securities, if that is what it states.</summary>
    public IReadOnlyList<QuotedWeight> BySecurity(BenchmarkFigures benchmark) =>
        benchmark.Members.Select(member => member.Security).Intersect(Quoted(benchmark).Select(quoted => quoted.Component)).Any() ? Quoted(benchmark) : [];

    /// <summary>The manager's weights under the names of our components: securities are added up by country.</summary>
    public IReadOnlyList<QuotedWeight> ByComponent(BenchmarkFigures benchmark)
    {
        var countries = benchmark.Members.ToDictionary(member => member.Security, member => member.Country);
        return BySecurity(benchmark) is not [_, ..] securities ? Quoted(benchmark)
            : [.. securities.GroupBy(quoted => countries.GetValueOrDefault(quoted.Component, "not in the parent index"))
                .Select(same => same.First() with { Component = same.Key, Pct = same.Sum(quoted => quoted.Pct), LocalReturnPct = null })];
    }

    /// <summary>In base currency. None if it cannot be computed so.</summary>
    public decimal? ReturnPct(string name, Borrowed borrowed)
    {
        if (ours.FirstOrDefault(figures => figures.Name == name) is not { } benchmark)
        {
            return null;
        }

        var quoted = Quoted(benchmark).ToDictionary(one => one.Component);
        decimal? Leaf(string index, string group, string currency, decimal? localPct, decimal? movePct)
        {
            var local = (borrowed.HasFlag(Borrowed.IndexReturns) ? (quoted.GetValueOrDefault(index) ?? quoted.GetValueOrDefault(group))?.LocalReturnPct ?? Change(manager.Market.Level, index) : null) ?? localPct;
            var move = (borrowed.HasFlag(Borrowed.Rates) ? Change(manager.Market.Rate, currency) : null) ?? movePct;
            return local is null || move is null ? null : Linking.Link([local.Value, move.Value]);
        }

        var usesTheirs = borrowed.HasFlag(Borrowed.Weights) && quoted.Count > 0;
        var parts = benchmark.Members.Count > 0
            ? Members(benchmark, usesTheirs).Select(one =>
                (one.Pct, Return: one.Member is { } member ? Leaf(member.Security, member.Country, member.Currency, member.LocalPct.Value, member.MovePct.Value) : null))
            : (usesTheirs ? quoted.Values.Select(one => (Name: one.Component, one.Pct)) : benchmark.Components.Select(part => (part.Name, Pct: part.WeightPct))).Select(one =>
                (one.Pct, Return: benchmark.Components.FirstOrDefault(part => part.Name == one.Name)?.Index is { } index
                    ? Leaf(one.Name, one.Name, index.Currency, ((index.ClosingLevel / index.OpeningLevel) - 1) * 100, ((index.ClosingRate / index.OpeningRate) - 1) * 100)
                    : ReturnPct(one.Name, borrowed)));
        return parts.Where(part => part.Pct != 0).Aggregate((decimal?)0, (sum, part) => sum + (part.Pct * part.Return / 100));
    }

    private IEnumerable<(Member? Member, decimal Pct)> Members(BenchmarkFigures benchmark, bool atTheirWeights)
    {
        if (!atTheirWeights)
        {
            return benchmark.Members.Select(member => ((Member?)member, member.WeightPct));
        }

        // A country's weight is spread as ours is, or by market cap where we leave the country out.
        var isBySecurity = BySecurity(benchmark).Count > 0;
        var groups = benchmark.Members.ToLookup(member => isBySecurity ? member.Security : member.Country);
        return Quoted(benchmark).SelectMany(quoted =>
        {
            var group = groups[quoted.Component].ToList();
            Func<Member, decimal> size = group.Any(member => member.WeightPct != 0) ? member => member.WeightPct : member => member.MarketCap;
            return group.Sum(size) is > 0 and var total ? group.Select(member => ((Member?)member, quoted.Pct * size(member) / total)) : [(null, quoted.Pct)];
        });
    }

    private decimal? Change(Func<string, LocalDate, Figure> series, string name) => ((series(name, manager.Span.Closing).Value / series(name, manager.Span.Opening).Value) - 1) * 100;

    private List<QuotedWeight> Quoted(BenchmarkFigures benchmark) => [.. manager.Weights.Where(quoted => quoted.Benchmark == benchmark.Name).DistinctBy(quoted => quoted.Component)];
}
