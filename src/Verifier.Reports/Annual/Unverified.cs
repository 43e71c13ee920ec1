using Verifier.Core.Analyses.Annual;
using Verifier.Reports.Exhibits;

namespace Verifier.Reports.Annual;

/// <summary>The mark on a figure that rests on returns from before the first month that we verified.</summary>
internal static class Unverified
{
    private const string Mark = "*";

    /// <summary>A figure for a period that begins with <paramref name="start"/>.</summary>
    public static FormattedValue MarkIfSo(double? figure, YearMonth start, FundYear year, int decimals = 2) =>
        new(figure, decimals, Suffix: start < year.Record.FirstVerified ? Mark : "");

    public static string Footnote(FundYear year)
    {
        var firstVerified = year.Record.FirstVerified;
        var isUsed = year.Fund.Portfolios.Any(portfolio => year.Record.Start(portfolio.Name) < firstVerified);
        return isUsed
            ? $"{Mark} Rests on returns from before {Labels.English.Month(firstVerified)}, which we have not verified."
            : "";
    }
}
