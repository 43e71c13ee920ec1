using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Formatting;
using Verifier.Reports.Analysis;
using Verifier.Reports.Exhibits;
using Verifier.Workflow.Analysis;

namespace Verifier.Cli.Commands;

internal static class ProfileCommand
{
    public static Command Create(Terminal terminal)
    {
        var holdings = new Argument<string>("HOLDINGS") { Description = "The portfolio's holdings." };
        var against = new Option<string>("--against")
        {
            Description = "The benchmark's holdings.",
            HelpName = "BENCHMARK",
            Required = true,
        };
        var companies = FundCommand.FileOption("--companies", "Company data, for style and size.");
        var returns = FundCommand.FileOption("--returns", "The stocks' monthly returns, for beta, momentum and risk.");
        var folder = new Option<string?>("--out")
        {
            Description = "Write profile.pdf and profile.xlsx here.",
            HelpName = "DIR",
        };
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command = new Command(
            "profile",
            FundCommand.Describe(
                "Shows a portfolio's make-up against a benchmark's.",
                "profile fund.csv --against index.csv --out profile"
            )
        )
        {
            holdings,
            against,
            companies,
            returns,
            folder,
            json,
        };
        command.SetAction(parsed =>
        {
            var (ours, theirs, remarks) = (
                parsed.GetRequiredValue(holdings),
                parsed.GetRequiredValue(against),
                new List<string>()
            );
            var profile = Analyses.ProfileOf(
                ours,
                theirs,
                parsed.GetValue(companies),
                parsed.GetValue(returns),
                remarks
            );
            var report = ProfileReport.Of(
                profile,
                Path.GetFileNameWithoutExtension(ours),
                Path.GetFileNameWithoutExtension(theirs),
                remarks
            );
            var written = parsed.GetValue(folder) is { } target
                ? Analyses.Write(report, target, "profile", terminal.Environment)
                : [];
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new Dictionary<string, object?>
                    {
                        ["coverage_pct"] = profile.CoveragePct,
                        ["stocks"] = profile.Portfolio.Stocks,
                        ["effective_number"] = profile.Portfolio.EffectiveNumber,
                        ["top_10_pct"] = profile.Portfolio.TopTenPct,
                        ["details"] = profile,
                        ["remarks"] = remarks,
                    }
                );
                return ExitCode.Fine;
            }

            report.Blocks.OfType<Exhibit>().ToList().ForEach(terminal.Table);
            string[] findings =
            [
                profile.Risk is { } risk ? ProfileReport.TrackingError(risk) : "",
                ProfileReport.ThinData(profile).Trim(),
            ];
            terminal.Note([.. findings.Where(text => text.Length > 0), .. remarks]);
            terminal.WriteLine(
                written.Count > 0
                    ? $"Written: {Display.List(written)}"
                    : "--out DIR writes this as a PDF and a workbook, with charts."
            );
            return ExitCode.Fine;
        });
        return command;
    }
}
