using Verifier.Core.Arrays;
using Verifier.Core.Facts;
using Verifier.Intake.Files;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Facts;

/// <summary>Makes a table of facts from a file's table.</summary>
internal static class FactTables
{
    public static TableRequest Request(
        string what,
        IEnumerable<FactSpec> needed,
        IEnumerable<FactSpec> optional,
        Symbols symbols
    )
    {
        List<Column> columns = [.. needed.Concat(optional).DistinctBy(spec => spec.Name).Select(FactColumns.ColumnOf)];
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
}
