using Verifier.Core.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>
/// A row's money, from one column with a sign, or from one column for money in and one for money out.
/// </summary>
internal sealed class Amounts(Field amount, Field moneyIn, Field moneyOut, Signs signs)
{
    /// <summary>The column to name in a fault.</summary>
    public Field Field => amount.IsPresent ? amount : moneyIn;

    /// <summary>An amount in pence or cents, in the currency itself.</summary>
    public static (string Currency, decimal? Amount) InMainUnit(string currency, decimal? amount) =>
        Currencies.MainUnitOf(currency) is { } main ? (main, amount / 100) : (currency, amount);

    public static void NoteReference(Table table, FileBook book)
    {
        var column = table[StandardColumns.Reference].Index;
        if (column < 0)
        {
            return;
        }

        var text = table.Grid.Text(column);
        if (!Words.IsNothing(text))
        {
            book.References[table.Line] = text;
        }
    }

    /// <summary>None where the row has no figure.</summary>
    public decimal? OfRow()
    {
        if (amount.IsPresent)
        {
            return signs.Of(amount).Value;
        }

        var received = moneyIn.Number();
        var paid = moneyOut.Number();
        if (received is null && paid is null)
        {
            return null;
        }

        // Some senders write all money out with a minus. Where most have none, one with a minus is a reversal.
        var hasItsSign = paid is not (null or 0) && !signs.IsUnsigned(moneyOut);
        var outflow = paid ?? 0;
        return (received ?? 0) + (hasItsSign ? outflow : -outflow);
    }
}
