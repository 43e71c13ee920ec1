using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Finds rows that a file has twice: those without which the two sides agree.</summary>
internal static class RepeatedRows
{
    private const int MostTrials = 50;

    /// <summary>
    /// The side without its repeated rows, and the cause that they make. None if no such rows are found.
    /// </summary>
    public static (Position Remaining, PositionCause Cause)? In(
        Position side,
        Party party,
        Position other,
        AccountEvidence evidence
    )
    {
        if (
            side.Rows.Count == 1
            || Agree(side, other, evidence.Tolerances)
            || WasTradedTo(side, party == Party.Custodian ? side.Security : other.Security, evidence)
        )
        {
            return null;
        }

        foreach (var dropped in Trials(side))
        {
            var remaining = new Position([.. side.Rows.Where(row => !dropped.Contains(row))]);
            if (Agree(remaining, other, evidence.Tolerances))
            {
                var sign = party == Party.Custodian ? 1 : -1;
                var detail = new RowRepeated(party, [.. dropped.Select(row => row.Origin.Line)]);
                return (remaining, new(Cause.DuplicateRow, sign * (side.Value - remaining.Value), party, detail, []));
            }
        }

        return null;
    }

    // One copy of a row, then two, and so on for each row. Last, every copy of every row.
    private static IEnumerable<HashSet<HoldingsRow>> Trials(Position side)
    {
        var alike = side.Rows.GroupBy(row =>
            (SecurityNames.IsOnLoan(row.Name), row.Quantity, row.Price, row.Accrued?.Amount, row.Value?.Amount)
        );
        var copies = alike.Select(same => same.Skip(1).ToList()).ToList();
        var someOfOneRow = copies.SelectMany(ofOneRow => Enumerable.Range(1, ofOneRow.Count).Select(ofOneRow.Take));
        var trials = someOfOneRow.Take(MostTrials).Append(copies.SelectMany(ofOneRow => ofOneRow));
        return trials.Select(trial => trial.ToHashSet()).Where(trial => trial.Count > 0);
    }

    // Equal rows are real if one of them was bought this month, and the transactions lead to their sum.
    private static bool WasTradedTo(Position side, SecurityId security, AccountEvidence evidence)
    {
        if (side.IsCash || side.Quantity is null || side.Quantity != evidence.Ours.RolledQuantity(security))
        {
            return false;
        }

        return evidence
            .Ours.TransactionsIn(security)
            .Any(trade => side.Rows.Any(row => row.Quantity == trade.Quantity));
    }

    private static bool Agree(Position one, Position other, Tolerances tolerances)
    {
        if (one.Quantity - other.Quantity is { } quantity)
        {
            return quantity == 0;
        }

        return one.Value - other.Value is { } value && tolerances.IsRounding(value);
    }
}

[StoredAs("row-repeated", "party", "lines")]
internal sealed record RowRepeated(Party Party, IReadOnlyList<int> Lines) : Finding;
