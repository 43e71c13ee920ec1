using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;
using Columns = Verifier.Intake.Books.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>Reads values, flows, transfers, transactions, returns and weights.</summary>
internal sealed class RecordReader(Table table, Names names, FileBook book, string? baseCurrency)
{
    private readonly Signs signs = new(table, hasMovements: true);
    private readonly Repeats repeats = new(table);

    private Origin Here => new(book.File, table.Line);

    public void Read()
    {
        Action readRow = book.Source.Kind switch
        {
            InputKind.Values or InputKind.Accounts => Values(),
            InputKind.Flows or InputKind.Transfers => Flows(),
            InputKind.Transactions => Transactions(),
            InputKind.Returns => Returns(),
            _ => Weights(),
        };
        while (table.Next())
        {
            readRow();
        }

        signs.Finish();
    }

    private Action Values()
    {
        var (date, value, holder) = (table[Columns.Date], table[Columns.Value], Holders());
        names.SupplyDate(table, date);
        return () =>
        {
            var (day, who) = (date.IsPresent ? date.Date() : HoldingTable.Undated, holder());
            if (value.Number() is not { } amount)
            {
                value.Fault("The cell has no value.");
            }
            else if (day is { } known && repeats.IsNew((known, who), amount, $"{who.Name} on {Say.Date(known)}"))
            {
                (book.Source.Kind == InputKind.Accounts ? book.Booked : book.Values).Add(new StatedValue(known, who, amount, book.Source.Provider, Here));
            }
        };
    }

    private Action Flows()
    {
        var (date, amount, currency, local, rate) = (table[Columns.FlowDate], table[Columns.Amount], table[Columns.Currency], table[Columns.LocalAmount], table[Columns.FxRate]);
        var holder = Holders();
        currency.Tidy = Currencies.Tidy;
        return () =>
        {
            var (day, who, size) = (date.Date(), holder(), signs.Apply(amount.Packed()).Value);
            var (code, localSize) = InMainUnit(currency.Text(), signs.Apply(local.Packed()).Value);
            var perUnit = rate.Number() is { } stated and not 0 ? MarketReader.PerUnit(stated, 1, table.Layout.Rates) : (decimal?)null;
            if (baseCurrency is not null && code.Length > 0 && code != baseCurrency && localSize is null)
            {
                table.Log.Remark($"Flows marked {code} have no local amount, and their amount is taken to be in {baseCurrency}. If it is in {code}, ask for it in {baseCurrency}.");
            }

            if (day is not null && size is not null)
            {
                book.Flows.Add(new Flow(day.Value, who, size.Value, code, localSize, perUnit, book.Source.Provider, Here));
            }
        };
    }

    private Action Transactions()
    {
        var (traded, settled, account, security) = (table[Columns.TradeDate], table[Columns.SettleDate], table[Columns.HoldingAccount], table[Columns.Security]);
        var (name, type, quantity, currency, cash) = (table[Columns.Name], table[Columns.Type], table[Columns.Quantity], table[Columns.Currency], table[Columns.CashEffect]);
        names.SupplyHolder(table, account);
        (account.Tidy, security.Tidy, name.Tidy, type.Tidy, currency.Tidy) = (names.Account, names.Security, names.Security, text => text.ToLowerInvariant(), Currencies.Tidy);
        return () =>
        {
            var (code, amount) = InMainUnit(currency.Text(), cash.Number());
            var (id, change) = (security.Text() is { Length: > 0 } given ? given : name.Text(), signs.Apply(quantity.Packed()).OrZero);
            if (change != 0 && (id.Length == 0 || (names.IsForFund && account.Text().Length == 0)))
            {
                (id.Length == 0 ? security : account).Fault("The cell is empty.");
            }

            if (traded.Date() is { } day)
            {
                book.Transactions.Add(new Transaction(day, settled.Date(), account.Text(), id, type.Text(), change, code, amount, Here));
            }
        };
    }

    private Action Returns()
    {
        var (month, portfolio, measure, basis, pct) = (table[Columns.Month], table[Columns.Portfolio], table[Columns.Measure], table[Columns.Basis], table[Columns.Return]);
        names.SupplyHolder(table, portfolio);
        portfolio.Tidy = names.Portfolio;
        return () =>
        {
            var what = Choose(measure, (Measure.Portfolio, "portfolio|portefolje|fund"), (Measure.Benchmark, "benchmark|referanse|referanseindeks|index|indeks|vergleichsindex"));
            var unit = Choose(basis, (ReturnBasis.Base, "base|basecurrency|basisvaluta|basiswahrung"), (ReturnBasis.Basket, "basket|currencybasket|valutakurv|kurv|wahrungskorb"));
            if (portfolio.IsPresent && portfolio.Text().Length == 0)
            {
                portfolio.Fault("The cell is empty.");
            }

            if ((month.Month(), pct.Number()) is ({ } when, { } value) && repeats.IsNew((when, portfolio.Text(), what, unit), value, $"{portfolio.Text()} in {Say.Month(when)}"))
            {
                book.Returns.Add(new QuotedReturn(when, portfolio.Text(), what, unit, value, Here));
            }
        };
    }

    private Action Weights()
    {
        var (month, benchmark, component, pct) = (table[Columns.Month], table[Columns.Benchmark], table[Columns.Component], table[Columns.Weight]);
        (benchmark.Tidy, component.Tidy) = (names.Benchmark, names.Component);
        return () =>
        {
            var (whole, part) = (benchmark.Text(), component.Text());
            if ((month.Month(), pct.Number()) is ({ } when, { } value) && repeats.IsNew((when, whole, part), value, $"{part} in {whole}"))
            {
                book.Weights.Add(new QuotedWeight(when, whole, part, value, Here) { LocalReturnPct = table[Columns.LocalReturn].Number() });
            }
        };
    }

    private Func<Holder> Holders()
    {
        var (account, portfolio) = (table[Columns.Account], table[Columns.Portfolio]);
        var isLetter = book.Source.Kind == InputKind.Transfers;
        if (!account.IsPresent)
        {
            names.SupplyHolder(table, portfolio);
        }

        (account.Tidy, portfolio.Tidy) = (names.Account, names.Portfolio);
        return () =>
        {
            var (ofAccount, ofPortfolio) = (account.Text(), portfolio.Text());
            if (ofAccount.Length + ofPortfolio.Length == 0 && (account.IsPresent || portfolio.IsPresent))
            {
                (account.IsPresent ? account : portfolio).Fault("The cell is empty.");
            }

            return ofAccount.Length == 0 || (isLetter && ofPortfolio.Length > 0) ? Holder.Portfolio(ofPortfolio)
                : isLetter && names.IsPortfolioAlone(ofAccount) ? Holder.Portfolio(names.Portfolio(ofAccount))
                : Holder.Account(ofAccount);
        };
    }

    private static (string, decimal?) InMainUnit(string currency, decimal? amount) => Currencies.MainUnitOf(currency) is { } main ? (main, amount / 100) : (currency, amount);

    /// <summary>A file without the column means the first choice.</summary>
    private static T Choose<T>(Field field, params (T Value, string Spellings)[] choices) where T : struct, Enum
    {
        var key = Words.Key(field.Text());
        var found = Array.FindIndex(choices, choice => choice.Spellings.Split('|').Contains(key));
        if (found < 0 && field.IsPresent)
        {
            field.Fault($"{field.Quoted()} is not {string.Join(" or ", choices.Select(choice => choice.Value.Code()))}.", "Correct it, or map it under values in a layout.");
        }

        return choices[Math.Max(found, 0)].Value;
    }
}
