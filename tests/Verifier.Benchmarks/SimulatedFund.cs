namespace Verifier.Benchmarks;

/// <summary>Writes a fund whose manager lists the positions in another order, and has one in 500 wrong.</summary>
internal sealed class SimulatedFund(string folder, int positions)
{
    private const int Accounts = 200,
        WrongOneIn = 500;
    private static readonly DateOnly Start = new(2000, 1, 1);
    private static readonly (string Code, decimal Rate)[] Currencies =
    [
        ("USD", 9.8734m),
        ("CHF", 11.9207m),
        ("EUR", 11.0458m),
        ("JPY", 0.068125m),
    ];

    /// <summary>If given, the manager has a wrong quantity of this many positions, and no other fault.</summary>
    public int? Miscounted { get; init; }

    public string FundFile => Path.Combine(folder, "fund.yaml");

    /// <summary>Month 0 gives the opening values.</summary>
    public static string Month(int number) => $"{Start.AddMonths(number):yyyy-MM}";

    public string Holdings(int month, string party) => Path.Combine(folder, Month(month), $"{party}.csv");

    /// <summary>
    /// With <paramref name="hasWrongRate"/>, all is held in one currency and the manager's rate for it is 1% off.
    /// </summary>
    public SimulatedFund Write(int firstMonth, int lastMonth, bool hasWrongRate = false)
    {
        int[] inOrder = [.. Enumerable.Range(0, positions)],
            shuffled = [.. inOrder];
        new Random(2006).Shuffle(shuffled);
        for (var month = firstMonth; month <= lastMonth; month++)
        {
            Directory.CreateDirectory(Path.Combine(folder, Month(month)));
            WriteHoldings(month, isManager: false, inOrder, hasWrongRate);
            if (month > 0)
            {
                WriteHoldings(month, isManager: true, shuffled, hasWrongRate);
            }
        }

        File.WriteAllText(
            FundFile,
            $$"""
            name: Simulated Fund
            base_currency: NOK
            portfolios:
              total: {accounts: [{{string.Join(", ", Enumerable.Range(0, Accounts).Select(AccountOf))}}]}
            sources:
              - {party: custodian, kind: holdings, files: "{month}/custodian.csv"}
              - {party: manager, kind: holdings, files: "{month}/manager.csv"}
            mail: {from: us@example.org, ministry: ministry@example.org, operations: operations@example.org}
            """
        );
        return this;
    }

    private static string AccountOf(int position) => $"C{position % Accounts:000}";

    private void WriteHoldings(int month, bool isManager, int[] order, bool hasWrongRate)
    {
        using var file = new StreamWriter(Holdings(month, isManager ? "manager" : "custodian")) { NewLine = "\n" };
        file.WriteLine("date,account,security,name,asset_class,currency,quantity,price,accrued,fx_rate,market_value");
        var date = $"{Start.AddMonths(month + 1).AddDays(-1):yyyy-MM-dd}";
        foreach (var position in order)
        {
            var security = (position / Accounts * 7) + (position % 7);
            var (currency, rate) = Currencies[hasWrongRate ? 0 : security % Currencies.Length];
            var (quantity, price) = (
                100 + (position * 7_919L % 900_000),
                5 + (((position * 104_729L) + (month * 311)) % 8_950_000 / 10_000m)
            );
            var fault = isManager && !hasWrongRate && position % WrongOneIn == 0 ? position / WrongOneIn % 4 : -1;
            if (isManager && Miscounted is { } count)
            {
                fault = position < count ? 1 : -1;
            }

            if (fault == 0)
            {
                continue;
            }

            quantity += fault == 1 ? 75 : 0;
            price += fault > 1 ? 1.5m : 0;
            rate = isManager && hasWrongRate ? Math.Round(rate * 1.01m, 4) : rate;
            file.WriteLine(
                $"{date},{AccountOf(position)},ZZ{security:0000000000},Company {security} Group plc,equity,"
                    + $"{currency},{quantity},{price:F4},0,{rate},{quantity * price * rate:F2}"
            );
        }
    }
}
