using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Formatting;
using Verifier.Intake.Books;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>The weights that the manager has used for each benchmark's components.</summary>
internal sealed class WeightsKind : RecordKind
{
    public override InputKind Kind => InputKind.Weights;

    public override IReadOnlyList<Party> Senders => [Party.Manager];

    public override bool MayBeInOtherCurrency => false;

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(["month", "benchmark", "component", "weight_pct"], book.Weights, one =>
            [Display.Month(one.Month), one.Benchmark, one.Component, one.Pct]
        );

    protected override TableRequest StandardRequest() =>
        new("weights", [Columns.Month, Columns.Benchmark, Columns.Component, Columns.Weight, Columns.LocalReturn]);

    protected override void Read(OpenedTable file, FileBook book) =>
        new WeightReader(file.Table, file.Names, book).Read();
}
