using System.Text;
using System.Text.RegularExpressions;

namespace Verifier.Intake.Tables;

/// <summary>The words by which senders mark a row of totals.</summary>
internal static partial class TotalLabels
{
    /// <summary>
    /// Cheap, since every text of every row passes it. It lets through all that the two patterns match.
    /// </summary>
    public static bool MayMatch(ReadOnlySpan<byte> cell) =>
        cell.Length >= 3 && (StartsLikeOne(cell) || EndsLikeOne(cell));

    /// <summary>What can only be a total, if it stands alone.</summary>
    [GeneratedRegex(
        @"^(grand |sub-?)?(totals?|totalt|totalsum|sum|summe|gesamt(summe|wert)?|zwischensumme|delsum"
            + @"|sluttsum|i alt|insgesamt)\b| total$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Sure();

    /// <summary>What is a total if the rows add up to it, and may otherwise be a line of its own.</summary>
    [GeneratedRegex(
        @"^(net assets?( value)?|nav|netto eiendeler|nettoinventarwert|gesamt\w+|fondsverm\w+|depotwert"
            + @"|portfolio value|(carried|brought) forward)\W*$| (totals|totalt|i alt|gesamt|insgesamt|sum|summe)$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Likely();

    [GeneratedRegex(@"^(- ?)?(of which|herav|davon) ", RegexOptions.IgnoreCase)]
    public static partial Regex Part();

    private static bool StartsLikeOne(ReadOnlySpan<byte> cell) =>
        (cell[0] | 0x20) switch
        {
            't' => Starts(cell, "tot"u8),
            's' => Starts(cell, "sum"u8) || Starts(cell, "sub"u8) || Starts(cell, "slutt"u8),
            'g' => Starts(cell, "grand"u8) || Starts(cell, "gesamt"u8),
            'z' => Starts(cell, "zwi"u8),
            'd' => Starts(cell, "delsum"u8) || Starts(cell, "depotwert"u8),
            'i' => (cell[1] | 0x20) is 'n' or ' ' && (Starts(cell, "i alt"u8) || Starts(cell, "insges"u8)),
            'n' => Starts(cell, "net a"u8) || Starts(cell, "netto"u8) || Starts(cell, "nav"u8),
            'f' => Starts(cell, "fondsverm"u8),
            'p' => Starts(cell, "portfolio v"u8),
            _ => false,
        };

    private static bool EndsLikeOne(ReadOnlySpan<byte> cell) =>
        (cell[^1] | 0x20) switch
        {
            'l' => Ends(cell, " total"u8),
            's' => Ends(cell, " totals"u8),
            't' => Ends(cell, " totalt"u8) || Ends(cell, " i alt"u8) || Ends(cell, "gesamt"u8),
            'd' => Ends(cell, " forward"u8),
            'm' => Ends(cell, " sum"u8),
            'e' => Ends(cell, " summe"u8),
            _ => false,
        };

    private static bool Starts(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> word) =>
        cell.Length >= word.Length && Ascii.EqualsIgnoreCase(cell[..word.Length], word);

    private static bool Ends(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> word) =>
        cell.Length >= word.Length && Ascii.EqualsIgnoreCase(cell[^word.Length..], word);
}
