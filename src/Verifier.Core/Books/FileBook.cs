using Verifier.Core.Arrays;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>The records of one file. Only the list that belongs to its kind is filled.</summary>
internal sealed class FileBook(string file, Source source, Currency currency, Symbols symbols)
{
    private readonly Dictionary<Type, IReadOnlyList<IDatedRecord>> datedRecords = [];

    public string File { get; } = file;

    public Source Source { get; } = source;

    /// <summary>That of its values and amounts.</summary>
    public Currency Currency { get; } = currency;

    public HoldingTable Holdings { get; } = new(file, source, currency, symbols);

    public List<StatedValue> Values { get; } = [];

    public List<Flow> Flows { get; } = [];

    public List<Transaction> Transactions { get; } = [];

    public List<CashEntry> Cash => Records<CashEntry>();

    public IEnumerable<IDatedRecord> DatedRecords => datedRecords.Values.SelectMany(records => records);

    /// <summary>The sender's references for its flows, transactions or cash entries, by line.</summary>
    public Dictionary<int, string> References { get; } = [];

    public List<QuotedReturn> Returns { get; } = [];

    public List<QuotedWeight> Weights { get; } = [];

    public List<Observation> Observations { get; } = [];

    public List<StatedValue> OfficialValues { get; } = [];

    public FactTable? Facts { get; set; }

    /// <summary>What a reader of the results should know about how the file was understood.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>What was done to its records after they were read.</summary>
    public List<Finding> Adjustments { get; } = [];

    public IEnumerable<Finding> AllRemarks =>
        Remarks
            .Select(Finding (text) => new Verbatim(text))
            .Concat(Adjustments)
            .Select(remark => new About(File, remark));

    public int Count =>
        Holdings.Count
        + Values.Count
        + Flows.Count
        + Transactions.Count
        + Returns.Count
        + Weights.Count
        + Observations.Count
        + OfficialValues.Count
        + datedRecords.Values.Sum(records => records.Count)
        + (Facts?.Count ?? 0);

    /// <summary>The sum of the amounts, for the kinds that have them.</summary>
    public decimal? Total =>
        Source.Kind switch
        {
            InputKind.Holdings or InputKind.BenchmarkHoldings => Holdings.Groups.Aggregate((decimal?)0, (sum, group) =>
                sum + group.Value
            ),
            InputKind.Values => Values.Sum(value => value.Value.Amount),
            InputKind.Flows or InputKind.Transfers => Flows.Sum(flow => flow.Value.Amount),
            _ => null,
        };

    public IEnumerable<LocalDate> ValuationDates =>
        Holdings.Groups.Select(group => group.Date).Concat(Values.Select(value => value.Date));

    public IEnumerable<YearMonth> Months
    {
        get
        {
            LocalDate[] dates =
            [
                .. ValuationDates,
                .. OfficialValues.Select(value => value.Date),
                .. Flows.Select(flow => flow.Date),
                .. Transactions.Select(trade => trade.TradeDate),
                .. Observations.Select(observation => observation.Date),
                .. DatedRecords.Select(record => record.Date),
            ];
            var ofQuotes = Returns.Select(quoted => quoted.Month).Concat(Weights.Select(quoted => quoted.Month));
            return dates.Select(date => date.ToYearMonth()).Union(ofQuotes);
        }
    }

    /// <summary>The list for one type of record, to read or to fill.</summary>
    public List<T> Records<T>()
        where T : class, IDatedRecord
    {
        datedRecords.TryAdd(typeof(T), new List<T>());
        return (List<T>)datedRecords[typeof(T)];
    }

    public void TakeDatedRecordsOf(FileBook other)
    {
        foreach (var (type, records) in other.datedRecords)
        {
            datedRecords[type] = records;
        }
    }

    /// <summary>
    /// A book of the same file with no records yet, for when some of them have to be left out or restated.
    /// </summary>
    public FileBook Emptied(Currency inCurrency)
    {
        var book = new FileBook(File, Source, inCurrency, symbols);
        book.Remarks.AddRange(Remarks);
        book.Adjustments.AddRange(Adjustments);
        return book;
    }
}
