using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Analyses.Performance;
using Verifier.Formatting;
using Verifier.Reports.Annual;
using Verifier.Reports.Wording;
using Verifier.Workflow.Analysis;
using Verifier.Workflow.Machine;

namespace Verifier.Cli.Commands;

internal static class StatsCommands
{
    private const int UnlikelyReturnPct = 500;

    public static Command CreateStats(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "Monthly returns: a column of dates, and one for each series.",
        };
        var portfolio = Options.Required<string>("--portfolio", "COLUMN", "The portfolio's returns.");
        var benchmark = Options.Required<string>("--benchmark", "COLUMN", "The benchmark's returns.");
        var riskFree = Options.Of<string?>("--risk-free", "COLUMN", "The risk-free returns.");
        var riskFreeFile = Options.File("--risk-free-file", "Or a file of them: the French library's, or FRED's.");
        var unit = new Option<string>("--unit")
        {
            Description = "Whether 1% is written 0.01 or 1.",
            Required = true,
        }.AcceptOnlyFromAmong("fraction", "percent");
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var layout = Options.Of<string?>(
            "--layout",
            "LAYOUT",
            "A .yaml file that settles the file's dates or numbers."
        );
        var command = new Command(
            "stats",
            FundCommand.Describe(
                "Gives return and risk figures.",
                "stats returns.csv --portfolio Fund --benchmark Index --risk-free Bills --unit percent"
            )
        )
        {
            file,
            portfolio,
            benchmark,
            riskFree,
            riskFreeFile,
            unit,
            layout,
            json,
        };
        command.SetAction(parsed =>
        {
            var (figures, months) = Analyses.Stats(
                parsed.GetRequiredValue(file),
                parsed.GetRequiredValue(portfolio),
                parsed.GetRequiredValue(benchmark),
                parsed.GetValue(riskFree),
                parsed.GetValue(riskFreeFile),
                parsed.GetValue(unit) == "percent",
                UserFiles.Layout(parsed.GetValue(layout))
            );
            List<string> gaps = [.. MonthlySeries.Gaps(months).Select(English.Of)];
            if (parsed.GetValue(json))
            {
                var keys = Named(figures);
                keys["first_month"] = Display.Month(months[0]);
                keys["last_month"] = Display.Month(months[^1]);
                keys["gaps"] = gaps;
                terminal.Json(keys);
            }
            else
            {
                Print(terminal, figures, period: $"{Display.Month(months[0])} to {Display.Month(months[^1])}");
            }

            terminal.Complain(Warnings(figures, gaps));
            return ExitCode.Fine;
        });
        return command;
    }

    public static Command CreateAttribution(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "A row for each period and segment: period, segment, wp, wb, rp, rb, as fractions.",
        };
        var json = new Option<bool>("--json") { Description = "Print JSON, in fractions." };
        var command = new Command(
            "attribution",
            FundCommand.Describe("Splits a relative return into allocation and selection.", "attribution segments.csv")
        )
        {
            file,
            json,
        };
        command.SetAction(parsed =>
        {
            var (effects, gaps) = Analyses.Attribution(parsed.GetRequiredValue(file));
            if (gaps.Count > 0)
            {
                terminal.Complain(
                    $"The periods lack {Display.List(gaps)}. "
                        + "The figures are of the others, and are no return over the whole time."
                );
            }

            // The warning goes to standard error, so the JSON stays whole.
            if (parsed.GetValue(json))
            {
                terminal.Json(effects);
            }
            else
            {
                terminal.Table(AnnualAttribution.Effects("By segment", effects));
            }

            return ExitCode.Fine;
        });
        return command;
    }

    private static void Print(Terminal terminal, RiskFigures figures, string period)
    {
        terminal.Table([period, ">"], Named(figures).Select(row => new[] { row.Key, Show(row.Value) }));
        terminal.WriteLine(
            "\nTwelve months or fewer are not annualised. Deviations divide by n - 1. "
                + "Value at risk is monthly, with linear interpolation."
        );

        static string Show(object? figure) =>
            figure is double value ? Display.Fixed((decimal)value, 4) : $"{figure ?? "none"}";
    }

    private static IEnumerable<string> Warnings(RiskFigures figures, List<string> gaps)
    {
        if (gaps.Count > 0)
        {
            yield return $"Not every series has {Display.List(gaps)}. "
                + "The figures are of the other months, and are no return over the whole period.";
        }

        if (figures.AnnualReturnPct > UnlikelyReturnPct || figures.BenchmarkAnnualReturnPct > UnlikelyReturnPct)
        {
            yield return $"A series gains more than {UnlikelyReturnPct}% a year. "
                + "Check --unit, and that the columns hold returns and not index levels.";
        }
    }

    private static Dictionary<string, object?> Named(RiskFigures figures) =>
        new()
        {
            ["months"] = figures.Months,
            ["annual_return_pct"] = figures.AnnualReturnPct,
            ["benchmark_annual_return_pct"] = figures.BenchmarkAnnualReturnPct,
            ["relative_return_pct"] = figures.RelativeReturnPct,
            ["volatility_pct"] = figures.VolatilityPct,
            ["tracking_error_pct"] = figures.TrackingErrorPct,
            ["information_ratio"] = figures.InformationRatio,
            ["sharpe_ratio"] = figures.SharpeRatio,
            ["beta"] = figures.Beta,
            ["alpha_pct"] = figures.AlphaPct,
            ["appraisal_ratio"] = figures.AppraisalRatio,
            ["max_drawdown_pct"] = figures.MaxDrawdownPct,
            ["var_95_pct"] = figures.VarPct,
            ["cvar_95_pct"] = figures.CvarPct,
        };
}
