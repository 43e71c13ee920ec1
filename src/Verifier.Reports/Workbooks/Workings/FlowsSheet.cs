using System.Globalization;
using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Data;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>A row of the sheet: one flow, or one day's where there are too many.</summary>
internal sealed record FlowRow(int Row, LocalDate Date, IReadOnlyList<Flow> Flows);

/// <summary>
/// The custodians' flows, by portfolio and date. Each is typed once: a parent's row refers to its child's.
/// </summary>
internal sealed class FlowsSheet
{
    private const int WeightColumn = 5;

    private static readonly Column[] Columns =
    [
        new("Portfolio", 20),
        new("Date", 12),
        new("Booked to", 18),
        new("Amount", 16),
        new("Weight", 10),
        new("Currency", 10),
        new("Local amount", 15),
        new("Rate", 11),
        new("Type", 10),
        new("Source", 55),
    ];

    private readonly Sheet sheet;
    private readonly Dictionary<PortfolioId, PortfolioMonth> months;
    private readonly Dictionary<string, List<FlowRow>> blocks = [];
    private readonly bool isByDay;

    public FlowsSheet(Book book, Findings findings)
    {
        var guide =
            $"The custodians' flows in {findings.Currency}; money in is positive. "
            + "Change a blue amount, and the returns and tests follow. "
            + "A weight is the share of its piece on Calculation that is left after the flow.";
        sheet = book.Add(Tabs.Flows, guide, Columns);
        months = findings.Portfolios.ToDictionary(month => month.Portfolio.Name);
        isByDay = findings.Portfolios.Sum(month => month.Flows.Count) > Sheet.MostRows;
        if (isByDay)
        {
            sheet.Line(
                $"There are over {Display.Number(Sheet.MostRows)} rows, so each day's flows are added up.",
                Look.Of(CheckStatus.Noted)
            );
        }

        sheet.FixedHeader(Columns);
        foreach (var month in findings.Portfolios)
        {
            Write(month);
        }

        if (blocks.Values.All(block => block.Count == 0))
        {
            sheet.Line("The custodians' files have no flow in the month.", Look.Body);
        }
    }

    /// <summary>The rows of a portfolio's flows between two dates, both included. They lie together.</summary>
    public List<FlowRow> Between(string portfolio, LocalDate first, LocalDate last) =>
        [.. blocks[portfolio].Where(row => row.Date >= first && row.Date <= last)];

    /// <summary>
    /// The rows that the portfolio's timing counts in a sub-period, and not in the value that opens it.
    /// </summary>
    public List<FlowRow> CountingIn(PortfolioMonth month, SubPeriod subPeriod, bool startsAtItsFirstFlow)
    {
        var (timing, period) = (month.Portfolio.FlowTiming, subPeriod.Period);
        var opening =
            startsAtItsFirstFlow && timing == FlowTiming.StartOfDay ? period.Opening.PlusDays(1) : period.Opening;
        var rows = blocks[month.Portfolio.Name.Code];

        // A portfolio that was emptied at the start of a day ended the evening before.
        var closing =
            subPeriod.ClosingValue == 0 && timing == FlowTiming.StartOfDay
                ? period.Closing.PlusDays(1)
                : period.Closing;
        return rows.FindAll(row => timing.DayOf(row.Date) > opening && timing.DayOf(row.Date) <= closing);
    }

    public string Amounts(List<FlowRow> rows) => sheet.At('D', rows[0].Row, rows[^1].Row);

    public string Weights(List<FlowRow> rows) => sheet.At('E', rows[0].Row, rows[^1].Row);

    /// <summary>
    /// The weight counts from the flow's date, or from as many days before or after it as its timing says.
    /// </summary>
    public void Weigh(FlowRow flow, LocalDate weightedFrom, string from, string to)
    {
        var days = Period.DaysBetween(weightedFrom, flow.Date);
        var shift = days == 0 ? "" : days.ToString("+0;-0", CultureInfo.InvariantCulture);
        sheet.Put(flow.Row, WeightColumn, Live($"({to}-B{flow.Row}{shift})/({to}-{from})", Percent));
    }

    private List<FlowRow> Write(PortfolioMonth month)
    {
        var name = month.Portfolio.Name;
        if (blocks.TryGetValue(name.Code, out var written))
        {
            return written;
        }

        // The children are written first, so that their rows can be referred to.
        List<(FlowRow Source, PortfolioId? Child)> sources = [];
        foreach (var child in month.Portfolio.Children)
        {
            sources.AddRange(Write(months[child]).Select(row => (row, (PortfolioId?)child)));
        }

        var inherited = sources.SelectMany(entry => entry.Source.Flows).ToList();
        foreach (var flows in InRows(month.Deferred.Concat(month.Flows).Without(inherited, flow => flow)))
        {
            sources.Add((new FlowRow(Row: 0, flows[0].Date, flows), null));
        }

        List<FlowRow> block = [];
        foreach (var (source, child) in sources.OrderBy(entry => entry.Source.Date))
        {
            block.Add(source with { Row = sheet.Add(Cells(name, source, child)) });
        }

        if (block.Count > 0)
        {
            var net = Live($"SUM(D{block[0].Row}:D{block[^1].Row})", Cents);
            sheet.AddTotal([name.Code, "Net", Empty, net, .. Blanks(6)]);
        }

        blocks[name.Code] = block;
        return block;
    }

    private IEnumerable<List<Flow>> InRows(IEnumerable<Flow> flows) =>
        isByDay
            ? flows.GroupBy(flow => flow.Date).Select(day => day.ToList())
            : flows.Select(flow => new List<Flow> { flow });

    /// <summary>
    /// A row of the portfolio's own flows or, where a child is given, one that refers to the child's row.
    /// </summary>
    private static Entry[] Cells(PortfolioId portfolio, FlowRow source, PortfolioId? child)
    {
        var only = source.Flows is [var flow] ? flow : null;
        var amount = child is null
            ? Number(source.Flows.Sum(one => one.Value.Amount), Cents).AsInput()
            : Live($"D{source.Row}", Cents);
        var origin = child is null
            ? Evidence.Of("", source.Flows.Select(one => one.Origin))
            : $"From {child}, row {source.Row}";
        return
        [
            portfolio.Code,
            Date(source.Date),
            Id(only?.Holder.Name ?? Display.Count(source.Flows.Count, "flow")),
            amount,
            Number(null, Percent),
            only?.Currency.Code ?? "",
            Number(only?.Local?.Amount, Cents),
            AsGiven(only?.Rate?.Value),
            only?.Type.Code() ?? "",
            Text(origin, Look.Text).AsAside(),
        ];
    }
}
