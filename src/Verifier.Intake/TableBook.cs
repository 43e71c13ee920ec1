using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Intake.Books;
using Verifier.Intake.Facts;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;

namespace Verifier.Intake;

/// <summary>Reads a table with the reader of its kind.</summary>
internal static class TableBook
{
    public static Reading Read(Container container, ReadOptions options)
    {
        var kind = options.Source.Kind;
        var book = new FileBook(container.File.Name, options.Source, options.Symbols);
        List<Column> extra = kind is InputKind.Holdings or InputKind.BenchmarkHoldings
            ?
            [
                .. options
                    .Facts.Where(spec => spec.Name is not ("security" or "account" or "market_value" or "quantity"))
                    .DistinctBy(spec => spec.Name)
                    .Select(FactCollector.ColumnOf),
            ]
            : [];
        using var table = FactReader.NeededFor(kind) is { } needed
            ? FactReader.Open(container, kind.Code(), needed, options)
            : Open(container, options, extra);
        var currency = ReadRows(table, book, options, extra);
        table.Log.RefuseIfFaulty();
        book.Remarks.AddRange(table.Log.Remarks);
        return new Reading(book, currency, table.Start.Sheet.Format)
        {
            Layout = table.Layout.Name,
            Columns =
            [
                .. table
                    .Fields.Where(field => field.IsPresent)
                    .Select(field => new ColumnReading(field.Column.Name, From(field), field.Convention)),
            ],
            Unread = table.Start.Unread ?? [.. table.Unread().Select(heading => heading.Text)],
            Skipped = table.Log.Skipped,
        };
    }

    /// <summary>What is asked of a file of this kind, with the built-in layouts that may know it.</summary>
    public static TableRequest RequestFor(InputKind kind) =>
        FactReader.NeededFor(kind) is { } needed
            ? FactReader.Request(kind.Code(), needed, [], new Symbols())
            : StandardColumns.RequestFor(kind) with
            {
                Recognisable = BuiltInLayouts.Recognisable(ShapeOf(kind)),
            };

    // These have the same columns as another kind, and share its layouts.
    private static InputKind ShapeOf(InputKind kind) =>
        kind switch
        {
            InputKind.BenchmarkHoldings => InputKind.Holdings,
            InputKind.Accounts => InputKind.Values,
            _ => kind,
        };

    private static string From(Field field) =>
        field.Index < 0
            ? $"always {field.Constant}"
            : string.Join(", else ", field.Headings.Select(heading => $"\"{heading.Text}\""));

    /// <summary>Gives the currency of the values, if the file states it.</summary>
    private static string? ReadRows(Table table, FileBook book, ReadOptions options, List<Column> extra)
    {
        if (FactReader.NeededFor(book.Source.Kind) is not null)
        {
            book.Facts = FactReader.Read(table);
            return null;
        }

        var names = new Names(table.Log, options);
        var currency = new StatedCurrency(table, names);
        Action read = ShapeOf(book.Source.Kind) switch
        {
            InputKind.Holdings => () => new HoldingsReader(table, names, currency).ReadInto(book.Holdings, extra),
            InputKind.Values => () => new RecordReader(table, names, book).ReadValues(currency),
            InputKind.Flows or InputKind.Transfers => () => new FlowReader(table, names, currency).ReadInto(book),
            InputKind.Transactions => () => new TransactionReader(table, names).ReadInto(book),
            InputKind.Cash => () => new CashReader(table, names).ReadInto(book),
            InputKind.Returns => new RecordReader(table, names, book).ReadReturns,
            InputKind.Weights => new RecordReader(table, names, book).ReadWeights,
            InputKind.Fx => new RateReader(table, book, options.BaseCurrency).Read,
            _ => () => LevelReader.ReadInto(table, book),
        };
        read();
        return currency.Code;
    }

    private static Table Open(Container container, ReadOptions options, List<Column> extra)
    {
        var kind = options.Source.Kind;
        if (options.Layout is { Kind: { } other } layout && ShapeOf(other) != ShapeOf(kind))
        {
            throw new RefusalException(
                container.File.Name,
                $"The layout {layout.Name} is for {other.Code()}, not for {kind.Code()}.",
                "Name another layout."
            );
        }

        var standard = RequestFor(kind);
        var request = standard with
        {
            Columns = [.. standard.Columns, .. extra],
            Layout = options.Layout,
            BaseCurrency = options.ValueCurrency,
            WasAccepted = options.WasAccepted,
            Symbols = options.Symbols,
            KnownNames = [.. options.Fund?.Accounts ?? []],
        };
        try
        {
            return TableOpener.Open(container, request);
        }
        catch (RefusalException)
            when (kind == InputKind.Levels && options.Layout is null && HasIndicesAcross(container, request))
        {
            return TableOpener.Open(container, request with { Layout = BuiltInLayouts.Named("msci") });
        }
    }

    private static bool HasIndicesAcross(Container container, TableRequest request) =>
        HeaderSearch.Guess(container, request with { Layout = BuiltInLayouts.Named("msci") })?.Header
            is { Missing: [] } header
        && header[StandardColumns.Index].Count + header[StandardColumns.Currency].Count == 0
        && !LevelReader.HasBars(header);
}
