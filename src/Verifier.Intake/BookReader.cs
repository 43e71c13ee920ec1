using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Intake.Books;
using Verifier.Intake.Facts;
using Verifier.Intake.Grids;
using Verifier.Intake.Statements;
using Verifier.Intake.Tables;

namespace Verifier.Intake;

/// <summary>What is known of a file before it is read. With a fund, every record must have a date and a holder.</summary>
internal sealed record ReadOptions(Source Source, Symbols Symbols)
{
    public string? BaseCurrency { get; init; }

    public Layout? Layout { get; init; }

    public Fund? Fund { get; init; }

    /// <summary>Further columns to keep, for a rule or an analysis.</summary>
    public IReadOnlyList<FactSpec> Facts { get; init; } = [];

    public IReadOnlyDictionary<string, string> Aliases { get; init; } = new Dictionary<string, string>();
}

/// <summary>A standard column, where it was found, and how its cells were understood.</summary>
internal sealed record ColumnReading(string Name, string From, string Convention);

/// <summary>A file's records, and how the file was understood.</summary>
internal sealed record Reading(FileBook Book, string? ValueCurrency, string Format)
{
    public string Layout { get; init; } = "";

    public IReadOnlyList<ColumnReading> Columns { get; init; } = [];

    public IReadOnlyList<string> Unread { get; init; } = [];

    public IReadOnlyList<SkippedLines> Skipped { get; init; } = [];
}

/// <summary>Turns one party's file into a book, or refuses it with every fault.</summary>
internal static class BookReader
{
    public static Reading Read(InputFile file, ReadOptions options)
    {
        var (container, book) = (Container.Of(file, options.Layout?.Encoding), new FileBook(file.Name, options.Source, options.Symbols));
        try
        {
            return options.Source.Kind == InputKind.Holdings && container.Kind is ContentKind.Mt535 or ContentKind.Semt
                ? ReadStatement(container, book, options)
                : ReadTable(container, book, options);
        }
        catch (OverflowException)
        {
            throw new RefusalException(file.Name, "Its figures are too large to be real.", "Check the scale of its columns.");
        }
    }

    private static Reading ReadTable(Container container, FileBook book, ReadOptions options)
    {
        List<Column> extra = options.Source.Kind is InputKind.Holdings or InputKind.BenchmarkHoldings
            ? [.. options.Facts.Where(spec => spec.Name is not ("security" or "account" or "market_value" or "quantity")).DistinctBy(spec => spec.Name).Select(FactCollector.ColumnOf)]
            : [];
        using var table = FactReader.NeededFor(options.Source.Kind) is { } needed
            ? FactReader.Open(container, options.Source.Kind.Code(), needed, options)
            : Open(container, options, extra);
        var currency = FactReader.NeededFor(options.Source.Kind) is null ? ValueCurrency(table, options) : null;
        var names = new Names(table.Log, options);
        Action read = options.Source.Kind switch
        {
            var kind when FactReader.NeededFor(kind) is not null => () => book.Facts = FactReader.Read(table),
            InputKind.Holdings or InputKind.BenchmarkHoldings => () => new HoldingsReader(table, names, currency ?? options.BaseCurrency).ReadInto(book.Holdings, extra),
            InputKind.Fx => () => MarketReader.ReadRates(table, book, options.BaseCurrency),
            InputKind.Levels => () => MarketReader.ReadLevels(table, book),
            _ => () => new RecordReader(table, names, book, options.BaseCurrency).Read(),
        };
        read();
        table.Log.RefuseIfFaulty();
        book.Remarks.AddRange(table.Log.Remarks);
        return new Reading(book, currency, table.Start.Sheet.Format)
        {
            Layout = table.Layout.Name,
            Columns = [.. table.Fields.Where(field => field.IsPresent).Select(field => new ColumnReading(
                field.Column.Name, field.Index < 0 ? $"always {field.Constant}" : string.Join(", else ", field.Headings.Select(heading => $"\"{heading.Text}\"")), field.Convention))],
            Unread = [.. table.Unread().Select(heading => heading.Text)],
            Skipped = table.Log.Skipped,
        };
    }

    private static Table Open(Container container, ReadOptions options, List<Column> extra)
    {
        var kind = options.Source.Kind switch { InputKind.BenchmarkHoldings => InputKind.Holdings, InputKind.Accounts => InputKind.Values, var plain => plain };
        if (options.Layout is { Kind: { } other } layout && other != kind)
        {
            throw new RefusalException(container.File.Name, $"The layout {layout.Name} is for {other.Code()}, not for {kind.Code()}.", "Name another layout.");
        }

        var standard = StandardColumns.RequestFor(kind);
        var request = standard with
        {
            Columns = [.. standard.Columns, .. extra],
            Layout = options.Layout,
            Recognisable = [.. LayoutReader.Recognisable(kind)],
            BaseCurrency = options.BaseCurrency,
            Symbols = options.Symbols,
            KnownNames = [.. options.Fund?.Accounts ?? []],
        };
        try
        {
            return new Table(container, request);
        }
        catch (RefusalException) when (kind == InputKind.Levels && options.Layout is null && HasIndicesAcross(container, request))
        {
            return new Table(container, request with { Layout = LayoutReader.BuiltIn("msci") });
        }
    }

    private static bool HasIndicesAcross(Container container, TableRequest request) =>
        HeaderSearch.Guess(container, request with { Layout = LayoutReader.BuiltIn("msci") })?.Header is { Missing: [] } header
        && header[StandardColumns.Index].Count + header[StandardColumns.Currency].Count == 0;

    private static string? ValueCurrency(Table table, ReadOptions options)
    {
        if (table.Fields.FirstOrDefault(field => field.Column.Type == CellType.Amount) is not { Headings: [{ Currency: { } currency } heading, ..] } field)
        {
            return null;
        }

        if (options is { Fund: { } fund, Source.Party: not Party.Market } && currency != fund.BaseCurrency)
        {
            throw table.Log.Fatal(
                table.Header.Line, field.Column.Name, $"\"{heading.Text}\" is in {currency}, and the fund's base currency is {fund.BaseCurrency}.",
                $"Ask the sender for amounts in {fund.BaseCurrency}.");
        }

        if (table.Unread().Any(other => other.Stem == heading.Stem && other.Currency is not null) || (options.BaseCurrency ?? currency) != currency)
        {
            table.Log.Remark($"The values are in {currency}, from the column \"{heading.Text}\".");
        }

        return currency;
    }

    private static Reading ReadStatement(Container container, FileBook book, ReadOptions options)
    {
        var (file, isSwift) = (container.File.Name, container.Kind == ContentKind.Mt535);
        using var text = new StringReader(container.Text());
        var statement = isSwift ? Mt535.Read(file, text, options.BaseCurrency) : Semt.Read(file, text.ReadToEnd(), options.BaseCurrency);
        var log = new TableLog(file);
        var names = new Names(log, options);
        var accounts = options.Layout?.Values.GetValueOrDefault("account");
        static PackedDecimal Pack(decimal? value) => value is { } known ? PackedDecimal.From(known) : default;
        foreach (var row in statement.Rows)
        {
            var account = options.Layout?.Constants.GetValueOrDefault("account") ?? accounts?.GetValueOrDefault(row.Account) ?? row.Account;
            var holding = new Holding
            {
                Line = row.Line,
                Date = row.Date,
                Account = options.Symbols.Number(names.Account(account)),
                Security = options.Symbols.Number(names.Security(row.Security)),
                Name = options.Symbols.Number(row.Name),
                AssetClass = options.Symbols.Number(row.AssetClass),
                Currency = options.Symbols.Number(row.Currency),
                Quantity = Pack(row.Quantity),
                Price = Pack(row.Price),
                PriceFactor = Pack(row.PriceFactor),
                Accrued = Pack(row.Accrued),
                Rate = Pack(row.Rate),
                Value = Pack(row.Value),
            };
            MinorUnits.Convert(ref holding, options.Symbols);
            book.Holdings.Add(holding);
        }

        book.Remarks.AddRange([.. statement.Remarks, .. log.Remarks]);
        return new Reading(book, statement.Currency, isSwift ? "SWIFT MT535" : "ISO 20022 statement");
    }
}
