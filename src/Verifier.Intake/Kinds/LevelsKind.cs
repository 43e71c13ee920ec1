using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Books;
using Verifier.Intake.Formats;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>The levels of indices.</summary>
internal sealed class LevelsKind : RecordKind
{
    public override InputKind Kind => InputKind.Levels;

    /// <summary>Our figures never rest on the manager's files, so the manager's levels only explain its own.</summary>
    public override IReadOnlyList<Party> Senders => [Party.Market, Party.Manager];

    public override bool OpensNextMonth => true;

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(["date", "index", "currency", "level"], book.Observations, level =>
            [level.Date, level.Name, level.Currency.Code, level.Value]
        );

    protected override TableRequest StandardRequest() =>
        new("index levels", [Columns.Date, Columns.Index, Columns.Currency, Columns.Level])
        {
            Needs =
            [
                [Columns.Date],
                [Columns.Index],
                [Columns.Level],
            ],
        };

    /// <summary>A table with a column for each index needs no layout: it is read as MSCI's are.</summary>
    protected override Table OpenTable(RecognisedFile input, TableRequest request)
    {
        try
        {
            return TableOpener.Open(input, request);
        }
        catch (RefusalException) when (request.Layout is null && HasIndicesAcross(input, request))
        {
            return TableOpener.Open(input, WithIndicesAcross(request));
        }
    }

    protected override void Read(OpenedTable file, FileBook book) => LevelReader.ReadInto(file.Table, book);

    private static TableRequest WithIndicesAcross(TableRequest request) =>
        request with
        {
            Layout = BuiltInLayouts.Named("msci"),
        };

    private static bool HasIndicesAcross(RecognisedFile input, TableRequest request)
    {
        if (HeaderSearch.Guess(input, WithIndicesAcross(request))?.Header is not { Missing: [] } header)
        {
            return false;
        }

        var namesItsSeriesInRows = header[Columns.Index].Count + header[Columns.Currency].Count > 0;
        return !namesItsSeriesInRows && !LevelReader.HasBars(header);
    }
}
