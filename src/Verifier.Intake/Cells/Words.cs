using System.Text;

namespace Verifier.Intake.Cells;

/// <summary>Makes the spellings of one word alike.</summary>
internal static class Words
{
    /// <summary>Small letters and digits alone, without accents. A per cent sign is "pct".</summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var letter in text.ToLowerInvariant())
        {
            _ = letter switch
            {
                'å' or 'ä' or 'á' or 'à' => key.Append('a'),
                'ø' or 'ö' or 'ó' => key.Append('o'),
                'é' or 'è' => key.Append('e'),
                'ü' => key.Append('u'),
                'æ' => key.Append("ae"),
                'ß' => key.Append("ss"),
                '%' => key.Append("pct"),
                _ => char.IsLetterOrDigit(letter) ? key.Append(letter) : key,
            };
        }

        return key.ToString();
    }

    /// <summary>The cells that are filled, as one text.</summary>
    public static string Joined(IEnumerable<string> cells, string between = " ") =>
        string.Join(between, cells.Where(cell => cell.Length > 0));

    /// <summary>What people and programs write in a cell that has nothing in it.</summary>
    public static bool IsNothing(string text) =>
        text
            is ""
                or "-"
                or "--"
                or "–"
                or "—"
                or "."
                or "N/A"
                or "n/a"
                or "N.A."
                or "n.a."
                or "#N/A"
                or "#NA!"
                or "NULL"
                or "null"
                or "NaN"
                or "nan"
                or "None"
                or "\\N";
}
