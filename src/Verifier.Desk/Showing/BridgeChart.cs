using System.Globalization;
using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Desk.Wording;

namespace Verifier.Desk.Showing;

/// <summary>A return, which has no step, or a step between two. Its ends are shares of the chart's width.</summary>
internal sealed record BridgeBar(string Label, decimal Pct, decimal? StepBp, decimal From, decimal To)
{
    public string Start => Share(From);

    public string End => Share(To);

    public string Left => Share(Math.Min(From, To));

    /// <summary>Never so thin that it cannot be seen.</summary>
    public string Width => Share(Math.Max(Math.Abs(To - From), 0.4m));

    private static string Share(decimal share) => share.ToString("0.##", CultureInfo.InvariantCulture) + "%";
}

/// <summary>Lays out a portfolio's bridge, from the manager's return to ours and on to the corrected one.</summary>
internal static class BridgeChart
{
    private const decimal Margin = 3;

    /// <summary>Empty if the two returns were not compared, or if ours is provisional.</summary>
    public static IReadOnlyList<BridgeBar> Of(Findings findings, PortfolioId portfolio, Words words)
    {
        var check = findings.Checks.FirstOrDefault(one =>
            one is { Control: Control.Return, Basis: ReturnBasis.Base } && one.IsAbout(portfolio)
        );
        if (check is not { Theirs: { } theirs, Ours: { } ours, IsProvisional: false, Status: not CheckStatus.NotRun })
        {
            return [];
        }

        List<(string Label, decimal Pct, decimal? StepBp)> points =
        [
            (words.Say("Manager's return", "Forvalterens avkastning"), theirs, null),
        ];
        foreach (var step in check.Causes)
        {
            points.Add((words.Of(step.Cause), points[^1].Pct + (step.Amount / 100), step.Amount));
        }

        points.Add((words.Say("Our return", "Vår avkastning"), ours, null));
        if (
            findings.ConclusionOn(portfolio)?.CorrectedPct is { } corrected
            && words.Percent(corrected) != words.Percent(ours)
        )
        {
            points.Add(
                (
                    words.Say("Custodians' errors", "Depotbankenes feil"),
                    corrected,
                    Tolerances.BasisPoints(corrected, ours)
                )
            );
            points.Add((words.Say("Ours, corrected", "Vår, korrigert"), corrected, null));
        }

        // At least the tolerance wide, or a trifle would fill the chart.
        var (least, most) = (points.Min(point => point.Pct), points.Max(point => point.Pct));
        var span = Math.Max(most - least, Math.Max(findings.Tolerances.ReturnBp, 1) / 100);
        decimal Place(decimal pct) => 50 + ((pct - ((least + most) / 2)) / span * (100 - (2 * Margin)));

        return
        [
            .. points.Select(point => new BridgeBar(
                point.Label,
                point.Pct,
                point.StepBp,
                Place(point.Pct - ((point.StepBp ?? 0) / 100)),
                Place(point.Pct)
            )),
        ];
    }
}
