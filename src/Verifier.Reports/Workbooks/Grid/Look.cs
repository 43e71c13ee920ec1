using ClosedXML.Excel;
using Verifier.Core.Controls;

namespace Verifier.Reports.Workbooks.Grid;

/// <summary>How a cell appears. Equal looks share one style.</summary>
internal sealed record Look
{
    public const string Navy = "#1F3550",
        Black = "#1B1F24",
        Grey = "#5F6B7A",
        Blue = "#0033CC",
        White = "#FFFFFF";

    public const string Mist = "#EEF2F7",
        Rule = "#D9DEE5",
        Cream = "#FFFBE0",
        Gold = "#7A5C00";

    public static Look Text { get; } = new() { Wraps = true, IsRuled = true };

    public static Look Title { get; } =
        new()
        {
            Size = 16,
            IsBold = true,
            Ink = Navy,
        };

    public static Look Heading { get; } =
        new()
        {
            Size = 12,
            IsBold = true,
            Ink = Navy,
        };

    public static Look Body { get; } = new() { Wraps = true };

    public static Look Aside { get; } = Body with { Ink = Grey };

    public static Look Header { get; } =
        new()
        {
            IsBold = true,
            Ink = White,
            Fill = Navy,
            Wraps = true,
        };

    public string Format { get; init; } = "";

    /// <summary>Set for numbers, which are aligned right and widen their column to fit.</summary>
    public int? Decimals { get; init; }

    public double Size { get; init; } = 10;

    public string Ink { get; init; } = Black;

    public string? Fill { get; init; }

    public int Indent { get; init; } = 1;

    public bool IsBold { get; init; }

    public bool IsUnderlined { get; init; }

    public bool IsRuled { get; init; }

    public bool Wraps { get; init; }

    public static Look Number(int decimals) =>
        new()
        {
            Decimals = decimals,
            Format = decimals == 0 ? "#,##0" : "#,##0." + new string('0', decimals),
            IsRuled = true,
        };

    public static Look Of(CheckStatus status)
    {
        var (ink, fill) = status switch
        {
            CheckStatus.Agreed => ("#1B5E34", "#DFF2E3"),
            CheckStatus.Noted => ("#7A4B00", "#FFEBC2"),
            CheckStatus.Break => ("#A11A1A", "#FBDDDA"),
            _ => ("#3D4654", "#DDE1E7"),
        };
        return Text with { Ink = ink, Fill = fill, IsBold = true };
    }

    public void ApplyTo(IXLStyle style)
    {
        style.NumberFormat.Format = Format;

        style.Font.FontSize = Size;
        style.Font.Bold = IsBold;
        style.Font.FontColor = XLColor.FromHtml(Ink);
        style.Font.Underline = IsUnderlined ? XLFontUnderlineValues.Single : XLFontUnderlineValues.None;

        var isNumber = Decimals is not null;
        style.Alignment.Horizontal = isNumber ? XLAlignmentHorizontalValues.Right : XLAlignmentHorizontalValues.Left;
        style.Alignment.Vertical = XLAlignmentVerticalValues.Center;
        style.Alignment.WrapText = Wraps;
        style.Alignment.Indent = Indent;

        if (Fill is not null)
        {
            style.Fill.BackgroundColor = XLColor.FromHtml(Fill);
        }

        if (IsRuled)
        {
            style.Border.BottomBorder = XLBorderStyleValues.Thin;
            style.Border.BottomBorderColor = XLColor.FromHtml(Rule);
        }
    }
}
