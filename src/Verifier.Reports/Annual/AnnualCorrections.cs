using Verifier.Core.Analyses.Annual;
using Verifier.Core.Exceptions;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Annual;

/// <summary>The months in which the custodians' errors moved our figure, and the year both ways.</summary>
internal static class AnnualCorrections
{
    private const int MostErrors = 3;

    public static IEnumerable<Block> Of(FundYear year)
    {
        var corrected = year
            .Fund.Portfolios.Select(portfolio => CorrectedYear.Of(year, portfolio.Name))
            .Where(one => one.Months.Count > 0)
            .ToList();
        if (corrected.Count == 0)
        {
            return [];
        }

        List<object?[]> rows = [];
        foreach (var portfolio in corrected)
        {
            rows.Add([Labels.Capital(portfolio.Portfolio.Code)]);
            rows.AddRange(
                portfolio.Months.Select(month =>
                    Row(Labels.English.MonthName(month.Month), month.OursPct, month.CorrectedPct, Why(month.Errors))
                )
            );
            rows.Add(Row("The year", portfolio.OursPct, portfolio.CorrectedPct, ""));
        }

        ColumnHeading[] heads =
        [
            "",
            new("As reported", 3),
            new("Corrected", 3),
            new("Change, bp", 1),
            "What was put right",
        ];
        const string Note =
            "An error that is mended within the year moves two months and hardly moves the year. "
            + "Every other table has the returns as the custodians' files give them.";
        return
        [
            new Figures(
                $"Our returns in {year.Fund.BaseCurrency} with the custodians' errors put right, per cent",
                heads,
                rows
            )
            {
                Note = Note,
            },
        ];
    }

    private static object?[] Row(string period, decimal? ours, decimal? corrected, string why) =>
        [period, ours, corrected, (corrected - ours) * 100, why];

    private static string Why(IReadOnlyList<ExceptionItem> errors)
    {
        var named = errors.Take(MostErrors).Select(SheetWords.OfCorrection);
        return string.Join(
            "; ",
            errors.Count > MostErrors ? named.Append($"and {errors.Count - MostErrors} more") : named
        );
    }
}
