using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using NodaTime.Text;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>
/// Tells whether two sets of records say the same, whatever their order, files, lines and trailing zeros.
/// It is no seal against tampering: the ledger's chain is.
/// </summary>
internal sealed class Fingerprint
{
    private UInt128 sum;

    public static string OfRules(Fund fund, Benchmark benchmark, YearMonth month) =>
        new Fingerprint().AddRules(fund, benchmark, month).ToString();

    /// <summary>The records of a file that would add up if it were read twice. None for the other kinds.</summary>
    public static string? OfAmounts(FileBook book)
    {
        var print = new Fingerprint();
        book.Flows.ForEach(flow => print.Add("", flow));
        book.Transactions.ForEach(trade => print.Add("", trade));
        foreach (var record in book.DatedRecords)
        {
            print.Add("", record);
        }

        print.Add(book.Holdings.Groups.Select(group => ("", group)));
        return print.sum == 0 ? null : print.ToString();
    }

    public void Add(string label, Flow flow)
    {
        Add(label, flow.Date, flow.Holder, flow.Value.Amount, flow.Currency.Code, flow.Local?.Amount, flow.Rate?.Value);
        if (flow.Type != FlowType.Transfer)
        {
            Add(label, flow.Date, flow.Holder, flow.Value.Amount, flow.Type);
        }
    }

    public void Add(string label, Transaction trade) =>
        Add(
            label,
            trade.TradeDate,
            trade.SettleDate,
            trade.Account.Code,
            trade.Security.Code,
            trade.Type,
            trade.Quantity,
            trade.Currency.Code,
            trade.Cash?.Amount
        );

    public void Add(string label, IDatedRecord record) => Add([label, .. record.Figures()]);

    public void Add(Fact fact) =>
        Add([
            .. fact.Table.Columns.Select(column =>
                (object?)fact.Number(column) ?? (object?)fact.Day(column) ?? fact.Text(column)
            ),
        ]);

    public Fingerprint Add(params ReadOnlySpan<object?> fields)
    {
        var texts = new string[fields.Length];
        for (var index = 0; index < fields.Length; index++)
        {
            texts[index] = TextOf(fields[index]);
        }

        sum += XxHash128.HashToUInt128(MemoryMarshal.AsBytes(string.Join('\u001f', texts).AsSpan()));
        return this;
    }

    /// <summary>The weights that bear on the month. Those listed for later months do not.</summary>
    public Fingerprint AddRules(Fund fund, Benchmark benchmark, YearMonth month) =>
        AddRules(fund, benchmark, benchmark.ListedBefore(month)?.SetAt ?? month, month);

    /// <summary>
    /// A file's rows are gone through in their own order, whichever groups they are in, which is several times as fast.
    /// </summary>
    public void Add(IEnumerable<(string Label, HoldingGroup Group)> groups) =>
        sum += groups
            .GroupBy(one => (one.Label, one.Group.Table), one => one.Group)
            .AsParallel()
            .Select(file => SumOf(file.Key.Label, file.Key.Table, file))
            .ToList()
            .Aggregate(UInt128.Zero, (total, next) => total + next);

    public override string ToString() => sum.ToString("x32", CultureInfo.InvariantCulture);

    private Fingerprint AddRules(Fund fund, Benchmark benchmark, YearMonth since, YearMonth month)
    {
        var first = benchmark.ListedBefore(since.PlusMonths(1))?.SetAt ?? since;
        foreach (var listed in benchmark.Weights.Where(listed => listed.SetAt >= first && listed.SetAt < month))
        {
            foreach (var (component, weight) in listed.Percent)
            {
                Add(benchmark.Name, benchmark.Rebalance, listed.SetAt, component, weight);
                if (fund.FindBenchmark(component) is { } nested)
                {
                    AddRules(fund, nested, listed.SetAt, month);
                }
            }
        }

        return this;
    }

    // The ledger keeps fingerprints, so these spellings are a stored format: another would revise every month.
    private static string TextOf(object? field) =>
        field switch
        {
            null => "",
            string text => text,
            IIdentifier identifier => identifier.Code,
            decimal number => number.ToString("#,0.##########", CultureInfo.InvariantCulture),
            LocalDate date => LocalDatePattern.Iso.Format(date),
            YearMonth month => YearMonthPattern.Iso.Format(month),
            Holder holder => $"Holder {{ Name = {holder.Name}, IsPortfolio = {holder.IsPortfolio} }}",
            bool or int or Enum => FormattableString.Invariant($"{field}"),
            _ => throw new ArgumentException(field.GetType().Name, nameof(field)),
        };

    private static UInt128 SumOf(string label, HoldingTable table, IEnumerable<HoldingGroup> groups)
    {
        var isWanted = new System.Collections.BitArray(table.Count);
        var texts = new long[table.Symbols.Count];
        var total = UInt128.Zero;
        var heading = HashOf(label);
        foreach (var group in groups)
        {
            group.Rows.ForEach(row => isWanted[row] = true);
        }

        long Text(int symbol) => texts[symbol] != 0 ? texts[symbol] : texts[symbol] = HashOf(table.Symbols[symbol]);
        for (var row = 0; row < table.Count; row++)
        {
            if (isWanted[row])
            {
                var holding = table[row];
                ReadOnlySpan<long> fields =
                [
                    heading,
                    (((holding.Date.Year * 100L) + holding.Date.Month) * 100) + holding.Date.Day,
                    Text(holding.Account),
                    Text(holding.Security),
                    Text(holding.Name),
                    Text(holding.AssetClass),
                    Text(holding.Currency),
                    holding.Quantity.Canonical(),
                    holding.Price.Canonical(),
                    holding.PriceFactor.Canonical(),
                    holding.Accrued.Canonical(),
                    holding.Rate.Canonical(),
                    holding.Value.Canonical(),
                ];
                total += XxHash128.HashToUInt128(MemoryMarshal.AsBytes(fields));
            }
        }

        return total;
    }

    private static long HashOf(string text) => (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));
}
