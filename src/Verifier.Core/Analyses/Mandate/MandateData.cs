using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Rules;

namespace Verifier.Core.Analyses.Mandate;

/// <summary>All that a mandate is tested on.</summary>
/// <param name="Holdings">The fund's.</param>
/// <param name="Date">Their date, if they have one.</param>
/// <param name="Benchmark">The benchmark's holdings, for overlap and risk.</param>
/// <param name="Returns">The securities' past returns, for risk.</param>
internal sealed record MandateData(
    IReadOnlyList<HoldingFacts> Holdings,
    LocalDate? Date,
    IReadOnlyList<HoldingFacts> Benchmark,
    IReadOnlyList<Fact> Returns
)
{
    /// <summary>
    /// Reference files that say nothing of any holding. They may use other identifiers, so their silence proves
    /// nothing.
    /// </summary>
    public IReadOnlyList<string> UnmatchedFiles { get; init; } = [];

    public static MandateData Of(
        MandateRules rules,
        IEnumerable<HoldingGroup> groups,
        IEnumerable<HoldingGroup> benchmark,
        IReadOnlyList<Fact> reference,
        IReadOnlyList<Fact> returns,
        LocalDate? date
    )
    {
        var about = reference.ToLookup(row => row.Security, StringComparer.OrdinalIgnoreCase);
        var telling = groups
            .SelectMany(group => group.Rows.SelectMany(row => HoldingFacts.RowsAbout(group.Table, row, about)))
            .Select(row => row.Table)
            .ToHashSet();
        var columns = telling
            .Concat(groups.Select(group => group.Table.Extra).OfType<FactTable>())
            .Distinct()
            .SelectMany(table => table.Columns)
            .ToHashSet();
        var blanks = rules.Blanks.Where(blank => columns.Contains(blank.Key)).ToDictionary();
        List<HoldingFacts> Rows(IEnumerable<HoldingGroup> some) =>
            [.. some.SelectMany(group => group.Rows.Select(row => new HoldingFacts(group.Table, row, about, blanks)))];
        return new MandateData(Rows(groups), date, Rows(benchmark), returns)
        {
            UnmatchedFiles = [.. reference.Select(row => row.Table).Except(telling).Select(table => table.File)],
        };
    }
}
