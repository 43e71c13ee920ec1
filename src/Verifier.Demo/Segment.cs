namespace Verifier.Demo;

/// <summary>
/// An account invests in one currency, and follows one index with about that index's weight in the benchmark.
/// </summary>
internal sealed record Account(
    string Id,
    string Custodian,
    string Currency,
    string Index,
    decimal WeightPct,
    int Securities,
    string[] Countries
);

/// <summary>A portfolio with accounts, and its benchmark.</summary>
internal sealed record Segment(
    string Name,
    string Benchmark,
    decimal FundWeightPct,
    bool Drifts,
    IReadOnlyList<Account> Accounts
)
{
    public const string Northhaven = "northhaven",
        Southmere = "southmere";

    public static Segment Equity { get; } =
        new(
            "equity",
            "equity-benchmark",
            40,
            Drifts: true,
            [
                new("015140", Northhaven, "GBP", "EQ-UK", 19, 50, ["GB"]),
                new("015150", Northhaven, "EUR", "EQ-EURO", 31, 60, ["DE", "FR", "NL", "ES", "IT", "FI"]),
                new("015160", Northhaven, "USD", "EQ-US", 39, 70, ["US"]),
                new("015170", Northhaven, "JPY", "EQ-JAPAN", 11, 30, ["JP"]),
            ]
        );

    public static Segment FixedIncome { get; } =
        new(
            "fixed-income",
            "bond-benchmark",
            60,
            Drifts: false,
            [
                new("FI-EUR", Southmere, "EUR", "BOND-EURO", 47, 50, ["DE", "FR", "NL", "ES", "IT", "FI"]),
                new("FI-USD", Northhaven, "USD", "BOND-US", 34, 40, ["US"]),
                new("FI-GBP", Southmere, "GBP", "BOND-UK", 10, 15, ["GB"]),
                new("FI-JPY", Southmere, "JPY", "BOND-JAPAN", 9, 15, ["JP"]),
            ]
        );

    public static IReadOnlyList<Segment> All { get; } = [Equity, FixedIncome];

    public Account In(string currency) => Accounts.Single(account => account.Currency == currency);

    public Course CourseTo(Close close) => this == Equity ? close.Equity : close.FixedIncome;
}
