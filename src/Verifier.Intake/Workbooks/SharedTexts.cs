using System.Text;
using System.Text.RegularExpressions;
using Verifier.Intake.Files;

namespace Verifier.Intake.Workbooks;

/// <summary>The texts that an xlsx workbook's cells refer to by number.</summary>
internal sealed partial class SharedTexts
{
    private readonly List<byte[]> texts = [];

    public string? this[int number] =>
        number >= 0 && number < texts.Count ? Encoding.UTF8.GetString(texts[number]) : null;

    /// <summary>The text of an element made of runs, without the phonetic ones that help to read Japanese.</summary>
    public static string RichText(BoundedXml xml, string file)
    {
        var text = new StringBuilder();
        var depth = xml.Depth;
        var isShown = false;
        var isPhonetic = false;
        while (xml.NextWithin(depth))
        {
            if (xml.Text.Length == 0)
            {
                isPhonetic = xml.Depth == depth + 1 ? xml.Start == "rPh" : isPhonetic;
                isShown = xml.Start == "t" && !xml.IsEmpty && !isPhonetic;
            }
            else if (isShown)
            {
                InputLimits.LineSize.Check(text.Append(xml.Text).Length, file);
            }
        }

        return Unescaped(text.ToString());
    }

    /// <summary>A workbook writes a character that XML forbids as <c>_x000D_</c>.</summary>
    public static string Unescaped(string text) =>
        text.Contains("_x", StringComparison.Ordinal)
            ? Escape().Replace(text, match => ((char)Convert.ToInt32(match.Groups[1].Value, 16)).ToString())
            : text;

    public void Read(BoundedXml xml, string file)
    {
        var size = 0L;
        while (xml.Next())
        {
            if (xml.Start == "si")
            {
                texts.Add(Encoding.UTF8.GetBytes(RichText(xml, file)));
                InputLimits.Texts.Check(texts.Count, file);
                InputLimits.TextSize.Check(size += texts[^1].Length, file);
            }
        }
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();
}
