using Verifier.Core.Arrays;
using Verifier.Core.Values;

namespace Verifier.Core.Facts;

internal enum FactType
{
    Text,
    Number,
    Date,
}

/// <summary>A column that a rule or an analysis asks for.</summary>
internal readonly record struct FactSpec(string Name, FactType Type);

/// <summary>What is known of one thing, by column. What is not known is empty or none, never zero.</summary>
internal interface IFacts
{
    string Text(string column);

    decimal? Number(string column);

    LocalDate? Day(string column);
}

/// <summary>
/// A table whose columns are chosen by rules and not by the code. It is kept by column, with no object for a row.
/// </summary>
internal sealed class FactTable(string file, Symbols symbols)
{
    public string File => file;

    public Symbols Symbols => symbols;

    public List<int> Lines { get; } = [];

    public Dictionary<string, List<int>> Texts { get; } = [];

    public Dictionary<string, List<PackedDecimal>> Numbers { get; } = [];

    public Dictionary<string, List<LocalDate?>> Dates { get; } = [];

    public int Count => Lines.Count;

    public IEnumerable<string> Columns => Texts.Keys.Concat(Numbers.Keys).Concat(Dates.Keys);

    public IEnumerable<Fact> Rows => Enumerable.Range(0, Count).Select(row => new Fact(this, row));

    public bool Has(string column) => Columns.Contains(column);
}

internal readonly record struct Fact(FactTable Table, int Row) : IFacts
{
    public Origin Origin => new(Table.File, Table.Lines[Row]);

    public string Security => Text("security");

    public string Text(string column) =>
        Table.Texts.TryGetValue(column, out var cells) ? Table.Symbols[cells[Row]] : "";

    public decimal? Number(string column) => Table.Numbers.GetValueOrDefault(column)?[Row].Value;

    public double? Real(string column) =>
        Table.Numbers.GetValueOrDefault(column)?[Row] is { HasValue: true } number ? number.Real : null;

    public LocalDate? Day(string column) => Table.Dates.GetValueOrDefault(column)?[Row];

    public double RequiredReal(string column) => Real(column) ?? throw Refuse(column, new CellEmpty());

    public LocalDate RequiredDay(string column) => Day(column) ?? throw Refuse(column, new CellEmpty());

    public RefusalException Refuse(string? column, Objection objection) =>
        new([new Problem(Origin.File, Origin.Line, column, objection)]);
}

internal sealed record CellEmpty : Objection;
