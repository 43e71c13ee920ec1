using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>One side is long what the other is short. Last month's holding shows which is right.</summary>
internal sealed class SignRule : ICauseRule<QuantityDifference>
{
    public PositionCause? Recognise(QuantityDifference difference)
    {
        if (difference.Ours != -difference.Theirs || difference.WithUnsettled)
        {
            return null;
        }

        var lastMonth = difference.Evidence.LastMonth(difference.Security, difference.Like.TheirCode);
        var signs = lastMonth.Select(position => Math.Sign(position.Quantity ?? 0)).Distinct().ToList();
        var lastSign = signs.Count == 1 ? signs[0] : 0;

        // Transactions may have turned the position round since.
        var expectedSign = Math.Sign(difference.OurRoll ?? lastSign);
        // Cash changes its sign from month to month, so last month's shows nothing of it.
        if (lastSign == 0 || expectedSign == 0 || difference.Position.IsCash)
        {
            return new(Cause.Sign, difference.Amount, null, new SignsOpposite(), []);
        }

        var party = Math.Sign(difference.Ours) == expectedSign ? Party.Manager : Party.Custodian;
        var detail = new SignExpected(IsPositive: expectedSign > 0, ByTransactions: expectedSign != lastSign);
        return new(Cause.Sign, difference.Amount, party, detail, [.. lastMonth[0].Origins]);
    }
}

[StoredAs("signs-opposite")]
internal sealed record SignsOpposite : Finding;

[StoredAs("sign-expected", "is_positive", "by_transactions")]
internal sealed record SignExpected(bool IsPositive, bool ByTransactions) : Finding;
