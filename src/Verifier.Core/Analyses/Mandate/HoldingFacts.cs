using System.Globalization;
using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Mandate;

/// <summary>
/// A holding's facts: from its own row, else from the reference files, else what the rules say of an empty cell.
/// </summary>
internal sealed class HoldingFacts : IFacts
{
    private readonly HoldingTable table;
    private readonly int row;
    private readonly Fact[] sources;
    private readonly IReadOnlyDictionary<string, string> blanks;

    public HoldingFacts(
        HoldingTable table,
        int row,
        ILookup<string, Fact> reference,
        IReadOnlyDictionary<string, string> blanks
    )
    {
        (this.table, this.row, this.blanks) = (table, row, blanks);
        sources =
        [
            .. table.Extra is { } extra ? [new Fact(extra, row)] : Array.Empty<Fact>(),
            .. RowsAbout(table, row, reference),
        ];
    }

    public static IEnumerable<Fact> RowsAbout(HoldingTable table, int row, ILookup<string, Fact> reference) =>
        reference[table.Symbols[table[row].Security]].Concat(reference[table.Symbols[table[row].Name]]);

    public string Security => table.Symbols[table[row].Security];

    public string Label => table.Symbols[table[row].Name] is { Length: > 0 } name ? name : Security;

    public Origin Origin => new(table.File, table[row].Line);

    public string Text(string column)
    {
        var symbol = column switch
        {
            "security" => table[row].Security,
            "account" => table[row].Account,
            "asset_class" => table[row].AssetClass,
            _ => Symbols.Empty,
        };
        var own = table.Symbols[symbol];
        for (var at = 0; own.Length == 0 && at < sources.Length; at++)
        {
            own = sources[at].Text(column);
        }

        // A statement has no further columns, but it does give the currency.
        return own.Length > 0 ? own
            : column == "currency" ? table.Symbols[table[row].Currency]
            : blanks.GetValueOrDefault(column, "");
    }

    public decimal? Number(string column) =>
        column switch
        {
            "market_value" => table[row].Value.Value,
            "quantity" => table[row].Quantity.Value,
            _ => sources.Select(source => source.Number(column)).FirstOrDefault(value => value is not null)
                ?? NumberForBlank(column),
        };

    public LocalDate? Day(string column) =>
        sources.Select(source => source.Day(column)).FirstOrDefault(day => day is not null);

    private decimal? NumberForBlank(string column)
    {
        var text = blanks.GetValueOrDefault(column);
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
    }
}
