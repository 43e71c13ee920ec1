using Verifier.Core.Controls;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Workbooks.Grid;

/// <summary>The formulas that several sheets share. Each rounds away what binary arithmetic leaves behind at a limit.</summary>
internal static class Formulas
{
    public static string BasisPoints(string oursPct, string theirsPct) => $"ROUND(({oursPct}-{theirsPct})*100,9)";

    /// <summary>A difference of amounts, to as many decimals as fifteen digits of the larger can hold.</summary>
    public static string Less(string ours, string theirs, decimal size) =>
        $"ROUND({ours}-{theirs},{Math.Clamp(13 - (int)Math.Log10(Math.Max((double)Math.Abs(size), 1)), 2, 8)})";

    /// <summary>The one furthest from zero, with its sign.</summary>
    public static string Largest(string range) => $"IF(MAX({range})>=-MIN({range}),MAX({range}),MIN({range}))";

    public static string Test(string difference, string limit, int decimals, string? ifWithin = null) =>
        $"IF(ROUND(ABS({difference})-{limit},{decimals})>0,{Quoted(CheckStatus.Break)},{ifWithin ?? Quoted(CheckStatus.Agreed)})";

    /// <summary>A check's status as a formula, where it turns on a difference and a limit.</summary>
    public static Entry Test(Check check, string difference, string limit, string? ifWithin = null) =>
        check is { Status: not CheckStatus.NotRun, Difference: not null, Limit: not null }
            ? Entry.Status(check.Status) with
            {
                Formula = Test(difference, limit, check.IsInBasisPoints ? 9 : 6, ifWithin),
                IsVouched = true,
            }
            : Entry.Status(check.Status);

    public static string NotedIfQuotedApart(string oursPct, string theirsPct) =>
        $"IF(ROUND(ROUND({oursPct},11),2)=ROUND({theirsPct},2),{Quoted(CheckStatus.Agreed)},{Quoted(CheckStatus.Noted)})";

    private static string Quoted(CheckStatus status) => $"\"{SheetWords.Of(status)}\"";
}
