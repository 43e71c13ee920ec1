using Verifier.Core.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>A row's money, from one column with a sign, or from one column for money in and one for money out.</summary>
internal sealed class Amounts(Field amount, Field moneyIn, Field moneyOut, Signs signs)
{
    /// <summary>The column to name in a fault.</summary>
    public Field Field => amount.IsPresent ? amount : moneyIn;

    /// <summary>An amount in pence or cents, in the currency itself.</summary>
    public static (string Currency, decimal? Amount) InMainUnit(string currency, decimal? amount) =>
        Currencies.MainUnitOf(currency) is { } main ? (main, amount / 100) : (currency, amount);

    public static void NoteReference(Table table, FileBook book)
    {
        if (
            table[StandardColumns.Reference] is { Index: >= 0 } column
            && table.Grid.Text(column.Index) is var text
            && !Words.IsNothing(text)
        )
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

        // Some senders write all money out with a minus. Where most have none, one with a minus is a reversal.
        var came = moneyIn.Number();
        var went = moneyOut.Number();
        var isSigned = went is not (null or 0) && !signs.IsUnsigned(moneyOut);
        return came is null && went is null ? null : (came ?? 0) + (isSigned ? went ?? 0 : -(went ?? 0));
    }
}
