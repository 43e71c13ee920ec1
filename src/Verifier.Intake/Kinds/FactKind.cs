using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Books;
using Verifier.Intake.Facts;
using Verifier.Intake.Formats;
using Verifier.Intake.Grids;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Kinds;

/// <summary>
/// A kind of market data that is kept as a table of facts, with whichever columns the fund's rules read.
/// </summary>
internal abstract class FactKind : IInputKind
{
    public abstract InputKind Kind { get; }

    /// <summary>The columns that its header must have.</summary>
    public abstract IReadOnlyList<FactSpec> Needed { get; }

    public InputKind ReadAs => Kind;

    public IReadOnlyList<Party> Senders => [Party.Market];

    public bool MayBeInOtherCurrency => false;

    public bool ValuesTheFund => false;

    public bool OpensNextMonth => false;

    public bool MayHoldOnlyOlderRows => false;

    public virtual IReadOnlyList<FactSpec> FactsReadBy(Fund fund, Party sender) => [];

    public TableRequest Request() => FactTables.Request(Kind.Code(), Needed, [], new Symbols());

    public Table Open(RecognisedFile input, ReadOptions options)
    {
        var request = FactTables.Request(Kind.Code(), Needed, [FactColumns.Date, .. options.Facts], options.Symbols);
        return TableOpener.Open(input, request with { Layout = options.Layout });
    }

    public string? ReadInto(FileBook book, Table table, ReadOptions options)
    {
        book.Facts = FactTables.Read(table);
        return null;
    }

    public StandardTable InStandardColumns(FileBook book)
    {
        if (book.Facts is not { } facts)
        {
            return new StandardTable([], []);
        }

        List<string> columns = [.. facts.Columns];
        return StandardTable.Of(columns, facts.Rows, row => [.. columns.Select(column => CellOf(row, column))]);
    }

    private static object? CellOf(Fact row, string column) =>
        (object?)row.Number(column) ?? (object?)row.Day(column) ?? row.Text(column);
}
