using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Data;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>A row of the sheet: one flow, or one day's where there are too many.</summary>
internal sealed record FlowRow(int Row, LocalDate Date, IReadOnlyList<Flow> Flows);

/// <summary>The custodians' flows, by portfolio and date. Each is typed once: a parent's row refers to its child's.</summary>
internal sealed class FlowsSheet
{
    private const int WeightColumn = 5;

    private readonly Sheet sheet;
    private readonly Dictionary<PortfolioId, PortfolioMonth> months;
    private readonly Dictionary<string, List<FlowRow>> blocks = [];
    private readonly bool isByDay;

    public FlowsSheet(Book book, Findings findings)
    {
        sheet = book.Add(
            Tabs.Flows,
            $"The custodians' flows in {findings.Currency}; money in is positive. Change a blue amount, and the returns and tests follow. "
                + "A weight is the share of its piece on Calculation that is left after the flow.",
            20,
            12,
            18,
            16,
            10,
            10,
            15,
            11,
            55
        );
        months = findings.Portfolios.ToDictionary(month => month.Portfolio.Name);
        isByDay = findings.Portfolios.Sum(month => month.Flows.Count) > Sheet.MostRows;
        if (isByDay)
        {
            sheet.Line(
                $"There are over {Display.Number(Sheet.MostRows)} rows, so each day's flows are added up.",
                Look.Of(CheckStatus.Noted)
            );
        }

        sheet.FixedHeader(
            "Portfolio",
            "Date",
            "Booked to",
            "Amount",
            "Weight",
            "Currency",
            "Local amount",
            "Rate",
            "Source"
        );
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

    public string Amounts(List<FlowRow> rows) => sheet.At('D', rows[0].Row, rows[^1].Row);

    public string Weights(List<FlowRow> rows) => sheet.At('E', rows[0].Row, rows[^1].Row);

    public void Weigh(FlowRow flow, string from, string to) =>
        sheet.Put(flow.Row, WeightColumn, Live($"({to}-B{flow.Row})/({to}-{from})", Percent));

    private List<FlowRow> Write(PortfolioMonth month)
    {
        var name = month.Portfolio.Name;
        if (blocks.TryGetValue(name.Code, out var block))
        {
            return block;
        }

        var inherited = month
            .Portfolio.Children.SelectMany(child =>
                Write(months[child]).Select(row => (Child: (PortfolioId?)child, Row: row))
            )
            .ToList();
        var own = month.Flows.Without(inherited.SelectMany(entry => entry.Row.Flows), flow => flow);
        var groups = isByDay
            ? own.GroupBy(flow => flow.Date).Select(day => day.ToList())
            : own.Select(flow => new List<Flow> { flow });
        blocks[name.Code] = block = [];
        foreach (
            var (child, source) in inherited
                .Concat(groups.Select(flows => (Child: (PortfolioId?)null, Row: new FlowRow(0, flows[0].Date, flows))))
                .OrderBy(entry => entry.Row.Date)
        )
        {
            var only = source.Flows is [var flow] ? flow : null;
            var row = sheet.Add(
                name.Code,
                Date(source.Date),
                Id(only?.Holder.Name ?? Display.Count(source.Flows.Count, "flow")),
                child is null
                    ? Number(source.Flows.Sum(one => one.Value.Amount), Cents).AsInput()
                    : Live($"D{source.Row}", Cents),
                Number(null, Percent),
                only?.Currency.Code ?? "",
                Number(only?.Local?.Amount, Cents),
                AsGiven(only?.Rate?.Value),
                Text(
                        child is null
                            ? Evidence.Of("", source.Flows.Select(one => one.Origin))
                            : $"From {child}, row {source.Row}",
                        Look.Text
                    )
                    .AsAside()
            );
            block.Add(source with { Row = row });
        }

        if (block.Count > 0)
        {
            sheet.AddTotal(
                name.Code,
                "Net",
                Empty,
                Live($"SUM(D{block[0].Row}:D{block[^1].Row})", Cents),
                Empty,
                Empty,
                Empty,
                Empty,
                Empty
            );
        }

        return block;
    }
}
