using Verifier.Core.Facts;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Facts;

/// <summary>
/// Copies the wanted columns of each row into a table of facts. A column that the file lacks is left out of it.
/// </summary>
internal sealed class FactCollector
{
    private readonly Table table;
    private readonly List<Action> copiers = [];

    public FactCollector(Table table, IEnumerable<Column> columns)
    {
        this.table = table;
        Facts = new FactTable(table.Log.File, table.Request.Symbols);
        foreach (var field in columns.Select(column => table[column]).Where(field => field.IsPresent))
        {
            field.Tidy = FactColumns.TidyOf(field.Column.Name) ?? field.Tidy;
            copiers.Add(
                field.Column.IsDate ? Into(Facts.Dates, field.Date)
                : field.Column.IsNumeric ? Into(Facts.Numbers, field.Packed)
                : Into(Facts.Texts, field.Symbol)
            );

            Action Into<T>(Dictionary<string, List<T>> lists, Func<T> read)
            {
                var cells = lists[field.Column.Name] = [];
                return () => cells.Add(read());
            }
        }
    }

    public FactTable Facts { get; }

    public void Add()
    {
        Facts.Lines.Add(table.Line);
        foreach (var copy in copiers)
        {
            copy();
        }
    }
}
