using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>Gathers what aligning did. Accounts are aligned side by side, so their order plays no part.</summary>
internal sealed class AlignmentLog
{
    public const int MostListed = 5_000;

    private readonly Lock gate = new();
    private readonly Dictionary<AlignmentKind, int> counts = [];
    private readonly List<Alignment> listed = [];
    private readonly List<CodePair> pairsToKeep = [];
    private readonly HashSet<Finding> fileWide = [];

    public Alignments Alignments =>
        new(
            [.. counts.OrderBy(kind => kind.Key).Select(kind => new AlignmentCount(kind.Key, kind.Value))],
            MostWorthListing()
        );

    public IReadOnlyList<CodePair> PairsToKeep =>
        [.. pairsToKeep.OrderBy(pair => pair.Account).ThenBy(pair => pair.Ours)];

    /// <summary>The causes that run through a whole file, each once.</summary>
    public IReadOnlyList<Finding> FileWide =>
        [.. fileWide.OrderBy(finding => finding.ToString(), StringComparer.Ordinal)];

    public void Add(Alignment alignment)
    {
        lock (gate)
        {
            counts[alignment.Kind] = counts.GetValueOrDefault(alignment.Kind) + 1;
            listed.Add(alignment);
            if (listed.Count == 2 * MostListed)
            {
                var kept = MostWorthListing();
                listed.Clear();
                listed.AddRange(kept);
            }
        }
    }

    public void Keep(CodePair pair)
    {
        lock (gate)
        {
            pairsToKeep.Add(pair);
        }
    }

    public void SayOnce(Finding finding)
    {
        lock (gate)
        {
            fileWide.Add(finding);
        }
    }

    // A pair by code needs no judgement, so it is the first to be left out.
    private List<Alignment> MostWorthListing() =>
        [
            .. listed
                .OrderBy(one => one.Kind is AlignmentKind.SharedIdentifier or AlignmentKind.CodeInside)
                .ThenByDescending(one => one.Size)
                .ThenBy(one => one.Account)
                .ThenBy(one => one.Kind)
                .ThenBy(one => one.Ours.Codes.Concat(one.Theirs.Codes).FirstOrDefault(), StringComparer.Ordinal)
                .Take(MostListed),
        ];
}
