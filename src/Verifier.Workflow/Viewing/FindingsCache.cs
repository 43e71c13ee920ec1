using Microsoft.Extensions.Caching.Memory;
using Verifier.Core.Results;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;

namespace Verifier.Workflow.Viewing;

/// <summary>
/// The findings that people are working on, which take long to read for a large month. They are kept under their hash,
/// so none is ever out of date.
/// </summary>
internal sealed class FindingsCache : IDisposable
{
    private const int MostRows = 100_000,
        RowsOfAnyMonth = 200;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = MostRows });

    public Findings Whole(FundHistory history, RevisionRecord revision) =>
        Remember(revision.Findings, () => history.FindingsOf(revision), SizeOf);

    /// <summary>A revision that was stored without an outline has it made from the whole.</summary>
    public OutlineRecord Outline(FundHistory history, RevisionRecord revision) =>
        revision.Outline is { } stored
            ? history.Read<OutlineRecord>(stored)
            : Remember(
                $"outline {revision.Findings}",
                () => OutlineRecord.Of(history.FindingsOf(revision)),
                one => SizeOf(one.Findings)
            );

    public void Dispose() => cache.Dispose();

    private static long SizeOf(Findings findings) =>
        RowsOfAnyMonth + findings.Positions.Count + findings.Exceptions.Count;

    private T Remember<T>(string key, Func<T> read, Func<T, long> sizeOf)
        where T : class => cache.GetOrCreate(key, entry =>
        {
            var value = read();
            (entry.Size, entry.SlidingExpiration) = (sizeOf(value), TimeSpan.FromMinutes(20));
            return value;
        })!;
}
