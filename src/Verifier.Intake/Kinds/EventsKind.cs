using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>A vendor's dividends, coupons and splits. They need not cover every security.</summary>
internal sealed class EventsKind : RecordKind
{
    public override InputKind Kind => InputKind.Events;

    public override IReadOnlyList<Party> Senders => [Party.Market];

    public override bool MayBeInOtherCurrency => false;

    public override bool MayHoldOnlyOlderRows => true;

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(
            ["ex_date", "security", "type", "rate", "pay_date", "currency", "tax_pct"],
            book.Records<MarketEvent>(),
            one => [one.Date, one.Security.Code, one.Type.Code(), one.Rate, one.PayDate, one.Currency.Code, one.TaxPct]
        );

    protected override TableRequest StandardRequest() =>
        new(
            "events",
            [
                Columns.ExDate,
                Columns.Security,
                Columns.EventType,
                Columns.EventRate,
                Columns.PayDate,
                Columns.Currency,
                Columns.TaxPct,
            ]
        )
        {
            Needs =
            [
                [Columns.ExDate],
                [Columns.Security],
                [Columns.EventType],
                [Columns.EventRate],
            ],
        };

    protected override void Read(OpenedTable file, FileBook book)
    {
        var table = file.Table;
        table[Columns.Security].Tidy = file.Names.Security;
        table[Columns.Currency].Tidy = Currencies.Tidy;
        while (table.Next())
        {
            if (EventOf(table, book.File) is { } one)
            {
                book.Records<MarketEvent>().Add(one);
            }
        }
    }

    private static MarketEvent? EventOf(Table table, string file)
    {
        var (date, security, type) = (table[Columns.ExDate].Date(), table[Columns.Security].Text(), TypeOf(table));
        if (security.Length == 0)
        {
            table[Columns.Security].Fault(table[Columns.Security].WhyEmpty());
        }

        var stated = table[Columns.EventRate].Number();
        if (date is null || type is null || stated is null)
        {
            return null;
        }

        // A split's rate is a ratio, whatever unit the security is priced in.
        var (currency, cash) = Amounts.InMainUnit(table[Columns.Currency].Text(), stated);
        var rate = type == EventType.Split ? stated.Value : cash.GetValueOrDefault();
        return new(
            date.Value,
            new SecurityId(security),
            type.Value,
            rate,
            table[Columns.PayDate].Date(),
            new Currency(currency),
            table[Columns.TaxPct].Number(),
            new Origin(file, table.Line)
        );
    }

    private static EventType? TypeOf(Table table)
    {
        var text = table[Columns.EventType].Text();
        var type = Codes.Parse<EventType>(text);
        if (type is null && text.Length > 0)
        {
            table[Columns.EventType].Fault($"{Spelling.Quote(text)} is not dividend, coupon or split.");
        }

        return type;
    }
}
