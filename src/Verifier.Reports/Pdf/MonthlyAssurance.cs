using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Pdf;

/// <summary>The monthly report's statement of assurance.</summary>
internal static class MonthlyAssurance
{
    public static IEnumerable<Block> Of(Findings findings)
    {
        if (Assurance.Of(findings) is not { } assurance)
        {
            yield break;
        }

        yield return new Paragraph(Role.Heading, "What we could prove");
        if (assurance.IsNothingProved)
        {
            yield return new Paragraph(
                Role.Body,
                [
                    new Run(
                        "We could not prove the custodians' prices, cash or income against other records. ",
                        IsBold: true
                    ),
                    new Run("An error in them that the manager shares would not be found."),
                ]
            );
        }

        List<object?[]> rows =
        [
            .. assurance.Outcomes.Select(outcome =>
                (object?[])[NameOf(outcome.Control), OutcomeOf(outcome), Unproved(assurance, outcome)]
            ),
        ];
        yield return new Figures("", ["Proof", "Outcome", "What rests on the custodians' word alone"], rows);
    }

    private static string NameOf(Control control) =>
        control switch
        {
            Control.Valuation => "Values",
            Control.Trade => "Trades",
            Control.Flow => "Flows",
            Control.Expense => "Expenses",
            _ => Labels.Name(control),
        };

    private static FormattedValue OutcomeOf(ProofOutcome outcome) =>
        outcome switch
        {
            { HasFaults: true } => new("Differs", IsMarked: true),
            { State: ProofState.NotRun } => new("Not run"),
            { State: ProofState.Partial } => new("In part"),
            _ => new("Holds"),
        };

    private static string Unproved(Assurance assurance, ProofOutcome outcome)
    {
        var why = English.Of(outcome.Gap?.Reason);
        if (outcome.State == ProofState.NotRun)
        {
            var statements =
                outcome.Control == Control.Cash && assurance.BankStatements > 0
                    ? $" but {Display.Count(assurance.BankStatements, "balance")} with a bank's statement"
                    : "";
            return $"All{statements}: {why}.";
        }

        var untested = outcome.Lacking.Count > 0 ? $"All of {Display.List(outcome.Lacking)}: {why}." : "";
        var uncovered = (outcome.Control, assurance.PricedPct, assurance.IncomePct) switch
        {
            (Control.Valuation, 0, _) => "All prices. We had no independent ones, and checked the rows' arithmetic.",
            (Control.Valuation, < 100 and var priced, _) =>
                $"The prices of {Percent(100 - priced)} of the securities' value. "
                    + $"The other {Percent(priced)} was priced independently.",
            (Control.Valuation, 100, _) => "No security's price: all were priced independently.",
            (Control.Income, _, _) when !assurance.HasEvents =>
                "Dividends, and the amounts of coupons. We had no list of what was due.",
            (Control.Income, _, < 100 and var withEvents) =>
                $"{Percent(100 - withEvents)} of the month's income, which had no event.",
            _ => "",
        };
        var derivatives =
            outcome.Control == Control.Valuation && assurance.HasDerivatives
                ? "The derivatives' values are the custodians' own."
                : "";
        return SheetWords.Join(
            untested.Length + uncovered.Length == 0 ? "Nothing." : "",
            uncovered,
            derivatives,
            untested
        );
    }

    private static string Percent(decimal? pct) => Labels.English.ExactPercent(pct ?? 0);
}
