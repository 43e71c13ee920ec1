using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Layouts;
using Verifier.Intake.Proofs;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>
/// Finds out whether a file's values leave out the accrued interest beside them, and adds it if they do. The values are
/// in <paramref name="currency"/> by then, where that is known.
/// </summary>
internal sealed class CleanValues(Table table, HoldingTable holdings, SideFigures side, string? currency)
{
    private readonly Layout layout = table.Layout;
    private readonly TableLog log = table.Log;
    private readonly Heading? heading = table[StandardColumns.Value].Headings is [var first, ..] ? first : null;

    public void AddAccrued(RowEvidence evidence)
    {
        if (!side.HasAccrued)
        {
            if (HeadingSays("clean", "excl") || layout.CleanValues == true)
            {
                log.Remark("The values leave out accrued interest, and the file has none to add.");
            }

            return;
        }

        if (!(layout.CleanValues ?? AreClean(evidence)))
        {
            return;
        }

        var count = 0;
        holdings.Revise(
            (row, holding) =>
            {
                var hasIt = layout.CleanValues is null && RowEvidence.IncludesAccrued(holding, RateOf(holding)) == true;
                if (hasIt || holding.Value.Value is not { } clean)
                {
                    return holding;
                }

                var accrued = AccruedInBase(row, holding);
                if (accrued != 0)
                {
                    holding.Value = PackedDecimal.From(clean + accrued);
                    count++;
                }

                return holding;
            }
        );
        if (count > 0)
        {
            log.Remark(
                $"The values are clean, so the accrued interest beside them is added, in {Display.Count(count, "row")}."
            );
        }
    }

    private bool AreClean(RowEvidence evidence)
    {
        // A price that takes in the interest multiplies out as a clean one does.
        var hasDirtyPrice = table.Unread().Any(other => other.Says("cleanprice"));
        if (HeadingSays("dirty", "incl", "withaccrued") || hasDirtyPrice)
        {
            return false;
        }

        if (evidence.Clean.Count + evidence.Dirty.Count > 0)
        {
            return evidence.Clean.Count > evidence.Dirty.Count;
        }

        var accruing = Enumerable
            .Range(0, holdings.Count)
            .Where(row => (side.AccruedInBaseOf(row) ?? holdings[row].Accrued.OrZero) != 0);
        bool AddsUp(int row) =>
            side.ValueWithAccruedOf(row)
                - holdings[row].Value.Value
                - (side.AccruedInBaseOf(row) ?? holdings[row].Accrued.Value * RateOf(holdings[row]))
                is > -1
                    and < 1;
        if (heading is null || heading.Text == StandardColumns.Value.Name || !accruing.Any())
        {
            return false;
        }

        var areClean = HeadingSays("clean", "excl") || accruing.All(AddsUp);
        if (!areClean)
        {
            log.Remark(
                $"No price shows whether \"{heading.Text}\" takes in the accrued interest beside it, "
                    + "and it is taken to. A layout settles it with clean_values."
            );
        }

        return areClean;
    }

    private decimal AccruedInBase(int row, in Holding holding)
    {
        if (side.AccruedInBaseOf(row) is { } inBase)
        {
            return inBase;
        }

        if (holding.Accrued.Digits != 0 && RateOf(holding) is null && currency is not null)
        {
            log.Doubt(
                holding.Line,
                StandardColumns.Accrued.Name,
                $"The value leaves out accrued interest in {holdings.Symbols[holding.Currency]}, "
                    + "and there is no rate to add it at.",
                "Ask the sender for rates, or give the source a layout with clean_values: true and rates: implied."
            );
            return 0;
        }

        return Rounding.To(holding.Accrued.OrZero * (RateOf(holding) ?? 1), 2);
    }

    private bool HeadingSays(params string[] words) => heading?.Says(words) == true;

    private decimal? RateOf(in Holding holding) => holdings.RateOf(holding, currency);
}
