using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Pdf;

/// <summary>The monthly report's tables of returns and market values.</summary>
internal static class MonthlyTables
{
    private const int UsualDecimals = 2;

    public static IEnumerable<Block> Returns(Findings findings)
    {
        yield return ReturnsIn(ReturnBasis.Base, findings);
        yield return findings.Basket is null
            ? new Paragraph(Role.Small, "No currency basket is set, so returns are given in base currency alone.")
            : ReturnsIn(ReturnBasis.Basket, findings);
    }

    public static Figures MarketValues(Findings findings)
    {
        var closingValues = findings.Portfolios.Select(month => month.ClosingValue ?? 0);
        var unit = Labels.UnitFor(closingValues, findings.Currency.Code);
        ColumnHeading[] heads =
        [
            "Portfolio",
            new("Opening", 0),
            new("Net transfers", 0),
            new("Closing", 0),
            new("Manager's", 0),
            "Difference",
            "Outcome",
        ];
        var rows = findings.Portfolios.Select(month => ValueRow(findings, month, unit.Size)).ToList();
        var limitPct = Display.Number(findings.Tolerances.MarketValuePct);
        var note = $"The difference is ours less the manager's. The limit is {limitPct}% of the manager's value.";
        return new Figures(unit.Name, heads, rows) { Note = note };
    }

    private static Figures ReturnsIn(ReturnBasis basis, Findings findings)
    {
        const string Note =
            "Relative return is the portfolio's less the benchmark's. A dash stands for a figure that is lacking.";
        const string IfProvisional = " * Provisional and not verified: it counts an account without a value as zero.";
        List<object?[]> rows = [];
        foreach (var portfolio in findings.Portfolios.Select(month => month.Portfolio))
        {
            IReadOnlyList<Measure> measures = portfolio.Benchmark is null ? [Measure.Portfolio] : ShownOrder.Measures;
            rows.Add([portfolio.Name.Code]);
            rows.AddRange(measures.Select(measure => ReturnRow(findings, portfolio.Name, measure, basis)));
        }

        var title = $"In {Labels.Unit(basis, findings.Currency)}, per cent";
        ColumnHeading[] heads = ["", "Month", "Quarter to date", "Year to date", "Manager's month", "Outcome"];
        var anyProvisional = findings.Returns.Any(figure => figure.IsProvisional);
        return new Figures(title, heads, rows) { Note = anyProvisional ? Note + IfProvisional : Note };
    }

    private static object?[] ReturnRow(Findings findings, PortfolioId portfolio, Measure measure, ReturnBasis basis)
    {
        var ours = ShownOrder
            .Periods.Select(period => CellOf(findings.Return(portfolio, measure, basis, period)))
            .ToList();
        if (CheckOf(findings, portfolio, measure, basis) is not { } check)
        {
            return [measure.ToString(), .. ours, "", ""];
        }

        // Two returns that broke must not look the same.
        var decimals = check is { Status: CheckStatus.Break, Ours: { } our, Theirs: { } their }
            ? Display.DecimalsToTellApart(our, their, UsualDecimals)
            : UsualDecimals;
        if (decimals > UsualDecimals && !check.IsProvisional)
        {
            ours[0] = new FormattedValue(check.Ours, decimals);
        }

        return [measure.ToString(), .. ours, new FormattedValue(check.Theirs, decimals), Labels.Outcome(check)];
    }

    private static object? CellOf(ReturnFigure? figure) =>
        figure is { IsProvisional: true, Pct.Value: { } pct }
            ? new FormattedValue(pct, Suffix: "*")
            : figure?.Pct.Value;

    /// <summary>None for a relative return, which no control tests.</summary>
    private static Check? CheckOf(Findings findings, PortfolioId portfolio, Measure measure, ReturnBasis basis)
    {
        Control? control = measure switch
        {
            Measure.Portfolio => Control.Return,
            Measure.Benchmark => Control.BenchmarkReturn,
            _ => null,
        };
        return findings.Checks.FirstOrDefault(check =>
            check.Control == control && check.Basis == basis && check.IsAbout(portfolio)
        );
    }

    private static object?[] ValueRow(Findings findings, PortfolioMonth month, decimal unit)
    {
        var name = month.Portfolio.Name;
        var check = findings.Checks.First(one => one.Control == Control.MarketValue && one.IsAbout(name));
        var isRounding = check.Difference is { } known && findings.Tolerances.IsRounding(known);
        var difference = isRounding ? 0 : check.Difference / unit;
        var decimalsToShowIt = Display.DecimalsToTellApart(difference ?? 0, 0, 1);
        return
        [
            name.Code,
            month.OpeningValue / unit,
            month.Flows.Sum(flow => flow.Value.Amount) / unit,
            month.ClosingValue / unit,
            check.Theirs / unit,
            new FormattedValue(difference, decimalsToShowIt),
            Labels.Outcome(check),
        ];
    }
}
