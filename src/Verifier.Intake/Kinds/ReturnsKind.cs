using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Books;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>The monthly returns that the manager reports.</summary>
internal sealed class ReturnsKind : RecordKind
{
    public override InputKind Kind => InputKind.Returns;

    public override IReadOnlyList<Party> Senders => [Party.Manager];

    public override bool MayBeInOtherCurrency => false;

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(["month", "portfolio", "measure", "basis", "return_pct"], book.Returns, one =>
            [Display.Month(one.Month), one.Portfolio.Code, one.Measure.Code(), one.Basis.Code(), one.Pct]
        );

    protected override TableRequest StandardRequest() =>
        new("returns", [Columns.Month, Columns.Portfolio, Columns.Measure, Columns.Basis, Columns.Return]);

    protected override void Read(OpenedTable file, FileBook book) =>
        new ReturnReader(file.Table, file.Names, book).Read();
}
