using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>
/// Joins an accrual that one side has on a line of its own to the security that the other side has it inside.
/// </summary>
internal sealed class DividendLines(List<Position> lines, Currency baseCurrency, Tolerances tolerances)
{
    private readonly ILookup<string, Position> byWord = lines
        .SelectMany(line => line.Security.Code.Split(['-', ' ', '_', ':']).Distinct(), (line, word) => (line, word))
        .ToLookup(entry => entry.word, entry => entry.line);

    private readonly HashSet<Position> taken = [];

    /// <summary>The lines that no security has taken.</summary>
    public IEnumerable<Position> Left => lines.Where(line => !taken.Contains(line));

    /// <summary>
    /// The position with the lines that name it, as its accrued income. None if it has no such line, or if the other
    /// side has nothing inside its position: that side may have the amount in its cash.
    /// </summary>
    public Position? Join(Position position, Position other)
    {
        if (lines.Count == taken.Count || AccruedInside.Of(other, position, baseCurrency, tolerances) is not { } inside)
        {
            return null;
        }

        // The amount may be too small to tell from the rounding of a price, unless the line says what it is.
        var wanted = inside.Amount - (position.Accrued ?? 0);
        if (tolerances.IsRounding(wanted * inside.Rate))
        {
            return null;
        }

        return Take(position, onLines =>
            Math.Abs(wanted) > inside.Slack || Math.Abs(wanted - onLines) < Math.Abs(onLines) / 2
        );
    }

    /// <summary>
    /// The same for a position that the other side lacks, and whose dividend it then lacks too, unless it has a line of
    /// that very amount.
    /// </summary>
    public Position? JoinAlone(Position position, DividendLines others) =>
        lines.Count == taken.Count ? null : Take(position, onLines => !others.HasALineOf(onLines));

    private bool HasALineOf(decimal amount) =>
        Left.Any(line => tolerances.IsRounding((CashLines.LocalAmountOf(line.First, baseCurrency) ?? 0) - amount));

    private Position? Take(Position position, Func<decimal, bool> fits)
    {
        var own = LinesOf(position).Where(line => !line.IsInAnotherCurrencyThan(position)).ToList();
        var rows = own.SelectMany(line => line.Rows).Select(row => AsAccrued(row, position.First)).ToList();
        if (
            rows.Count == 0
            || rows.Exists(row => row.Accrued is null)
            || !fits(rows.Sum(row => row.Accrued?.Amount ?? 0))
        )
        {
            return null;
        }

        taken.UnionWith(own);
        return new Position([.. position.Rows, .. rows]);
    }

    private IEnumerable<Position> LinesOf(Position position)
    {
        if (byWord.Contains(position.Security.Code))
        {
            return byWord[position.Security.Code].Where(line => !taken.Contains(line));
        }

        var name = position.First.Name;
        return name.Length == 0
            ? []
            : Left.Where(line => line.First.Name.EndsWith($" {name}", StringComparison.OrdinalIgnoreCase));
    }

    private HoldingsRow AsAccrued(HoldingsRow line, HoldingsRow security) =>
        line with
        {
            Quantity = 0,
            Price = security.Price,
            PriceFactor = security.PriceFactor,
            Accrued = Money.Of(CashLines.LocalAmountOf(line, baseCurrency), line.Currency),
        };
}
