namespace Verifier.Core.Review;

/// <summary>What the workbook's writer and the reader of a reviewed workbook must agree on.</summary>
internal static class ReviewSheet
{
    public const string Name = "Exceptions";

    public const string Exception = "Exception";
    public const string Size = "Size";
    public const string Nature = "Overrule nature";
    public const string Party = "Overrule party";

    // Format 1 has a row for each check, and these four in place of the four above.
    public const string Check = "Check";
    public const string Ours = "Ours";
    public const string Theirs = "Theirs";
    public const string Difference = "Difference";

    public const string Decision = "Decision";
    public const string Cause = "Cause";
    public const string Amount = "Amount explained";
    public const string Explanation = "Explanation";
    public const string Owner = "Owner";

    /// <summary>A hidden sheet of labels and values. Plain cells are what every spreadsheet program keeps.</summary>
    public const string Stamp = "Edition";

    public const string Fund = "Fund";
    public const string Month = "Month";
    public const string Revision = "Revision";
    public const string Format = "Format";
    public const string Anchor = "Anchor";

    public const int CurrentFormat = 2;

    /// <summary>An id as a cell holds it: what a spreadsheet would drop or change is percent-encoded.</summary>
    public static string KeyOf(string id)
    {
        string Encode(char letter, int at)
        {
            var isSpaceAtAnEnd = char.IsWhiteSpace(letter) && (at == 0 || at == id.Length - 1);
            var isUnsafe = letter is '%' or >= '\uFFFE' || char.IsControl(letter) || isSpaceAtAnEnd;
            return isUnsafe ? Uri.EscapeDataString(letter.ToString()) : letter.ToString();
        }

        return string.Concat(id.Select(Encode));
    }

    public static string IdOf(string key) => Uri.UnescapeDataString(key);

    /// <summary>
    /// Whether a figure read back from a cell is still ours. A spreadsheet keeps fifteen digits of it.
    /// </summary>
    public static bool Shows(decimal? shown, decimal? figure) =>
        shown is { } cell && figure is { } ours
            ? Math.Abs(cell - ours) <= Math.Max(Math.Abs(ours) * 2e-14m, 1e-12m)
            : shown == figure;
}
