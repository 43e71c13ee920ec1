using Verifier.Intake.Statements;

namespace Verifier.Tests.Intake.Statements.Positions;

/// <summary>What both files in fixtures/statements hold.</summary>
internal static class MadeUpHoldings
{
    private static readonly LocalDate Day = new(2024, 2, 29);

    public static StatementRow[] Rows { get; } =
    [
        // 400 × 25.5
        new(
            0,
            Day,
            "004711",
            "NO0000000001",
            "MADE-UP SHIPPING ORDINARY SHARES",
            "",
            "NOK",
            400,
            25.5m,
            1,
            null,
            1,
            10_200
        ),
        // −50 × 8 × 10
        new(0, Day, "004711", "000000AA1", "MADE-UP MOTORS", "", "USD", -50, 8, 1, null, 10, -4_000),
        // (10,000 × 98% × 0.5 not yet repaid + 20) × 11.5
        new(
            0,
            Day,
            "BONDS",
            "XS0000000002",
            "MADE-UP MORTGAGE POOL",
            "bond",
            "EUR",
            10_000,
            98,
            0.005m,
            20,
            11.5m,
            56_580
        ),
    ];

    public static IEnumerable<StatementRow> WithoutLines(this StatementContent read) =>
        read.Rows.Select(row => row with { Line = 0 });
}
