using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Intake.Grids;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Facts;

/// <summary>Reads a table of facts: constituents, reference data, company figures, past returns.</summary>
internal static class FactReader
{
    public static FactSpec Security { get; } = new("security", FactType.Text);

    public static FactSpec Date { get; } = new("date", FactType.Date);

    /// <summary>None for the kinds that have standard columns.</summary>
    public static FactSpec[]? NeededFor(InputKind kind) =>
        kind switch
        {
            InputKind.Constituents => [Security, new(Core.Indices.IndexBuilder.MarketCap, FactType.Number)],
            InputKind.Gdp => [new("country", FactType.Text), new("gdp", FactType.Number)],
            InputKind.Reference => [Security],
            InputKind.SecurityReturns => [Security, Date, new("return_pct", FactType.Number)],
            _ => null,
        };

    /// <param name="file">Any table.</param>
    /// <param name="what">Its name in messages.</param>
    /// <param name="needed">The columns that the header must have.</param>
    /// <param name="optional">The others to read.</param>
    public static FactTable Read(
        InputFile file,
        string what,
        IEnumerable<FactSpec> needed,
        IEnumerable<FactSpec> optional
    )
    {
        using var table = TableOpener.Open(file, Request(what, needed, optional, new Symbols()));
        return Read(table);
    }

    public static TableRequest Request(
        string what,
        IEnumerable<FactSpec> needed,
        IEnumerable<FactSpec> optional,
        Symbols symbols
    )
    {
        List<Column> columns =
        [
            .. needed.Concat(optional).DistinctBy(spec => spec.Name).Select(FactCollector.ColumnOf),
        ];
        return new TableRequest(what, columns)
        {
            Needs = [.. columns.Take(needed.Count()).Select(column => new[] { column })],
            Symbols = symbols,
            MostRecords = InputLimits.Holdings,
        };
    }

    public static FactTable Read(Table table)
    {
        var collector = new FactCollector(table, table.Request.Columns);
        while (table.Next())
        {
            collector.Add();
        }

        return collector.Facts;
    }

    /// <summary>The same table, opened from a container that is known already.</summary>
    public static Table Open(Container container, string what, IEnumerable<FactSpec> needed, ReadOptions options) =>
        TableOpener.Open(
            container,
            Request(what, needed, [Date, .. options.Facts], options.Symbols) with
            {
                Layout = options.Layout,
            }
        );
}
