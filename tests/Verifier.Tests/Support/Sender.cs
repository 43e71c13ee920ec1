using System.Globalization;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Tests.Support;

/// <summary>A holdings row. Its value multiplies out unless <see cref="Stated"/> says otherwise.</summary>
internal sealed record Held(
    string Security,
    decimal? Quantity,
    decimal? Price,
    string Currency = "NOK",
    decimal? Rate = 1
)
{
    public string Account { get; init; } = "A";

    public string Name { get; init; } = $"{Security} plc";

    public string Class { get; init; } = "equity";

    public string? Isin { get; init; }

    public string? Sedol { get; init; }

    public decimal? Factor { get; init; }

    public decimal? Accrued { get; init; }

    public decimal? Stated { get; init; }

    public decimal? Value => Stated ?? ((Quantity * Price * (Factor ?? 1)) + (Accrued ?? 0)) * Rate;

    public static Held Cash(decimal balance, string currency = "NOK", decimal rate = 1) =>
        new($"CASH-{currency}", balance, 1, currency, rate) { Class = "cash" };
}

/// <summary>
/// One provider of a <see cref="TestFund"/>. Days are written <c>06-30</c>, and a row goes in its own month's file.
/// </summary>
internal sealed class Sender(Party party, string name, BookingBasis basis = BookingBasis.Trade)
{
    private static readonly Dictionary<InputKind, string> Headers = new()
    {
        [InputKind.Holdings] =
            "date,account,security,name,asset_class,currency,quantity,price,price_factor,accrued,fx_rate,market_value,"
            + "isin,sedol",
        [InputKind.Values] = "date,account,portfolio,market_value",
        [InputKind.Flows] = "date,account,portfolio,amount,currency,local_amount,fx_rate,type",
        [InputKind.Transactions] = "trade_date,settle_date,account,security,type,quantity,currency,amount",
        [InputKind.Transfers] = "date,portfolio,amount",
        [InputKind.Returns] = "month,portfolio,measure,basis,return_pct",
        [InputKind.Weights] = "month,benchmark,component,weight_pct",
        [InputKind.Fx] = "date,currency,rate",
        [InputKind.Levels] = "date,index,currency,level",
        [InputKind.Prices] = "date,security,price,currency,factor",
        [InputKind.Events] = "ex_date,security,type,rate,pay_date,tax_pct",
        [InputKind.Cash] = "date,account,currency,amount",
    };

    private readonly SortedDictionary<InputKind, List<(int Month, string Line)>> rows = [];
    private int? filedIn;

    /// <summary>Whether its transactions hold every movement of cash.</summary>
    public bool IsComplete { get; set; }

    /// <summary>Declares a source whose files have a header, and so far no rows.</summary>
    public Sender Sends(InputKind kind)
    {
        rows.TryAdd(kind, []);
        return this;
    }

    /// <summary>The rows that follow go in that month's file, whatever their dates.</summary>
    public Sender InFileOf(int month)
    {
        filedIn = month;
        return this;
    }

    public Sender Holds(string day, params IEnumerable<Held> lines) =>
        lines.Aggregate(Sends(InputKind.Holdings), (_, held) =>
            Add(
                InputKind.Holdings,
                day,
                held.Account,
                held.Security,
                held.Name,
                held.Class,
                held.Currency,
                held.Quantity,
                held.Price,
                held.Factor,
                held.Accrued,
                held.Rate,
                held.Value is { } value ? Rounding.To(value, 2) : null,
                held.Isin,
                held.Sedol
            )
        );

    /// <summary>As everywhere in these funds, an account's name is in capitals and a portfolio's is not.</summary>
    public Sender Values(string day, decimal amount, string holder = "A") =>
        Add(InputKind.Values, day, [.. Columns(holder), amount]);

    public Sender Flow(
        string day,
        decimal amount,
        string holder = "A",
        string? currency = null,
        decimal? local = null,
        decimal? rate = null,
        string? type = null
    ) => Add(InputKind.Flows, day, [.. Columns(holder), amount, currency, local, rate, type]);

    /// <summary>A transaction that moves only cash, in account A.</summary>
    public Sender Pays(string day, string type, decimal amount, string currency = "NOK") =>
        Add(InputKind.Transactions, day, Dated(day), "A", null, type, null, currency, amount);

    public Sender Trade(string day, Held held, decimal quantity, string? settles = null, string type = "trade") =>
        Books(day, held, type, quantity, type == "trade" ? -quantity * held.Price * (held.Factor ?? 1) : null, settles);

    /// <summary>A transaction in a security, with the cash that it says it moved.</summary>
    public Sender Books(
        string day,
        Held held,
        string type,
        decimal quantity,
        decimal? amount,
        string? settles = null
    ) =>
        Add(
            InputKind.Transactions,
            day,
            Dated(settles ?? day),
            held.Account,
            held.Security,
            type,
            quantity,
            held.Currency,
            amount
        );

    public Sender Price(string day, string security, decimal price, string? currency = null, decimal? factor = null) =>
        Add(InputKind.Prices, day, security, price, currency, factor);

    public Sender Event(
        string day,
        string security,
        string type,
        decimal rate,
        string? paid = null,
        decimal? taxPct = null
    ) => Add(InputKind.Events, day, security, type, rate, Dated(paid ?? day), taxPct);

    /// <summary>An entry of the bank's statement for account A.</summary>
    public Sender Entry(string day, decimal amount, string currency = "NOK") =>
        Add(InputKind.Cash, day, "A", currency, amount);

    public Sender Letter(string day, decimal amount, string portfolio = TestFund.Whole) =>
        Add(InputKind.Transfers, day, portfolio, amount);

    public Sender Quotes(
        decimal pct,
        string measure = "portfolio",
        string basis = "base",
        string month = "06",
        string portfolio = TestFund.Whole
    ) => Add(InputKind.Returns, month, portfolio, measure, basis, pct);

    public Sender Weight(string benchmark, string component, decimal pct, string month = "06") =>
        Add(InputKind.Weights, month, benchmark, component, pct);

    public Sender Rate(string day, string currency, decimal rate) => Add(InputKind.Fx, day, currency, rate);

    public Sender Level(string day, string index, decimal level, string currency = "NOK") =>
        Add(InputKind.Levels, day, index, currency, level);

    /// <summary>A month's files. The market's hold the whole history.</summary>
    public IEnumerable<(string Name, Source Source, string Text)> Files(int month, bool reversed) =>
        from kind in rows
        let isHistory = party == Party.Market
        let lines = kind.Value.Where(row => isHistory || row.Month == month).Select(row => row.Line)
        select (
            $"{(isHistory ? "market" : Dated($"{month:00}"))}/{name}-{kind.Key.Code()}.csv",
            new Source(party, name, kind.Key, kind.Key == InputKind.Holdings ? basis : BookingBasis.Trade, isHistory)
            {
                IsComplete = IsComplete && kind.Key == InputKind.Transactions,
            },
            string.Join('\n', (reversed ? lines.Reverse() : lines).Prepend(Headers[kind.Key])) + "\n"
        );

    private static object?[] Columns(string holder) => char.IsUpper(holder[0]) ? [holder, null] : [null, holder];

    private static string Dated(string day) =>
        day.StartsWith("00", StringComparison.Ordinal) ? $"{TestFund.Year - 1}-12{day[2..]}" : $"{TestFund.Year}-{day}";

    private Sender Add(InputKind kind, string day, params object?[] cells)
    {
        var line = string.Join(
            ',',
            cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture)).Prepend(Dated(day))
        );
        Sends(kind).rows[kind].Add((filedIn ?? int.Parse(day[..2], CultureInfo.InvariantCulture), line));
        return this;
    }
}
