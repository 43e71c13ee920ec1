namespace Verifier.Demo;

/// <summary>The manager works from its own values and the true transfers, and quotes returns at two decimals.</summary>
internal static class ManagerFiles
{
    public static IEnumerable<(string Name, string Text)> For(
        Close close,
        IReadOnlyList<SegmentMonth> segments,
        Markets markets
    )
    {
        (string, string) File(string kind, string text) => ($"{close.Inbox}/kronebank-{kind}.csv", text);
        List<(string Name, IReadOnlyList<SegmentMonth> Parts)> portfolios =
        [
            ("total", segments),
            .. segments.Select(month => (month.Segment.Name, (IReadOnlyList<SegmentMonth>)[month])),
        ];

        yield return File("holdings", Line.Statement(close, segments.SelectMany(ManagersHabits.Show)));
        yield return File(
            "values",
            Csv.Table(
                "date,portfolio,market_value",
                portfolios.Select(portfolio =>
                    new object[]
                    {
                        close.Date,
                        portfolio.Name,
                        portfolio.Parts.Sum(month => month.ManagerValue).Shown(2),
                    }
                )
            )
        );
        if (segments[0].Before is null)
        {
            yield break;
        }

        var transfers = Csv.Table(
            "date,portfolio,amount",
            segments.Select(month => new object[] { close.Date, month.Segment.Name, month.Inflow.Shown(2) })
        );
        yield return File(
            "transactions",
            Trade.Statement(segments.SelectMany(month => month.ManagersTrades).Select(ManagersHabits.Show))
        );
        yield return File("flows", transfers);
        yield return File("transfers", transfers);
        yield return File(
            "returns",
            Csv.Table(
                "month,portfolio,measure,basis,return_pct",
                portfolios.SelectMany(portfolio => Returns(close, portfolio.Name, portfolio.Parts, markets))
            )
        );
        yield return File("weights", Csv.Table("month,benchmark,component,weight_pct", Weights(close, markets)));
    }

    // With every transfer on the closing day, all the methods come to the same simple formula.
    private static IEnumerable<object[]> Returns(
        Close close,
        string portfolio,
        IReadOnlyList<SegmentMonth> parts,
        Markets markets
    )
    {
        var own =
            parts.Sum(month => month.ManagerValue - month.Inflow) / parts.Sum(month => month.Before!.ManagerValue);
        var benchmark =
            parts.Sum(month => month.Segment.FundWeightPct * markets.BenchmarkGrowth(close, month.Segment))
            / parts.Sum(month => month.Segment.FundWeightPct);
        var rows =
            from measure in new[] { (Name: "portfolio", Growth: own), (Name: "benchmark", Growth: benchmark) }
            from basis in new[] { (Name: "base", Growth: 1m), (Name: "basket", Growth: markets.BasketGrowth(close)) }
            select new object[]
            {
                close.Month,
                portfolio,
                measure.Name,
                basis.Name,
                (((measure.Growth / basis.Growth) - 1) * 100).Shown(2),
            };
        return rows;
    }

    private static IEnumerable<object[]> Weights(Close close, Markets markets) =>
        Segment
            .All.Select(segment =>
                new object[] { close.Month, FundFile.Benchmark, segment.Benchmark, segment.FundWeightPct.Shown(4) }
            )
            .Concat(
                from segment in Segment.All
                from account in segment.Accounts
                select new object[]
                {
                    close.Month,
                    segment.Benchmark,
                    account.Index,
                    (markets[close, account].Share * 100).Shown(4),
                }
            );
}
