using Verifier.Core.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Books;

/// <summary>
/// For senders who give sizes in one column and the direction (in or out, long or short) in another. Only a layout turns a sign, since
/// a debit is money in for one sender and money out for another. A file that seems to need one is refused.
/// </summary>
internal sealed class Signs(Table table, bool hasMovements)
{
    private static readonly string[]
        DirectionHeadings = ["longshort", "longshortindicator", "ls", "side", "direction", "drcr", "crdr", "dc", "cd", "debitcredit", "creditdebit", "debetkredit", "inout", "innut",
            "retning", "buysell", "bs", "kjopsalg", "sollhaben", "sh"],
        TypeHeadings = ["type", "transactiontype", "tradetype", "flowtype", "transaksjonstype", "art", "transaktionsart", "geschaftsart"],
        Letters = ["s", "d"],
        Outward = ["short", "dr", "debit", "dbit", "debet", "soll", "out", "outflow", "withdrawal", "redemption", "sell", "sale", "sold", "ut", "uttak", "salg", "verkauf", "entnahme"];

    private readonly RowFilter? negative = table.Layout.NegativeWhen;
    private readonly Heading? heading = table.Layout.NegativeWhen is { } filter ? table.Header.Find(filter.Heading)
        : table.Header.Headings.FirstOrDefault(one => DirectionHeadings.Contains(one.Key)) ?? table.Header.Headings.FirstOrDefault(one => hasMovements && TypeHeadings.Contains(one.Key));

    private (int Line, string Word)? unsigned;
    private bool isSigned;

    public PackedDecimal Apply(PackedDecimal size) => heading is null || !size.HasValue ? size : Directed(size, heading);

    /// <summary>Call it after the last row.</summary>
    public void Finish()
    {
        if (!isSigned && unsigned is var (line, word))
        {
            table.Log.Fault(
                line, null, $"{Spelling.Quote(heading!.Text)} is {Spelling.Quote(word)}, but no figure in the file is negative, so the sign may be in that column.",
                $"If it is, give the source a layout with negative_when: {{\"{heading.Text}\": [\"{word}\"]}}");
        }
    }

    private PackedDecimal Directed(PackedDecimal size, Heading direction)
    {
        if (negative is not null)
        {
            return negative.Passes(table.Grid.Text(direction.Index)) ? new PackedDecimal(-Math.Abs(size.Digits), size.Scale) : size;
        }

        isSigned |= size.Digits < 0;
        if (!isSigned && unsigned is null && size.Digits > 0 && table.Grid.Text(direction.Index) is var word && Words.Key(word) is var key
            && (Outward.Contains(key) || (Letters.Contains(key) && DirectionHeadings.Contains(direction.Key))))
        {
            unsigned = (table.Line, word);
        }

        return size;
    }
}
