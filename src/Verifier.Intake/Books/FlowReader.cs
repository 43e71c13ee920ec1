using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Proofs;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>Reads flows, or the lines of a transfer letter.</summary>
internal sealed class FlowReader(Table table, FundNames names, StatedCurrency stated)
{
    private readonly Field date = table[Columns.FlowDate];
    private readonly Field currency = table[Columns.Currency];
    private readonly Field local = table[Columns.LocalAmount];
    private readonly Field rate = table[Columns.FxRate];
    private readonly Field type = table[Columns.FlowType];
    private readonly Signs signs = new(table, hasReversals: true);

    public void ReadInto(FileBook book, bool isLetter)
    {
        var holders = new Holders(table, names, isLetter);
        var amounts = new Amounts(table[Columns.Amount], table[Columns.MoneyIn], table[Columns.MoneyOut], signs);
        var words = new UnreadWords(table, type);
        currency.Tidy = Currencies.Tidy;
        while (table.Next())
        {
            var day = date.Date();
            var who = holders.OfRow();
            var faults = table.Log.FaultCount;
            var (code, localSize) = Amounts.InMainUnit(currency.Text(), signs.Of(local).Value);
            var perUnit = rate.Number() is { } given and not 0
                ? RateReader.PerUnit(given, 1, table.Layout.Rates)
                : (decimal?)null;
            stated.See();
            if (amounts.OfRow() is not { } amount)
            {
                amounts.Field.FaultIfEmpty(faults);
            }
            else if (day is { } known)
            {
                var paidIn = new Currency(code);
                book.Flows.Add(
                    new Flow(
                        known,
                        who,
                        new Money(amount, book.Currency),
                        paidIn,
                        Money.Of(localSize, paidIn),
                        ExchangeRate.Of(perUnit, paidIn, book.Currency),
                        book.Source.Provider,
                        new Origin(book.File, table.Line)
                    )
                    {
                        Type = FlowTypeNames.Of(type.Text()),
                    }
                );
                words.See(PackedDecimal.From(amount));
                Amounts.NoteReference(table, book);
                CheckConverted(book.Flows[^1], amounts.Field);
            }
        }

        stated.Finish();
        table.Notes.CheckScale(amounts.Field);
        WordChecks.OfFlows(table, words);
        SectionChecks.OfMovements(table, amounts.Field.Column.Name);
        RepeatedBlocks.Check(
            table.Log,
            names.IsAccount,
            book.Flows.Where(flow => !flow.Holder.IsPortfolio)
                .Select(flow => (flow.Holder.Name, flow.Value.Amount, flow.Origin.Line))
        );
    }

    // The controls find an amount that was converted at a wrong rate. This finds one that was not converted at all.
    private void CheckConverted(Flow flow, Field amount)
    {
        var wanted = table.Request.BaseCurrency;
        var isForeign = flow.Currency.IsGiven && wanted is not null && flow.Currency.Code != wanted;
        var needsRate = flow.Rate?.Value is { } known ? Math.Abs(known - 1) > 0.001m : isForeign;
        if (
            needsRate
            && flow.Value.Amount != 0
            && flow.Local?.Amount is { } inLocal
            && Math.Abs(inLocal) == Math.Abs(flow.Value.Amount)
            && flow.Currency.Code != wanted
        )
        {
            var atRate = flow.Rate?.Value is { } shown ? $", though its fx_rate is {Display.Number(shown)}" : "";
            table.Log.Doubt(
                table.Line,
                amount.Column.Name,
                "The amount is the same as the local_amount, "
                    + $"{$"{flow.Currency} {Display.Amount(inLocal)}".Trim()}{atRate}, so it has not been converted.",
                $"Ask the sender for the amount in {wanted ?? "base currency"}."
            );
        }
        else if (isForeign && flow.Local?.Amount is null && stated.OfHeading is null)
        {
            table.Log.Remark(
                $"Flows marked {flow.Currency} have no local amount, "
                    + $"and their amount is taken to be in {wanted}. If it is in {flow.Currency}, "
                    + $"ask for it in {wanted}, or give the source currency: {flow.Currency}."
            );
        }
    }
}
