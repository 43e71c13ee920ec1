namespace Verifier.Core.Arrays;

/// <summary>
/// Adds packed decimals exactly. While they have the same decimals it adds whole numbers, which is several times as
/// fast.
/// </summary>
internal struct ExactSum
{
    private decimal settled;
    private long digits;
    private int scale;

    public readonly decimal Value => settled + new PackedDecimal(digits, scale).OrZero;

    public void Add(PackedDecimal amount)
    {
        if (amount.Scale == scale && Math.Abs(digits) < PackedDecimal.Limit)
        {
            digits += amount.Digits;
        }
        else if (amount.HasValue)
        {
            settled = Value;
            digits = amount.Digits;
            scale = amount.Scale;
        }
    }
}
