using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Kinds;

/// <summary>A vendor's prices. They need not cover every security.</summary>
internal sealed class PricesKind : RecordKind
{
    public override InputKind Kind => InputKind.Prices;

    public override IReadOnlyList<Party> Senders => [Party.Market];

    public override bool MayBeInOtherCurrency => false;

    public override StandardTable InStandardColumns(FileBook book) =>
        StandardTable.Of(["date", "security", "price", "currency", "factor"], book.Records<MarketPrice>(), price =>
            [price.Date, price.Security.Code, price.Price, price.Currency.Code, price.Factor]
        );

    protected override TableRequest StandardRequest() =>
        new("prices", [Columns.Date, Columns.Security, Columns.Price, Columns.Currency, Columns.PoolFactor])
        {
            Needs =
            [
                [Columns.Date],
                [Columns.Security],
                [Columns.Price],
            ],
        };

    protected override void Read(OpenedTable file, FileBook book)
    {
        var table = file.Table;
        var (security, price) = (table[Columns.Security], table[Columns.Price]);
        security.Tidy = file.Names.Security;
        table[Columns.Currency].Tidy = Currencies.Tidy;
        var prices = book.Records<MarketPrice>();
        while (table.Next())
        {
            var faults = table.Log.FaultCount;
            var (currency, quoted) = Amounts.InMainUnit(table[Columns.Currency].Text(), price.Number());
            if (quoted is not { } known)
            {
                price.FaultIfEmpty(faults);
            }
            else if (security.Text() is not { Length: > 0 } code)
            {
                security.Fault(security.WhyEmpty());
            }
            else if (table[Columns.Date].Date() is { } date)
            {
                var factor = table[Columns.PoolFactor].Number();
                prices.Add(
                    new(
                        date,
                        new SecurityId(code),
                        known,
                        new Currency(currency),
                        factor,
                        new Origin(book.File, table.Line)
                    )
                );
            }
        }
    }
}
