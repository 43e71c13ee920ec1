namespace Verifier.Demo;

internal static class FundFile
{
    public const string Benchmark = "fund-benchmark";

    private const string SignOff = $"""
        after-approval

        reviewers: [{DemoFund.Reviewer}]
        approvers: [{DemoFund.Approver}]
        """;

    public static string Text(bool hasSignOff) =>
        $$$"""
            # A simulated reconstruction of the Norwegian Government Pension Fund - Global in 2006.
            # The month-end totals, the year's returns and the sizes of the incidents are the published ones.
            # The parties, holdings, trades, transfers, prices, events, rates and index levels are made up,
            # and so is October's frozen price, which both parties share.
            name: {{{DemoFund.Name}}}
            base_currency: {{{Year.Krone}}}

            portfolios:
              total: {children: [equity, fixed-income], benchmark: {{{Benchmark}}}, method: modified-dietz}
            {{{Each(Segment.All, Portfolio)}}}

            benchmarks:
              {{{Benchmark}}}:
                rebalance: monthly
                weights:
                  2005-12: {{{Weights(Segment.All.Select(segment => (segment.Benchmark, segment.FundWeightPct)))}}}
            {{{Each(Segment.All, BenchmarkOf)}}}
            currency_basket: {{{Benchmark}}}

            sources:
            {{{Sources("custodian", Segment.Northhaven, "holdings", "flows", "transactions")}}}
            {{{Sources("custodian", Segment.Southmere, "holdings", "flows", "transactions")}}}
            {{{Sources(
                "manager",
                "kronebank",
                "holdings",
                "values",
                "flows",
                "transactions",
                "transfers",
                "returns",
                "weights"
            )}}}
              - {party: market, name: meridex, kind: fx, files: market/fx.csv}
              - {party: market, name: meridex, kind: levels, files: market/levels.csv}
              - {party: market, name: meridex, kind: prices, files: market/prices.csv}
              - {party: market, name: meridex, kind: events, files: market/events.csv}

            annual:
              objective: The highest possible return over time, measured in the currency basket, at moderate risk. This report is a simulated reconstruction.
              risk_limit: Expected tracking error may not exceed 1.5 percentage points.
              inception: {total: 1996-12-31, equity: 1996-12-31, fixed-income: 1996-12-31}
              history: annual/history.csv
              history_values: annual/values.csv
              inflation: annual/inflation.csv
              costs: annual/costs.csv
              risk_free: annual/risk-free.csv
              strategies: annual/strategies.csv
              composites:
                The fund: {members: [fixed-income, {portfolio: equity, from: 1998-06-15}]}
                Equities: {members: [equity], carve_out: true}
                Bonds: {members: [fixed-income], carve_out: true}
              style: {portfolio: equity, benchmark: "style/{month}/benchmark.csv", companies: "style/{month}/companies.csv", returns: style/returns.csv}

            letter:
              language: en
              letterhead: [Independent Performance Verification, A simulated reconstruction of 2006, verification@example.org]
              addressee: [Ministry of Finance, Asset Management Department]
              signatory: Head of Verification
              signatory_title: Independent Performance Verification

            # No mail server is set, so every message is written to outbox/ and nothing leaves this machine.
            mail:
              from: verification@example.org
              ministry: [ministry@example.org]
              operations: [operations@example.org]
              benchmarks: [benchmarks@example.org]
              providers:
                northhaven: [northhaven@example.org]
                southmere: [southmere@example.org]
                kronebank: [kronebank@example.org]
              release: {{{(hasSignOff ? SignOff : "auto")}}}

            """;

    private static string Portfolio(Segment segment)
    {
        var accounts = string.Join(", ", segment.Accounts.Select(account => $"\"{account.Id}\""));
        return $"  {segment.Name}: {{accounts: [{accounts}], benchmark: {segment.Benchmark}}}";
    }

    private static string BenchmarkOf(Segment segment) =>
        $"""
              {segment.Benchmark}:
                rebalance: {(segment.Drifts ? "drift" : "monthly")}
                weights:
                  2005-12: {Weights(segment.Accounts.Select(account => (account.Index, account.WeightPct)))}
            """;

    private static string Weights(IEnumerable<(string Component, decimal Pct)> weights)
    {
        var pairs = weights.Select(weight => FormattableString.Invariant($"{weight.Component}: {weight.Pct}"));
        return $"{{{string.Join(", ", pairs)}}}";
    }

    private static string Sources(string party, string name, params string[] kinds) => Each(kinds, kind =>
        {
            var complete = (party, kind) is ("custodian", "transactions") ? ", complete: true" : "";
            return $"  - {{party: {party}, name: {name}, kind: {kind}, files: \"inbox/{{month}}/{name}-{kind}.csv\"{complete}}}";
        });

    private static string Each<T>(IEnumerable<T> items, Func<T, string> lines) =>
        string.Join('\n', items.Select(lines));
}
