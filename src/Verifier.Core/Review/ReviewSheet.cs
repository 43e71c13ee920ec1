namespace Verifier.Core.Review;

/// <summary>What the workbook's writer and the reader of a reviewed workbook must agree on.</summary>
internal static class ReviewSheet
{
    public const string Name = "Exceptions";

    public const string Check = "Check",
        Ours = "Ours",
        Theirs = "Theirs",
        Difference = "Difference";

    public const string Decision = "Decision",
        Cause = "Cause",
        Amount = "Amount explained",
        Explanation = "Explanation",
        Owner = "Owner";

    /// <summary>A hidden sheet of labels and values. Plain cells are what every spreadsheet program keeps.</summary>
    public const string Stamp = "Edition";

    public const string Fund = "Fund",
        Month = "Month",
        Revision = "Revision",
        Format = "Format";

    public const int CurrentFormat = 1;

    /// <summary>An id as a cell holds it: what a spreadsheet would drop or change is percent-encoded.</summary>
    public static string KeyOf(string id) =>
        string.Concat(
            id.Select(
                (letter, at) =>
                    letter is '%' or >= '\uFFFE'
                    || char.IsControl(letter)
                    || (char.IsWhiteSpace(letter) && (at == 0 || at == id.Length - 1))
                        ? Uri.EscapeDataString(letter.ToString())
                        : letter.ToString()
            )
        );

    public static string IdOf(string key) => Uri.UnescapeDataString(key);

    /// <summary>Whether a figure read back from a cell is still ours. A spreadsheet keeps fifteen digits of it.</summary>
    public static bool Shows(decimal? shown, decimal? figure) =>
        shown is { } cell && figure is { } ours
            ? Math.Abs(cell - ours) <= Math.Max(Math.Abs(ours) * 2e-14m, 1e-12m)
            : shown == figure;
}
