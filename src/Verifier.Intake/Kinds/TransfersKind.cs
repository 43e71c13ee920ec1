using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Intake.Books;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Kinds;

/// <summary>The lines of the manager's transfer letters: flows, told by portfolio.</summary>
internal sealed class TransfersKind : FlowsKind
{
    public override InputKind Kind => InputKind.Transfers;

    public override IReadOnlyList<Party> Senders => [Party.Manager];

    protected override TableRequest StandardRequest() => base.StandardRequest() with { What = "transfers" };

    protected override void Read(OpenedTable file, FileBook book) =>
        new FlowReader(file.Table, file.Names, file.Currency).ReadInto(book, isLetter: true);
}
