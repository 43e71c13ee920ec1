using System.Collections.Concurrent;
using Verifier.Core.Aligning;
using Verifier.Core.Causes;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>A portfolio's own differences, and how far its positions could be compared.</summary>
/// <param name="Tally">Those in its own accounts, and what is left of its difference.</param>
/// <param name="Compared">Accounts whose positions were held against each other.</param>
/// <param name="Uncompared">Accounts for which a side gives a value but no holdings.</param>
/// <param name="QuantitiesOnly">Accounts for which a side gives quantities but no values.</param>
internal sealed record AccountDifferences(
    DifferenceTally Tally,
    IReadOnlySet<AccountId> Compared,
    IReadOnlyList<AccountId> Uncompared,
    IReadOnlySet<AccountId> QuantitiesOnly
)
{
    /// <summary>Compared accounts for which a side lacks quantities.</summary>
    public IReadOnlyList<AccountId> Uncounted { get; private set; } = [];

    /// <summary>One for each account of which both parties sent transactions.</summary>
    public IReadOnlyList<TradeComparison> Trades { get; init; } = [];

    /// <summary>For each compared account: what the manager's rows say of the custodian's misvalued ones.</summary>
    public IReadOnlyDictionary<AccountId, SharedErrors> Shared { get; private set; } =
        new Dictionary<AccountId, SharedErrors>();

    /// <summary>Matches the accounts side by side.</summary>
    public void Match(IReadOnlyList<AccountMatcher> matchers)
    {
        Partitioner
            .Create(matchers.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering)
            .AsParallel()
            .ForAll(matcher => Tally.Add(matcher.Differences(), Suspicion));
        Shared = matchers.ToDictionary(matcher => matcher.Account, matcher => matcher.Shared);
        Uncounted = [.. matchers.Where(matcher => matcher.LacksQuantities).Select(matcher => matcher.Account)];
    }

    /// <summary>
    /// How far a position differs beyond what is expected. None if all of it is, or if it was not held against theirs.
    /// </summary>
    public decimal? Unexpected(PositionDifference difference)
    {
        var expected = 0m;
        var isAllExpected = true;
        for (var at = 0; at < difference.Causes.Count; at++)
        {
            var cause = difference.Causes[at];
            isAllExpected &= cause.IsExpected;
            if (cause.IsExpected)
            {
                expected += cause.Amount ?? 0;
            }
        }

        // A contract's value is in its pool.
        if (isAllExpected || !Compared.Contains(difference.Account) || difference.Kind == PositionKind.Contract)
        {
            return null;
        }

        var unexpected = difference.OurValue - difference.TheirValue - expected;
        return unexpected ?? difference.Amount;
    }

    /// <summary>None where the account has values to go by.</summary>
    public bool? QuantitiesDiffer(PositionDifference difference) =>
        QuantitiesOnly.Contains(difference.Account)
            ? difference.Causes.Any(cause => cause.Cause.IsOfQuantity() || cause.Cause == Cause.AccrualEstimate)
            : null;

    // A quantity that differs breaks the control whatever its amount, and one that agrees never does.
    private decimal? Suspicion(PositionDifference difference)
    {
        if (Unexpected(difference) is not { } amount)
        {
            return null;
        }

        return QuantitiesDiffer(difference) switch
        {
            true => decimal.MaxValue,
            false => null,
            null => amount,
        };
    }
}
