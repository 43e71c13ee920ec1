using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Proofs;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>Reads the value of each account or portfolio, of which a day has one.</summary>
internal sealed class ValueReader(Table table, FundNames names, FileBook book)
{
    private readonly Repeats repeats = new(table);

    public void Read(StatedCurrency currency, List<StatedValue> values)
    {
        var date = table[Columns.Date];
        var value = table[Columns.Value];
        var holders = new Holders(table, names, isLetter: false);
        var words = new UnreadWords(table);
        var signs = new Signs(table, hasReversals: false);
        names.SupplyDate(table, date);
        while (table.Next())
        {
            var day = date.IsPresent ? date.Date() : HoldingTable.Undated;
            var who = holders.OfRow();
            currency.See();
            words.See(value.Packed());
            if (signs.Of(value).Value is not { } amount)
            {
                value.Fault(value.WhyEmpty());
            }
            else if (day is { } known && repeats.IsNew((known, who), amount, $"{who.Name} on {Display.Date(known)}"))
            {
                values.Add(
                    new StatedValue(
                        known,
                        who,
                        new Money(amount, book.Currency),
                        book.Source.Provider,
                        new Origin(book.File, table.Line)
                    )
                );
            }
        }

        currency.Finish();
        table.Notes.CheckScale(value);
        WordChecks.OfValues(table, words);
    }
}
