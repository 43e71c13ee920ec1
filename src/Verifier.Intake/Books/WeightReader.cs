using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>Reads benchmarks' weights, of which a component has one each month.</summary>
internal sealed class WeightReader(Table table, FundNames names, FileBook book)
{
    private readonly Repeats repeats = new(table);

    public void Read()
    {
        var month = table[Columns.Month];
        var benchmark = table[Columns.Benchmark];
        var component = table[Columns.Component];
        var pct = table[Columns.Weight];
        benchmark.Tidy = names.Benchmark;
        component.Tidy = names.Component;
        while (table.Next())
        {
            var whole = benchmark.Text();
            var part = component.Text();
            if (
                (month.Month(), pct.Number()) is ({ } when, { } value)
                && repeats.IsNew((when, whole, part), value, $"{part} in {whole}")
            )
            {
                book.Weights.Add(
                    new QuotedWeight(when, whole, part, value, new Origin(book.File, table.Line))
                    {
                        LocalReturnPct = table[Columns.LocalReturn].Number(),
                    }
                );
            }
        }

        var sums = book
            .Weights.GroupBy(weight => (weight.Month, weight.Benchmark), (_, parts) => parts.Sum(part => part.Pct))
            .ToList();
        if (sums.Count > 0 && sums.TrueForAll(sum => Math.Abs(sum - 1) < 0.001m))
        {
            table.Log.Remark(
                "Each benchmark's weights add up to 1, so they may be fractions. "
                    + "If they are, give a layout scale: {weight_pct: 100}."
            );
        }
    }
}
