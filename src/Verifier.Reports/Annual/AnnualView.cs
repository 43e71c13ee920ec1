using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Style;
using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Reports.Exhibits;

namespace Verifier.Reports.Annual;

/// <summary>A portfolio's year in one basis, in per cent.</summary>
internal sealed record YearView(PortfolioId Name, decimal? Ours, decimal? Benchmark, decimal? Theirs)
{
    public decimal? ExcessBp => (Ours - Benchmark) * 100;

    public decimal? DifferenceBp => (Ours - Theirs) * 100;
}

internal sealed record LongerView(
    string Name,
    YearMonth Since,
    int Quarters,
    int Won,
    int Rising,
    int WonRising,
    int Falling,
    int WonFalling,
    decimal? CumulativeBp
);

/// <summary>The factors on which the portfolio leans significantly at a quarter's end.</summary>
internal sealed record LeanView(
    YearMonth Quarter,
    decimal CoveragePct,
    IReadOnlyList<string> Towards,
    IReadOnlyList<string> Away,
    IReadOnlyList<string> Very,
    string? MainRisk
);

/// <summary>
/// What the annual report's commentary is written from. <see cref="Section"/> says which part of it is wanted.
/// </summary>
internal sealed record AnnualView
{
    private readonly FundYear year;

    public AnnualView(FundYear year) => this.year = year;

    public string Section { get; init; } = "";

    public string Anchor { get; init; } = "";

    public string Fund => year.Fund.Name;

    public string Currency => year.Fund.BaseCurrency.Code;

    public int Year => year.Year;

    public YearMonth Last => year.Last;

    public bool HasBasket => year.Fund.CurrencyBasket is not null;

    public string Objective => year.Settings.Objective;

    public string RiskLimit => year.Settings.RiskLimit;

    public Core.Funds.Tolerances Limits => year.Fund.Tolerances;

    public YearMonth FirstVerified => year.Record.FirstVerified;

    public IReadOnlyList<string> Unverified => Names(year.Unverified);

    public IReadOnlyList<string> Unreleased => Names(year.Unreleased);

    public IReadOnlyList<string> Broken => MonthsThatAre(MonthStatus.Break);

    public IReadOnlyList<string> Incomplete => MonthsThatAre(MonthStatus.Incomplete);

    /// <summary>The months in which any portfolio's return was corrected for the custodians' errors.</summary>
    public IReadOnlyList<string> Corrected =>
        Names(
            year.Fund.Portfolios.SelectMany(portfolio => CorrectedYear.Of(year, portfolio.Name).Months)
                .Select(month => month.Month)
                .Distinct()
                .Order()
        );

    /// <summary>The whole fund's year in base currency, with those errors put right.</summary>
    public decimal? WholeCorrected => CorrectedYear.Of(year, year.Whole.Name).CorrectedPct;

    /// <summary>The one control that is the year's own and no month's.</summary>
    public bool StrategiesBreak => year.Strategies()?.Breaks(Limits) == true;

    public int Checks => year.Months.Sum(month => month.Findings.Checks.Count);

    public int NotRun =>
        year.Months.Sum(month => month.Findings.Checks.Count(check => check.Status == CheckStatus.NotRun));

    /// <summary>In the basket, if there is one.</summary>
    public IReadOnlyList<YearView> Portfolios =>
        [.. year.Fund.Portfolios.Select(portfolio => YearOf(portfolio.Name, year.Bases[0]))];

    /// <summary>In base currency.</summary>
    public YearView Whole => YearOf(year.Whole.Name, ReturnBasis.Base);

    public decimal? OpeningValue => (decimal?)year.Record.Openings(year.Whole.Name)[year.Months[0].Findings.Month];

    public decimal? ClosingValue => (decimal?)year.Record.Closes(year.Whole.Name)[year.Last];

    /// <summary>None if a month between the first and the last is not verified, since its flows are unknown.</summary>
    public decimal? Transfers
    {
        get
        {
            var first = year.Months[0].Findings.Month;
            if (year.Unverified.Any(month => first < month && month < year.Last))
            {
                return null;
            }

            var portfolios = year.Months.SelectMany(month => month.Findings.Portfolios);
            var ofWhole = portfolios.Where(one => one.Portfolio.Name == year.Whole.Name);
            return ofWhole.SelectMany(one => one.Flows).Sum(flow => flow.Value.Amount);
        }
    }

    public IReadOnlyList<LongerView> Longer =>
        [.. year.Fund.Portfolios.Select(portfolio => LongerOf(portfolio.Name)).Where(view => view.Quarters > 0)];

    public IReadOnlyList<LeanView> Leans =>
        [
            .. year.Profiles.Select(one => new LeanView(
                one.Quarter,
                (decimal)one.Profile.CoveragePct,
                Factors(one.Profile, tilt => tilt.IsSignificant() && tilt.Value > 0),
                Factors(one.Profile, tilt => tilt.IsSignificant() && tilt.Value < 0),
                Factors(one.Profile, tilt => tilt.IsVerySignificant()),
                one.Profile.Risk?.Parts.MaxBy(part => part.Variance)?.Source
            )),
        ];

    public YearView YearOf(PortfolioId portfolio, ReturnBasis basis) =>
        new(
            portfolio,
            (decimal?)year.Record.Returns(portfolio, Measure.Portfolio, basis).LinkedPct(year.First, year.Last),
            (decimal?)year.Record.Returns(portfolio, Measure.Benchmark, basis).LinkedPct(year.First, year.Last),
            year.Months[^1].Findings.Return(portfolio, Measure.Portfolio, basis, ReturnPeriod.Ytd)?.TheirPct
        );

    private LongerView LongerOf(PortfolioId portfolio)
    {
        var excess = AnnualReturns.ExcessOf(year, portfolio);
        var quarters = excess.Quarters;
        var won = quarters.Where(quarter => quarter.ExcessPct > 0).ToList();
        return new LongerView(
            portfolio.Code,
            Since: excess.First,
            quarters.Count,
            won.Count,
            Rising: quarters.Count(quarter => quarter.IsRising),
            WonRising: won.Count(quarter => quarter.IsRising),
            Falling: quarters.Count(quarter => !quarter.IsRising),
            WonFalling: won.Count(quarter => !quarter.IsRising),
            CumulativeBp: (decimal?)excess.CumulativePct(year.Last) * 100
        );
    }

    private List<string> MonthsThatAre(MonthStatus status) =>
        Names(year.Months.Where(month => month.Findings.Status == status).Select(month => month.Findings.Month));

    private static List<string> Factors(Profile profile, Func<Tilt, bool> leans) =>
        [
            .. profile
                .Tilts.Where(leans)
                .OrderByDescending(tilt => Math.Abs(tilt.Value ?? 0))
                .Select(tilt => tilt.Name.ToLowerInvariant()),
        ];

    private static List<string> Names(IEnumerable<YearMonth> months) => [.. months.Select(Labels.English.MonthName)];
}
