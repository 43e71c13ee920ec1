using Verifier.Core.Books;
using Verifier.Core.Funds;

namespace Verifier.Intake.Kinds;

/// <summary>The values in the fund's official accounts.</summary>
internal sealed class AccountsKind : ValuesKind
{
    public override InputKind Kind => InputKind.Accounts;

    public override InputKind ReadAs => InputKind.Values;

    public override IReadOnlyList<Party> Senders => [Party.Manager];

    public override bool ValuesTheFund => false;

    public override bool OpensNextMonth => false;

    protected override List<StatedValue> ValuesIn(FileBook book) => book.OfficialValues;
}
