using Verifier.Core.Analyses.Annual;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Annual;

/// <summary>A table for each composite, with a row for each year.</summary>
internal static class AnnualComposites
{
    private static readonly ColumnHeading[] Heads =
    [
        "Year",
        "Return",
        "Benchmark",
        "Deviation, 3 years",
        "Benchmark's deviation",
        "Portfolios",
        new("Assets", 0),
        new("Firm's assets", 0),
    ];

    public static IEnumerable<Block> Of(FundYear year) =>
        year.Settings.Composites.Count == 0
            ? [Omission.Of("This chapter", "annual.composites in the fund file")]
            : year.Settings.Composites.Select(composite => Table(year, composite));

    private static Figures Table(FundYear year, Composite composite)
    {
        var years = CompositeYears.Of(composite, year);
        var assetsUnit = Labels.UnitFor(
            years.Select(one => (decimal)(one.FirmAssets ?? 0)),
            year.Fund.BaseCurrency.Code
        );
        var name = composite.IsCarveOut ? $"{composite.Name} (a carve-out)" : composite.Name;
        var title = $"{name}: per cent in {AnnualReturns.Unit(year, year.Bases[0])}, and assets in {assetsUnit.Name}";
        var notes = Notes(year, composite, lacksAssets: years.Any(one => one.FirmAssets is null));
        return new Figures(title, Heads, [.. years.Select(Row)]) { Note = string.Join(' ', notes) };

        object?[] Row(CompositeYear one) =>
            [
                NameOf(one),
                Unverified.MarkIfSo(one.ReturnPct, one.First, year),
                Unverified.MarkIfSo(one.BenchmarkPct, one.First, year),
                one.DeviationPct,
                one.BenchmarkDeviationPct,
                one.Portfolios,
                one.Assets / (double)assetsUnit.Size,
                one.FirmAssets / (double)assetsUnit.Size,
            ];
    }

    private static string NameOf(CompositeYear year)
    {
        var isWhole = year is { First.Month: 1, Last.Month: 12 };
        return isWhole ? $"{year.First.Year}" : $"{Labels.ShortMonth(year.First)}–{Labels.MonthAndYear(year.Last)}";
    }

    private static IEnumerable<string> Notes(FundYear year, Composite composite, bool lacksAssets)
    {
        var members = composite.Members.Select(member => member.Portfolio).ToList();
        yield return $"Members: {Display.List(members, most: 20)}.";
        if (lacksAssets)
        {
            yield return "A dash among the assets: a portfolio, or one of the firm's other assets, "
                + "has no value at that year's end.";
        }

        yield return Unverified.Footnote(year);
        foreach (var restatement in year.Restatements.Where(one => members.Contains(one.Portfolio)))
        {
            yield return Labels.Correction(restatement);
        }
    }
}
