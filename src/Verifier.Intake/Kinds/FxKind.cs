using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Intake.Books;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>Exchange rates.</summary>
internal sealed class FxKind : RecordKind
{
    public override InputKind Kind => InputKind.Fx;

    /// <summary>Our figures never rest on the manager's files, so the manager's rates only explain its own.</summary>
    public override IReadOnlyList<Party> Senders => [Party.Market, Party.Manager];

    public override bool OpensNextMonth => true;

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(["date", "currency", "rate"], book.Observations, rate => [rate.Date, rate.Name, rate.Value]);

    protected override TableRequest StandardRequest() =>
        new(
            "exchange rates",
            [Columns.Date, Columns.RateCurrency, Columns.Rate, Columns.RateUnits, Columns.RatePower, Columns.Against]
        )
        {
            Needs =
            [
                [Columns.Date],
                [Columns.RateCurrency],
                [Columns.Rate],
            ],
        };

    protected override void Read(OpenedTable file, FileBook book) =>
        new RateReader(file.Table, book, file.Options.BaseCurrency).Read();
}
