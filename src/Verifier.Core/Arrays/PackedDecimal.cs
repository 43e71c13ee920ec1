using System.Runtime.CompilerServices;
using Verifier.Core.Values;

namespace Verifier.Core.Arrays;

/// <summary>
/// An exact decimal of up to 17 digits, or none, in eight bytes. A million holdings keep six each, and a nullable
/// <see cref="decimal"/> is three times the size. The decimals shown are kept, since they say how a figure was rounded.
/// </summary>
internal readonly record struct PackedDecimal
{
    public const long Limit = 100_000_000_000_000_000;
    private const int ScaleBits = 5;

    private static readonly double[] Powers =
    [
        .. Enumerable.Range(0, 1 << ScaleBits).Select(scale => Math.Pow(10, scale)),
    ];

    // The low bits hold the scale plus one, so that the default value is "none".
    private readonly long bits;

    public PackedDecimal(long digits, int scale) => bits = (digits << ScaleBits) | (uint)(scale + 1);

    public bool HasValue => bits != 0;

    public long Digits => bits >> ScaleBits;

    public int Scale => (int)(bits & ((1 << ScaleBits) - 1)) - 1;

    public decimal? Value => HasValue ? OrZero : null;

    /// <summary>For statistics. None is zero here too.</summary>
    public double Real
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => HasValue ? Digits / Powers[Scale] : 0;
    }

    public decimal OrZero
    {
        get
        {
            var size = (ulong)Math.Abs(Digits);
            return HasValue ? new decimal((int)size, (int)(size >> 32), 0, bits < 0, (byte)Scale) : 0;
        }
    }

    /// <summary>Rounds away decimals past the seventeenth digit.</summary>
    /// <exception cref="OverflowException">The whole part alone is longer than that.</exception>
    public static PackedDecimal From(decimal value)
    {
        Span<int> parts = stackalloc int[4];
        while (true)
        {
            decimal.GetBits(value, parts);
            var size = (uint)parts[0] | ((ulong)(uint)parts[1] << 32);
            if (parts[2] == 0 && size < Limit)
            {
                return new PackedDecimal(value < 0 ? -(long)size : (long)size, value.Scale);
            }

            value = value.Scale > 0 ? Rounding.To(value, value.Scale - 1) : throw new OverflowException();
        }
    }

    public static PackedDecimal Of(decimal? value) => value is { } known ? From(known) : default;

    /// <summary>The same for 1.5 and 1.50.</summary>
    public long Canonical()
    {
        var (digits, scale) = (Digits, Scale);
        while (scale > 0 && digits % 10 == 0)
        {
            (digits, scale) = (digits / 10, scale - 1);
        }

        return new PackedDecimal(digits, scale).bits;
    }
}
