using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Intake.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Kinds;
using Verifier.Intake.Layouts;
using Verifier.Intake.Statements;
using Verifier.Intake.Tables;

namespace Verifier.Intake;

/// <summary>
/// Reads a file in a standard format into a book, with its accounts and securities spelt as the fund spells them.
/// </summary>
internal sealed class StatementBook
{
    private readonly InputFile file;
    private readonly ReadOptions options;
    private readonly Layout layout;
    private readonly TableLog log;
    private readonly FundNames names;
    private readonly FileBook book;
    private readonly Dictionary<string, string> accounts = [];
    private LocalDate? suppliedDate;

    private StatementBook(InputFile file, ReadOptions options)
    {
        this.file = file;
        this.options = options;
        layout = options.Layout ?? Layout.None;
        log = new TableLog(file.Name, options.WasAccepted);
        names = new FundNames(log, options);
        book = options.NewBook(file.Name);
    }

    public static Reading Read(FileContent source, IStatementFormat format, ReadOptions options) =>
        new StatementBook(source.File, options).Read(source, format);

    private Reading Read(FileContent source, IStatementFormat format)
    {
        var kind = options.Source.Kind;
        if (format.Kind != InputKinds.Of(kind).ReadAs)
        {
            throw new RefusalException(
                file.Name,
                $"The file is not a table of {kind.Code()}. "
                    + $"Its format ({format.Title}) is read as {format.Kind.Code()} only.",
                $"Check that it is the right file, or give it the kind {format.Kind.Code()}."
            );
        }

        using var text = source.OpenText(InputLimits.WholeSize);
        var content = format.Read(text, new StatementRequest(file.Name, options.ValueCurrency, layout));
        if (content.Currency is { } currency)
        {
            StatedCurrency.Check(log, names, options.ValueCurrency, currency, "the statement", null);
            if (options.ValueCurrency is null)
            {
                content.Remarks.Insert(0, $"The values are in {currency}, the statement's own currency.");
            }
        }

        log.RefuseIfFaulty();
        content.Rows.ForEach(Add);
        content.Postings.ForEach(Add);
        content.Entries.ForEach(booked => Add(booked.Account, booked.Currency, booked.Entry));
        content.Remarks.ForEach(log.Remark);
        book.Remarks.AddRange(log.Remarks);
        return new Reading(book, content.Currency, format.Title);
    }

    private void Add(StatementRow row)
    {
        var symbols = options.Symbols;
        var holding = new Holding
        {
            Line = row.Line,
            Date = row.Date == HoldingTable.Undated ? suppliedDate ??= SuppliedDate() : row.Date,
            Account = symbols.Number(Account(row.Account)),
            Security = symbols.Number(names.Security(row.Security)),
            Name = symbols.Number(row.Name),
            AssetClass = symbols.Number(row.AssetClass),
            Currency = symbols.Number(row.Currency),
            Country = symbols.Number(row.Country),
            Quantity = PackedDecimal.Of(row.Quantity),
            Price = PackedDecimal.Of(row.Price),
            PriceFactor = PackedDecimal.Of(row.PriceFactor),
            Accrued = PackedDecimal.Of(row.Accrued),
            Rate = PackedDecimal.Of(row.Rate),
            Value = PackedDecimal.Of(row.Value),
        };
        MinorUnits.Convert(ref holding, symbols);
        book.Holdings.Add(holding);
    }

    private void Add(Posting posting)
    {
        var currency = new Currency(posting.Cash?.Currency ?? "");
        book.Transactions.Add(
            new Transaction(
                posting.Traded ?? posting.Settled,
                posting.Settled,
                new AccountId(Account(posting.Account)),
                new SecurityId(names.Security(posting.Security)),
                posting.Type.ToLowerInvariant(),
                posting.Quantity,
                currency,
                Money.Of(posting.Cash?.Amount, currency),
                new Origin(file.Name, posting.Line)
            )
        );
        NoteReference(posting.Line, posting.Reference);
    }

    private void Add(string account, string currency, BankEntry entry)
    {
        book.Cash.Add(
            new CashEntry(
                entry.Date,
                new AccountId(Account(account)),
                new Money(entry.Amount, new Currency(currency)),
                new Origin(file.Name, entry.Line)
            )
        );
        NoteReference(entry.Line, entry.Reference);
    }

    // References are kept by line. Where several records share a line, as in unbroken XML, none is kept.
    private void NoteReference(int line, string reference) =>
        book.References[line] = book.References.ContainsKey(line) ? "" : reference;

    private string Account(string stated)
    {
        if (!accounts.TryGetValue(stated, out var account))
        {
            var given = layout.Constants.GetValueOrDefault("account")
                ?? layout.Values.GetValueOrDefault("account")?.GetValueOrDefault(stated)
                ?? stated;
            accounts[stated] = account =
                given.Length == 0 && names.IsForFund ? names.OnlyHolder("account", null) : names.Account(given);
        }

        return account;
    }

    private LocalDate SuppliedDate()
    {
        if (layout.Constants.GetValueOrDefault("date") is not { } given)
        {
            return names.DateOf(new Titles(file, [], layout), null) ?? HoldingTable.Undated;
        }

        return WrittenDate.Parse(given, layout.Dates)?.In(layout.Dates)
            ?? throw new RefusalException(
                layout.Name,
                $"{Spelling.Quote(given)} is not one clear date.",
                "Write it as 2024-01-31."
            );
    }
}
