using Verifier.Core.Controls;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Workbooks.Grid;

/// <summary>
/// The formulas that several sheets share. Each rounds away what binary arithmetic leaves behind at a limit.
/// </summary>
internal static class Formulas
{
    public static string BasisPoints(string oursPct, string theirsPct) => $"ROUND(({oursPct}-{theirsPct})*100,9)";

    /// <summary>A difference of amounts, to as many decimals as fifteen digits of the larger can hold.</summary>
    public static string Less(string ours, string theirs, decimal size)
    {
        var magnitude = (int)Math.Log10(Math.Max((double)Math.Abs(size), 1));
        var decimals = Math.Clamp(13 - magnitude, 2, 8);
        return $"ROUND({ours}-{theirs},{decimals})";
    }

    /// <summary>The one furthest from zero, with its sign.</summary>
    public static string Largest(string range) => $"IF(MAX({range})>=-MIN({range}),MAX({range}),MIN({range}))";

    public static string Test(string difference, string limit, int decimals, string? ifWithin = null)
    {
        var excess = $"ROUND(ABS({difference})-{limit},{decimals})";
        return $"IF({excess}>0,{Quoted(CheckStatus.Break)},{ifWithin ?? Quoted(CheckStatus.Agreed)})";
    }

    /// <summary>A check's status as a formula, where it turns on a difference and a limit.</summary>
    public static Entry Test(Check check, string difference, string limit, string? ifWithin = null)
    {
        var status = Entry.Status(check.Status);
        if (check.Status == CheckStatus.NotRun || check.Difference is null || check.Limit is null)
        {
            return status;
        }

        var decimals = check.IsInBasisPoints ? 9 : 6;
        return status with { Formula = Test(difference, limit, decimals, ifWithin), IsVouched = true };
    }

    public static string NotedIfQuotedApart(string oursPct, string theirsPct)
    {
        var areQuotedAlike = $"ROUND(ROUND({oursPct},11),2)=ROUND({theirsPct},2)";
        return $"IF({areQuotedAlike},{Quoted(CheckStatus.Agreed)},{Quoted(CheckStatus.Noted)})";
    }

    private static string Quoted(CheckStatus status) => $"\"{SheetWords.Of(status)}\"";
}
