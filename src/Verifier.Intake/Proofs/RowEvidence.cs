using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Verifier.Core.Arrays;
using Verifier.Core.Books;

namespace Verifier.Intake.Proofs;

/// <summary>How many rows show something, and the first of them.</summary>
internal record struct RowsFound(int Count, int FirstRow)
{
    public void Add(int row)
    {
        if (Count == 0)
        {
            FirstRow = row;
        }

        Count++;
    }
}

/// <summary>
/// What the rows' quantities, prices, rates and values say of each other. It only counts rows, and no amount comes from
/// it, so binary fractions will do: every row of every file passes through here.
/// </summary>
internal sealed class RowEvidence
{
    private const double PerCent = 0.01;

    private static readonly double[] HalfLastDecimals =
    [
        0,
        .. Enumerable.Range(1, 31).Select(scale => 0.5 * Math.Pow(10, -scale)),
    ];

    private readonly Dictionary<int, RowsFound> byPower = [];
    private RowsFound inScale;
    private RowsFound worthless;
    private RowsFound converted;
    private RowsFound unconverted;
    private RowsFound clean;
    private RowsFound dirty;

    public RowEvidence(HoldingTable holdings, string? valueCurrency)
    {
        var symbols = holdings.Symbols;
        var own = symbols.Number(valueCurrency ?? "");
        var derivative = symbols.Number(AssetClasses.Derivative);
        var cash = symbols.Number(AssetClasses.Cash);
        Holdings = holdings;
        for (var row = 0; row < holdings.Count; row++)
        {
            var holding = holdings[row];
            if (holding.AssetClass == cash && !holding.Price.HasValue)
            {
                holding.Price = new PackedDecimal(1, 0);
            }

            if (
                holding.AssetClass != derivative
                && holding.Quantity.Digits != 0
                && holding.Price.Digits != 0
                && holding.Value.HasValue
            )
            {
                // With no base currency to go by, the first currency is taken for it.
                own = own == Symbols.Empty && !holding.Rate.HasValue ? holding.Currency : own;
                See(row, holding, isForeign: holding.Currency != own && holding.Currency != Symbols.Empty);
            }
        }
    }

    public HoldingTable Holdings { get; }

    /// <summary>Rows whose value is of the size that their figures give.</summary>
    public RowsFound InScale => inScale;

    /// <summary>Rows with a quantity and a price, and a value of nothing.</summary>
    public RowsFound Worthless => worthless;

    /// <summary>Rows whose value is out by a power of ten, by that power.</summary>
    public IReadOnlyDictionary<int, RowsFound> OutOfScale => byPower;

    /// <summary>Rows in another currency than the values' that have had a rate applied.</summary>
    public RowsFound Converted => converted;

    public RowsFound Unconverted => unconverted;

    /// <summary>Rows whose value leaves out their accrued interest.</summary>
    public RowsFound Clean => clean;

    public RowsFound Dirty => dirty;

    /// <summary>
    /// The currency that the rates are against, if it is plainly not the expected one: that has a rate, and this one
    /// has 1.
    /// </summary>
    public static (string Currency, int Line)? CurrencyOfRates(HoldingTable holdings, string? expected)
    {
        var own = holdings.Symbols.Number(expected ?? "");
        if (own == Symbols.Empty || !holdings.Rates.Any(pair => pair.Currency == own))
        {
            return null;
        }

        var atPar = new Dictionary<int, int>();
        for (var row = 0; row < holdings.Count; row++)
        {
            var holding = holdings[row];
            if (holding.Currency == own && Math.Abs((holding.Rate.HasValue ? holding.Rate.Real : 1) - 1) < 1e-4)
            {
                return null;
            }

            if (holding.Currency != Symbols.Empty && holding.Rate.Real == 1)
            {
                atPar.TryAdd(holding.Currency, holding.Line);
            }
        }

        return atPar.Count == 1 ? (holdings.Symbols[atPar.First().Key], atPar.First().Value) : null;
    }

    /// <summary>None where the row multiplies out both ways, or in neither.</summary>
    public static bool? IncludesAccrued(in Holding holding, decimal? rate) =>
        rate is { } known ? IncludesAccrued(holding, (double)known) : null;

    private static bool? IncludesAccrued(in Holding holding, double rate)
    {
        var value = holding.Value.Real;
        var size = holding.Quantity.Real * (holding.PriceFactor.HasValue ? holding.PriceFactor.Real : 1);
        size *=
            !holding.PriceFactor.HasValue && IsNear(value, size * holding.Price.Real * rate * PerCent) ? PerCent : 1;
        var gross = size * holding.Price.Real;
        var slack =
            (Math.Abs(size * rate) * Half(holding.Price))
            + (Math.Abs(gross) * Half(holding.Rate))
            + Rounding(holding.Value);
        var without = Math.Abs(value - (gross * rate));
        var with = Math.Abs(value - ((gross + holding.Accrued.Real) * rate));
        if (holding.Accrued.Digits == 0 || gross == 0 || Math.Min(without, with) > slack)
        {
            return null;
        }

        // Rounding may allow both, and yet one of them is exact.
        var isPlain = Math.Max(without, with) > slack || Math.Min(without, with) * 100 < Math.Max(without, with);
        return isPlain ? with < without : null;
    }

    private static double Half(PackedDecimal figure) => HalfLastDecimals[Math.Max(figure.Scale, 0)];

    private static double Rounding(PackedDecimal value) =>
        (value.Scale == 0 ? 0.5 : Math.Max(Half(value), 0.01)) + (Math.Abs(value.Real) * 1e-12);

    // Wide enough for any accrued interest, and far from the next power of ten.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNear(double value, double product) => Math.Abs(value - product) < 0.3 * Math.Abs(product);

    private static bool IsLocalValue(in Holding holding, double gross)
    {
        var value = holding.Value.Real;
        var accrued = holding.Accrued.Real;
        var slack = Rounding(holding.Value) + (Math.Abs(holding.Value.Real) * 1e-4);
        var inPerCent = holding.PriceFactor.HasValue ? gross : gross * PerCent;
        bool Is(double product) => Math.Abs(value - product) <= slack || Math.Abs(value - product - accrued) <= slack;

        // A small amount is near its local value in any currency.
        return Math.Abs(value) > 100 * Rounding(holding.Value) && (Is(gross) || Is(inPerCent));
    }

    private void See(int row, in Holding holding, bool isForeign)
    {
        var value = holding.Value.Real;
        var gross =
            holding.Quantity.Real * holding.Price.Real * (holding.PriceFactor.HasValue ? holding.PriceFactor.Real : 1);
        var rate =
            holding.Rate.HasValue ? holding.Rate.Real
            : isForeign ? double.NaN
            : 1;
        if (isForeign && !(Math.Abs(rate - 1) < PerCent))
        {
            var fitsItsRate = Math.Abs(value - (gross * rate)) < Math.Abs(value) * 1e-3;
            if (!fitsItsRate && IsLocalValue(holding, gross))
            {
                unconverted.Add(row);
                return;
            }

            converted.Add(row);
        }

        if (double.IsNaN(rate))
        {
            return;
        }

        if (!IsNear(value, gross * rate) && !IsNear(value, gross * rate * PerCent))
        {
            SeeOutOfScale(row, value / (gross * rate));
            return;
        }

        inScale.Add(row);
        if (holding.Accrued.Digits != 0 && IncludesAccrued(holding, rate) is { } includes)
        {
            (includes ? ref dirty : ref clean).Add(row);
        }
    }

    private void SeeOutOfScale(int row, double ratio)
    {
        if (ratio == 0)
        {
            worthless.Add(row);
            return;
        }

        var power = Math.Log10(ratio);
        if (Math.Abs(power - Math.Round(power)) < 0.03)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(byPower, (int)Math.Round(power), out _).Add(row);
        }
    }
}
