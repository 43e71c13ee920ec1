using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using Verifier.Core.Arrays;
using Verifier.Intake.Files;

namespace Verifier.Intake.Cells;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>A number as written, before its column has said what a mark in it means.</summary>
/// <param name="Value">With the mark taken as the decimal mark, where that is in doubt.</param>
/// <param name="Mark">The decimal mark that it shows or implies, if any.</param>
/// <param name="IsDoubtful">As 1,500 is: the mark may be a thousands mark.</param>
/// <param name="Unit">A per cent sign, a currency, or the DR or CR that stands beside it.</param>
internal readonly record struct WrittenNumber(
    PackedDecimal Value,
    DecimalMark? Mark,
    bool IsDoubtful = false,
    string? Unit = null
)
{
    public const string Debit = "DR";
    public const string Credit = "CR";

    private const int Longest = 80;
    private const int MostDigits = 17;
    private const int MostDecimals = 28;

    /// <summary>The value has no sign then, since only its column can say which side is the negative one.</summary>
    public bool HasSide => Unit is Debit or Credit;

    public PackedDecimal With(DecimalMark decimalMark) =>
        IsDoubtful && Mark != decimalMark ? new PackedDecimal(Value.Digits, 0) : Value;

    /// <summary>The form that nearly every cell has: a minus sign, digits, and at most one mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryPlain(ReadOnlySpan<byte> cell, out WrittenNumber number)
    {
        number = default;
        var first = cell is [(byte)'-', ..] ? 1 : 0;
        if (cell.Length == first || cell.Length - first > MostDigits)
        {
            return false;
        }

        var digits = 0L;
        var mark = -1;
        for (var at = first; at < cell.Length; at++)
        {
            var digit = (uint)(cell[at] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (mark < 0 && at > first && at < cell.Length - 1 && cell[at] is (byte)'.' or (byte)',')
            {
                mark = at;
            }
            else
            {
                return false;
            }
        }

        var scale = mark < 0 ? 0 : cell.Length - mark - 1;
        number = new WrittenNumber(
            new PackedDecimal(first == 0 ? digits : -digits, scale),
            mark < 0 ? null : MarkOf((char)cell[mark]),
            scale == 3 && mark - first <= 3 && cell[first] != '0'
        );
        return true;
    }

    public static WrittenNumber? Parse(ReadOnlySpan<byte> cell)
    {
        if (cell.Length > Longest)
        {
            return null;
        }

        Span<char> letters = stackalloc char[Longest];
        return Parse(letters[..(Utf8.IsValid(cell) ? Encoding.UTF8 : WesternFallback.Western).GetChars(cell, letters)]);
    }

    public static WrittenNumber? Parse(ReadOnlySpan<char> text)
    {
        text = WithoutTextMarks(text.Trim());
        var start = text.IndexOfAnyInRange('0', '9');
        var end = text.LastIndexOfAnyInRange('0', '9') + 1;
        if (start < 0 || text.Length > Longest)
        {
            return null;
        }

        // In ".5" the point is the number's, but in "kr.5" it is the currency's.
        var followsMark = start > 0 && text[start - 1] is '.' or ',';
        if (followsMark && (start == 1 || !char.IsLetter(text[start - 2])))
        {
            start--;
        }

        var after = text[end..] switch
        {
            ['.' or ',', '-' or '–'] or ['.'] => [],
            var rest => rest,
        };
        if (!TryAffixes(text[..start], after, out var isNegative, out var unit))
        {
            return null;
        }

        var body = text[start..end];
        var exponent = 0;
        var power = body.IndexOfAny('e', 'E');
        if (
            power >= 0
            && !(
                int.TryParse(body[(power + 1)..], System.Globalization.CultureInfo.InvariantCulture, out exponent)
                && exponent is > -99 and < 99
            )
        )
        {
            return null;
        }

        return Digits(power < 0 ? body : body[..power], exponent, isNegative) is { } number
            ? number with
            {
                Unit = unit,
                IsDoubtful = number.IsDoubtful && power < 0 && unit != "%",
            }
            : null;
    }

    /// <summary>A spreadsheet keeps a number as text by <c>="12"</c> or <c>'12</c>.</summary>
    private static ReadOnlySpan<char> WithoutTextMarks(ReadOnlySpan<char> text) =>
        text switch
        {
            ['=', '"', .. var inner, '"'] => inner,
            ['\'', .. var marked] => marked,
            _ => text,
        };

    /// <summary>
    /// The decimal mark that a number shows, or that its thousands mark implies. A place is −1 if it has none.
    /// </summary>
    private static DecimalMark? ShownMark(ReadOnlySpan<char> body, int decimalPlace, int thousandsPlace)
    {
        if (decimalPlace >= 0)
        {
            return MarkOf(body[decimalPlace]);
        }

        if (thousandsPlace < 0)
        {
            return null;
        }

        return body[thousandsPlace] switch
        {
            '.' => DecimalMark.Comma,
            ',' => DecimalMark.Point,
            _ => null,
        };
    }

    private static DecimalMark MarkOf(char mark) => mark == '.' ? DecimalMark.Point : DecimalMark.Comma;

    private static bool TryAffixes(
        ReadOnlySpan<char> before,
        ReadOnlySpan<char> after,
        out bool isNegative,
        out string? unit
    )
    {
        Span<char> rest = stackalloc char[Longest];
        var length = 0;
        var signs = 0;
        var minus = false;
        var brackets = (before.Count('('), after.Count(')'));
        for (var at = 0; at < before.Length + after.Length; at++)
        {
            var letter = at < before.Length ? before[at] : after[at - before.Length];
            if (letter is '+' or '-' or '−' or '–' or '‑')
            {
                signs = signs + 1;
                minus = letter != '+';
            }
            else if (
                !char.IsWhiteSpace(letter)
                && letter != (at < before.Length ? '(' : ')')
                && letter is not ('\u200E' or '\u200B' or '\uFEFF')
            )
            {
                rest[length++] = letter;
            }
        }

        isNegative = minus || brackets == (1, 1);
        unit = length == 0 ? null : rest[..length].ToString();
        var hasOnlySuffix = before.IsEmpty && signs == 0 && brackets == (0, 0);
        var side = hasOnlySuffix ? unit?.TrimEnd('.').ToUpperInvariant() : null;
        if (side is Debit or Credit)
        {
            unit = side;
            return true;
        }

        return brackets is (0, 0) or (1, 1)
            && signs + brackets.Item1 <= 1
            && (
                unit is null or "%" or "$" or "€" or "£" or "¥" or "kr" or "kr." or "Kr" or "US$"
                || Currencies.IsKnown(unit)
            );
    }

    private static WrittenNumber? Digits(ReadOnlySpan<char> body, int exponent, bool isNegative)
    {
        var mark = body.LastIndexOfAny('.', ',');
        mark = mark >= 0 && body.Count(body[mark]) > 1 ? -1 : mark;
        var whole = mark < 0 ? body : body[..mark];
        var fraction = mark < 0 ? [] : body[(mark + 1)..];
        var group = whole.IndexOfAnyExceptInRange('0', '9');
        if (
            body.IsEmpty
            || fraction.ContainsAnyExceptInRange('0', '9')
            || (group >= 0 && !IsGrouped(whole, whole[group]))
        )
        {
            return null;
        }

        var digits = 0L;
        var scale = fraction.Length - exponent;
        var isCut = false;
        foreach (var letter in body)
        {
            if (char.IsAsciiDigit(letter) && !isCut && digits < PackedDecimal.Limit / 10)
            {
                digits = (digits * 10) + (letter - '0');
            }
            else if (char.IsAsciiDigit(letter))
            {
                // Past seventeen digits there is only the noise of a binary fraction.
                digits += !isCut && letter >= '5' && digits < PackedDecimal.Limit - 1 ? 1 : 0;
                scale = scale - 1;
                isCut = true;
            }
        }

        for (; scale < 0 && digits < PackedDecimal.Limit / 10; scale++)
        {
            digits *= 10;
        }

        for (; scale > MostDecimals; scale--)
        {
            digits /= 10;
        }

        var shown = ShownMark(body, mark, group);
        var isDoubtful = group < 0 && fraction.Length == 3 && whole is [not '0', ..] && whole.Length <= 3;
        return scale < 0
            ? null
            : new WrittenNumber(new PackedDecimal(isNegative ? -digits : digits, scale), shown, isDoubtful);
    }

    /// <summary>In threes, or in India's twos before the last three.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char mark)
    {
        var index = 0;
        var count = whole.Count(mark);
        var middle = 0;
        foreach (var range in whole.Split(mark))
        {
            var digits = whole[range];
            middle = index == 1 ? digits.Length : middle;
            var isMiddleSize = middle == 3 || (middle == 2 && mark == ',');
            var fits = index switch
            {
                0 => digits.Length is >= 1 and <= 3 && digits[0] != '0',
                _ when index == count => digits.Length == 3,
                _ => digits.Length == middle && isMiddleSize,
            };
            if (!fits || digits.ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }

            index++;
        }

        return mark is '.' or ',' or '\'' or '’' || char.IsWhiteSpace(mark);
    }
}
