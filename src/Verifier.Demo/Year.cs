using System.Globalization;
using NodaTime.Text;

namespace Verifier.Demo;

/// <summary>
/// What happened to equity or fixed income in a month: the true inflow in millions, and the benchmark's krone return.
/// </summary>
internal sealed record Course(decimal InflowMillions, decimal BenchmarkPct);

/// <summary>A month's last business day. Money is transferred on that day.</summary>
internal sealed record Close(
    YearMonth Month,
    Course Equity,
    Course FixedIncome,
    IReadOnlyDictionary<string, decimal> Rates
)
{
    public LocalDate Date => Year.BusinessDay(Month.ToDateInterval().End);

    public string Inbox => $"inbox/{YearMonthPattern.Iso.Format(Month)}";
}

internal static class Year
{
    public const string Krone = "NOK";
    public const decimal Million = 1_000_000;

    private const int OpeningEquity = 575_783,
        OpeningFixedIncome = 825_812;

    // These and the opening values are simulated. They were chosen so that the published month-end values give the
    // year's published returns, and so that December's additions stay within the tolerances while showing at two
    // decimals.
    public static IReadOnlyList<Close> Closes { get; } =
    [
        new(new(2005, 12), new(0, 0), new(0, 0), Rates(7.9850m, 6.8277m, 11.6500m, 0.057500m)),
        new(new(2006, 1), new(1_750, 3.56m), new(43_128, -2.13m), Rates(7.9085m, 6.6289m, 11.4695m, 0.056232m)),
        new(new(2006, 2), new(2_242, 0.79m), new(5_431, 3.61m), Rates(8.1716m, 6.7600m, 11.8845m, 0.057473m)),
        new(new(2006, 3), new(1_217, -0.29m), new(412, -1.31m), Rates(8.2123m, 6.7071m, 11.7802m, 0.056651m)),
        new(new(2006, 4), new(2_295, -2.65m), new(20_210, -3.72m), Rates(7.9813m, 6.4573m, 11.5111m, 0.055139m)),
        new(new(2006, 5), new(24_170, -5.03m), new(10_040, -1.27m), Rates(7.9387m, 6.3225m, 11.4390m, 0.053807m)),
        new(new(2006, 6), new(2_419, 3.77m), new(20_721, 1.20m), Rates(8.1051m, 6.3892m, 11.5789m, 0.053736m)),
        new(new(2006, 7), new(12_692, 0.14m), new(14_704, -0.12m), Rates(8.1198m, 6.2765m, 11.4624m, 0.052931m)),
        new(new(2006, 8), new(1_279, 4.89m), new(24_025, 3.77m), Rates(8.3699m, 6.3960m, 11.8604m, 0.054112m)),
        new(new(2006, 9), new(903, 5.31m), new(22_926, 3.53m), Rates(8.6431m, 6.5218m, 12.3271m, 0.055922m)),
        new(new(2006, 10), new(1_850, 3.99m), new(34_027, 1.00m), Rates(8.7146m, 6.5483m, 12.5185m, 0.055916m)),
        new(new(2006, 11), new(2_939, -3.07m), new(23_145, -2.94m), Rates(8.4430m, 6.2575m, 12.2027m, 0.053513m)),
        new(new(2006, 12), new(2_970, 3.20m), new(12_370, -1.48m), Rates(8.3510m, 6.1977m, 12.0446m, 0.052764m)),
    ];

    private static Dictionary<YearMonth, (int Equity, int FixedIncome)> Published { get; } = ReadPublished();

    /// <summary>What the custodians' statements add up to.</summary>
    public static decimal CustodianTotal(Close close, Segment segment)
    {
        var (equity, fixedIncome) = Published.GetValueOrDefault(close.Month, (OpeningEquity, OpeningFixedIncome));
        return (segment == Segment.Equity ? equity : fixedIncome) * Million;
    }

    /// <summary>The day itself, or the Friday before a weekend.</summary>
    public static LocalDate BusinessDay(LocalDate date) =>
        date.DayOfWeek > IsoDayOfWeek.Friday ? date.Previous(IsoDayOfWeek.Friday) : date;

    private static Dictionary<string, decimal> Rates(decimal euro, decimal dollar, decimal pound, decimal yen) =>
        new()
        {
            [Krone] = 1,
            ["EUR"] = euro,
            ["USD"] = dollar,
            ["GBP"] = pound,
            ["JPY"] = yen,
        };

    private static Dictionary<YearMonth, (int, int)> ReadPublished()
    {
        using var table = new StreamReader(typeof(Year).Assembly.GetManifestResourceStream("month-end-values.csv")!);
        return table
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(
                cells => YearMonthPattern.Iso.Parse(cells[0]).Value,
                cells =>
                    (
                        int.Parse(cells[1], CultureInfo.InvariantCulture),
                        int.Parse(cells[2], CultureInfo.InvariantCulture)
                    )
            );
    }
}
