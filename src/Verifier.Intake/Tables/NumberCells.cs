using System.Runtime.CompilerServices;
using Verifier.Core.Arrays;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>Reads one column's numbers, all with the same decimal mark and scale.</summary>
internal sealed class NumberCells
{
    private readonly Table table;
    private readonly Field field;
    private readonly Grid grid;
    private readonly ClassifiedGrid? report;
    private readonly bool needsPercentSign;
    private readonly bool isScaled;
    private DecimalMark? mark;
    private (int Row, PackedDecimal Value) last;

    public NumberCells(Table table, Field field)
    {
        this.table = table;
        this.field = field;
        grid = table.Grid;
        mark = table.Layout.Decimal;
        report = field.Index >= 0 ? grid as ClassifiedGrid : null;
        if (table.Layout.Factors.TryGetValue(field.Column.Name, out var given))
        {
            Factor = given;
        }
        else if (StatedScale() is (decimal scale, string where) && scale != 1)
        {
            Factor = scale;
            table.Log.Remark($"{field.Column.Name} is multiplied by {Display.Number(scale)}, as {where} says.");
        }
        else
        {
            var mayBeFraction = field.Column is { Type: CellType.Percent, MayBeFraction: true };
            needsPercentSign = mayBeFraction && field.Headings is [{ SaysPercent: false }, ..];
        }

        isScaled = Factor != 1;
    }

    public decimal Factor { get; } = 1;

    public string Convention =>
        string.Join(
            ", ",
            new[]
            {
                mark is { } known ? $"decimal {known.Code()}" : null,
                isScaled ? $"times {Display.Number(Factor)}" : null,
            }.OfType<string>()
        );

    /// <summary>
    /// The last row whose cell was in per cent, by a sign that no scale accounts for or by its 32nds.
    /// </summary>
    public int PercentRow { get; private set; } = -1;

    /// <summary>The last row whose cell had CR after it.</summary>
    public int CreditRow { get; private set; } = -1;

    public PackedDecimal Read()
    {
        // The check of totals asks for the same cell as the reader, and a fault must be told once.
        if (last.Row != grid.RowCount)
        {
            var value =
                field.Index >= 0 && WrittenNumber.TryPlain(grid[field.Index], out var plain) && !needsPercentSign
                    ? Settle(plain)
                    : ReadDecorated();
            value = isScaled && value.HasValue ? Scaled(value) : value;
            value = report is not null && value.HasValue ? report.Adjusted(field.Index, value) : value;
            last = (grid.RowCount, value);
        }

        return last.Value;
    }

    private (decimal Scale, string Where) StatedScale()
    {
        if (field is not { Column.Type: not CellType.Percent, Headings: [var heading, ..] })
        {
            return (1, "");
        }

        var isMoney = field.Column is { Type: CellType.Amount } or { IsLocalAmount: true };

        // An index's or a rate's heading is its name, in which "1000" or "3M" is no scale.
        var mayHaveScale = isMoney || field.Column.Keys.Contains(heading.Stem) || field.Column.HasTotals;
        if (heading.Scale != 1 && mayHaveScale)
        {
            return (heading.Scale, "its heading");
        }

        return (isMoney ? table.Titles.Scale : 1, "the title");
    }

    private PackedDecimal ReadDecorated()
    {
        var text = field.Index < 0 ? field.Constant ?? "" : field.Replace(grid.Text(field.Index));
        if (
            Words.IsNothing(text)
            || text == "NA"
            || table.Layout.Blanks.Contains(text, StringComparer.OrdinalIgnoreCase)
        )
        {
            field.ReportIfRequired();
            return default;
        }

        if (field.ReportIfError(text))
        {
            return default;
        }

        if (field.Column.MayBePercentOfPar && ThirtySeconds.Parse(text) is { } price)
        {
            PercentRow = grid.RowCount;
            return PackedDecimal.From(price);
        }

        if (WrittenNumber.Parse(text) is not { } number)
        {
            var letter =
                text.Count(char.IsLetter) == 1 && text.Any(char.IsAsciiDigit)
                    ? $" (it has the letter {text.First(char.IsLetter)} in it)"
                    : "";
            field.Fault($"{field.Quoted()} is not a number{letter}.");
            return default;
        }

        if (number.HasSide)
        {
            return WithSide(number);
        }

        if (number.Unit != "%" && needsPercentSign)
        {
            throw table.Log.Fatal(
                grid.Line,
                field.Column.Name,
                $"{field.Quoted()} may be in per cent or a fraction, and the heading does not say which.",
                "Put % in the heading, or give a layout scale: "
                    + $"{{{field.Column.Name}: 1}} for per cent or 100 for fractions."
            );
        }

        PercentRow = number.Unit == "%" && !isScaled ? grid.RowCount : PercentRow;
        var takesPercentSign = field.Column.Type == CellType.Percent || field.Column.MayBePercentOfPar;
        var hasWrongUnit = number.Unit == "%" ? !takesPercentSign : IsOtherCurrency(number.Unit);
        if (hasWrongUnit)
        {
            field.Fault($"{field.Quoted()} is in {number.Unit}, which does not fit this column.");
        }

        var value = field.Index < 0 ? number.Value : Settle(number);
        return number.Unit == "%" && field.Column.PercentSignMeansHundredths
            ? PackedDecimal.From(value.OrZero / 100)
            : value;
    }

    private PackedDecimal WithSide(WrittenNumber number)
    {
        if (!field.Column.MayHaveSide)
        {
            field.Fault(
                $"{field.Quoted()} has {number.Unit} for a sign, "
                    + "and a debit is money in for one sender and money out for another.",
                "Ask the sender for figures with a minus."
            );
            return default;
        }

        CreditRow = number.Unit == WrittenNumber.Credit ? grid.RowCount : CreditRow;
        var size = field.Index < 0 ? number.Value : Settle(number);
        return number.Unit == WrittenNumber.Debit ? new PackedDecimal(-size.Digits, size.Scale) : size;
    }

    private bool IsOtherCurrency(string? unit)
    {
        if (unit is null || field.Column.Type != CellType.Amount || table.Request.BaseCurrency is not { } wanted)
        {
            return false;
        }

        var code = unit switch
        {
            "€" => "EUR",
            "£" => "GBP",
            "US$" => "USD",
            _ => unit,
        };
        return Currencies.IsKnown(code) && code != wanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PackedDecimal Settle(in WrittenNumber number) =>
        number.Mark is not { } shown || shown == mark || grid.IsNumber(field.Index)
            ? number.Value
            : SettleNewMark(number, shown);

    private PackedDecimal SettleNewMark(in WrittenNumber number, DecimalMark shown)
    {
        mark ??= (number.IsDoubtful ? table.LookAhead.MarkOf(field, shown) : shown)
            ?? throw table.Log.Fatal(
                grid.Line,
                field.Column.Name,
                $"{field.Quoted()} may have a decimal mark or a thousands mark, "
                    + "and no other number in the file shows which.",
                "Give the source a layout with decimal: point or decimal: comma."
            );
        if (!number.IsDoubtful && shown != mark)
        {
            field.Fault(
                $"{field.Quoted()} has a decimal {shown.Code()}, but the column has a decimal {mark.Value.Code()}."
            );
        }

        return number.With(mark.Value);
    }

    private PackedDecimal Scaled(PackedDecimal value)
    {
        try
        {
            // A factor of 100 moves the point: 0.0123 has two decimals as a percentage, not four.
            var product = value.OrZero * Factor;
            return PackedDecimal.From(
                Math.Abs(Factor) == 100 ? Math.Round(product, Math.Max(value.Scale - 2, 0)) : product
            );
        }
        catch (OverflowException)
        {
            field.Fault(
                $"{field.Quoted()} times {Display.Number(Factor)} is too large to be real.",
                "Check the scale."
            );
            return default;
        }
    }
}
