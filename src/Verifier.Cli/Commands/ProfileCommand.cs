using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Analyses.Style;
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
        var against = Options.Required<string>("--against", "BENCHMARK", "The benchmark's holdings.");
        var companies = Options.File("--companies", "Company data, for style and size.");
        var returns = Options.File("--returns", "The stocks' monthly returns, for beta, momentum and risk.");
        var folder = Options.Of<string?>("--out", "DIR", "Write profile.pdf and profile.xlsx here.");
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
            var ours = parsed.GetRequiredValue(holdings);
            var theirs = parsed.GetRequiredValue(against);
            List<string> remarks = [];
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
                terminal.Json(Describe(profile, remarks));
            }
            else
            {
                Print(terminal, profile, report, remarks, written);
            }

            return ExitCode.Fine;
        });
        return command;
    }

    private static Dictionary<string, object?> Describe(Profile profile, List<string> remarks) =>
        new()
        {
            ["coverage_pct"] = profile.CoveragePct,
            ["stocks"] = profile.Portfolio.Stocks,
            ["effective_number"] = profile.Portfolio.EffectiveNumber,
            ["top_10_pct"] = profile.Portfolio.TopTenPct,
            ["details"] = profile,
            ["remarks"] = remarks,
        };

    private static void Print(
        Terminal terminal,
        Profile profile,
        Publication report,
        List<string> remarks,
        IReadOnlyList<string> written
    )
    {
        foreach (var exhibit in report.Blocks.OfType<Exhibit>())
        {
            terminal.Table(exhibit);
        }

        var trackingError = profile.Risk is { } risk ? ProfileReport.TrackingError(risk) : "";
        string[] findings = [trackingError, ProfileReport.ThinData(profile).Trim()];
        terminal.Note([.. findings.Where(text => text.Length > 0), .. remarks]);
        terminal.WriteLine(
            written.Count > 0
                ? $"Written: {Display.List(written)}"
                : "--out DIR writes this as a PDF and a workbook, with charts."
        );
    }
}
