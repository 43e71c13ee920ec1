using Verifier.Formatting;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Proofs;

/// <summary>
/// Finds the file in which no row multiplies out, since its values are in thousands, lakhs or cents and it does not say
/// so.
/// </summary>
internal static class ScaleProof
{
    private static readonly string[] Figures = ["market_value", "quantity", "price", "price_factor"];

    public static void Check(Table table, RowEvidence evidence)
    {
        if (evidence.InScale.Count > 0 || Figures.Any(table.Layout.Factors.ContainsKey))
        {
            return;
        }

        table.Notes.CheckScale(table[StandardColumns.Value]);
        var (power, rows) = evidence
            .OutOfScale.OrderByDescending(one => one.Value.Count)
            .ThenBy(one => one.Key)
            .FirstOrDefault();
        if (evidence.Worthless.Count > Math.Max(rows.Count, 1))
        {
            table.Log.Doubt(
                evidence.Holdings[evidence.Worthless.FirstRow].Line,
                "market_value",
                "Every row with a quantity and a price has a value of 0.",
                "If the values are formulas, open the workbook in Excel and save it. "
                    + "If the file has none, give a layout columns: {market_value: []}"
            );
            return;
        }

        if (rows.Count == 0 || Math.Abs(power) > 12)
        {
            return;
        }

        var line = evidence.Holdings[rows.FirstRow].Line;
        var factor = (decimal)Math.Pow(10, Math.Abs(power));
        var what =
            $"Each value is {Display.Number(factor)} times "
            + $"{(power < 0 ? "smaller" : "larger")} than its quantity times its price";
        var scale = Display.Plain(power < 0 ? factor : 1 / factor);

        // Values that are too large by a thousand, or by ten for a bond, go with quantities in thousands, and are right
        // themselves.
        if (rows.Count > 1 && power is < -2 or 2)
        {
            table.Log.Doubt(
                line,
                "market_value",
                $"{what}, so the values may be in {(power < 0 ? "thousands, lakhs or millions" : "cents")}.",
                $"If they are, give the source a layout with scale: {{market_value: {scale}}}. "
                    + "If they are right as they stand, give it a scale of 1."
            );
        }
        else
        {
            table.Log.Remark(
                $"{what}, as on line {line}. "
                    + "The values are taken as they stand: a layout's scale can put a column right."
            );
        }
    }
}
