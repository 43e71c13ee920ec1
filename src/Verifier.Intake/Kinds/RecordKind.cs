using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Books;
using Verifier.Intake.Formats;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Kinds;

/// <summary>A kind that has standard columns, and whose rows become records of a type of their own.</summary>
internal abstract class RecordKind : IInputKind
{
    public abstract InputKind Kind { get; }

    public virtual InputKind ReadAs => Kind;

    public virtual IReadOnlyList<Party> Senders => [Party.Custodian, Party.Manager];

    public virtual bool MayBeInOtherCurrency => true;

    public virtual bool ValuesTheFund => false;

    public virtual bool OpensNextMonth => false;

    public virtual bool MayHoldOnlyOlderRows => false;

    public virtual IReadOnlyList<FactSpec> FactsReadBy(Fund fund, Party sender) => [];

    public TableRequest Request() => StandardRequest() with { Recognisable = BuiltInLayouts.Recognisable(ReadAs) };

    public Table Open(RecognisedFile input, ReadOptions options)
    {
        if (options.Layout is { Kind: { } other } layout && InputKinds.Of(other).ReadAs != ReadAs)
        {
            throw new RefusalException(
                input.File.Name,
                $"The layout {layout.Name} is for {other.Code()}, not for {Kind.Code()}.",
                "Name another layout."
            );
        }

        var standard = Request();
        var request = standard with
        {
            Columns = [.. standard.Columns, .. FactColumnsFor(options)],
            Layout = options.Layout,
            BaseCurrency = options.ValueCurrency,
            WasAccepted = options.WasAccepted,
            Symbols = options.Symbols,
            KnownNames =
            [
                .. options.Fund?.Accounts.Select(account => account.Code) ?? [],
                .. options.Fund?.ManagersCodes.Keys ?? [],
            ],
        };
        return OpenTable(input, request);
    }

    public string? ReadInto(FileBook book, Table table, ReadOptions options)
    {
        var names = new FundNames(table.Log, options);
        var currency = new StatedCurrency(table, names);
        Read(new OpenedTable(table, options, names, currency), book);
        return currency.Code;
    }

    public abstract StandardTable InStandardColumns(FileBook book);

    /// <summary>Its standard columns, and those of them that a header must have.</summary>
    protected abstract TableRequest StandardRequest();

    /// <summary>The columns to read after the standard ones.</summary>
    protected virtual IEnumerable<Column> FactColumnsFor(ReadOptions options) => [];

    protected virtual Table OpenTable(RecognisedFile input, TableRequest request) => TableOpener.Open(input, request);

    protected abstract void Read(OpenedTable file, FileBook book);

    /// <summary>A table at its first row, with what the readers of all kinds share.</summary>
    protected sealed record OpenedTable(Table Table, ReadOptions Options, FundNames Names, StatedCurrency Currency);
}
