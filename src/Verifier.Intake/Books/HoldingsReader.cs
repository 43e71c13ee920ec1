using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Facts;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;
using Verifier.Intake.Proofs;
using Verifier.Intake.Tables;
using static Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>Reads a table of holdings, with no allocation for a row.</summary>
internal sealed class HoldingsReader(Table table, FundNames names, StatedCurrency valueCurrency)
{
    private static readonly PackedDecimal One = new(1, 0);
    private static readonly PackedDecimal Hundredth = new(1, 2);

    private readonly Field date = table[Date];
    private readonly Field account = table[HoldingAccount];
    private readonly Field security = table[Security];
    private readonly Field name = table[Name];
    private readonly SecurityCodes codes = new(table, names);
    private readonly Field assetClass = table[AssetClass];
    private readonly Field currency = table[StandardColumns.Currency];
    private readonly Field value = table[Value];
    private readonly Field quantity = table[Quantity];
    private readonly Field price = table[Price];
    private readonly Field priceFactor = table[PriceFactor];
    private readonly Field rate = table[FxRate];
    private readonly Field per = table[Per];
    private readonly Field country = table[Country];
    private readonly Field sector = table[Sector];

    private readonly Symbols symbols = table.Request.Symbols;
    private readonly Layout layout = table.Layout;
    private readonly Signs signs = new(table, hasReversals: false);
    private readonly SideFigures side = new(table);
    private readonly UnreadWords words = new(table);
    private readonly bool hasUsualFactors = table.Layout.PriceFactors.Count > 0;
    private readonly List<(int Row, string Why)> unvalued = [];
    private int[] nameGuesses = [];
    private bool hasMinorUnits;

    public void ReadInto(HoldingTable holdings, IReadOnlyList<Column> extraColumns)
    {
        Prepare();
        var extra = extraColumns.Count > 0 ? new FactCollector(table, extraColumns) : null;
        holdings.Extra = extra?.Facts;

        while (table.Next())
        {
            var holding = ReadRow();
            side.Add(holding, signs);
            if (!holding.Value.HasValue)
            {
                NoteNoValue(ref holding, holdings.Count);
            }

            words.See(holding.Value.HasValue ? holding.Value : holding.Quantity);
            valueCurrency.See();
            codes.Note(holding, holdings);
            holdings.Add(holding);
            extra?.Add();
            InputLimits.Groups.Check(holdings.Groups.Count, table.Log.File);
        }

        WordChecks.OfHoldings(table, words);
        SectionChecks.OfHoldings(table, "quantity, market_value");
        new ValueInBase(table, holdings, side, valueCurrency).Complete();
        CheckValuesAreThere(holdings);
        RepeatedBlocks.Check(
            table.Log,
            names.IsAccount,
            holdings.Groups.Select(group =>
                (
                    group.Account.Code,
                    group.Value ?? group.Rows.Sum(row => holdings[row].Quantity.OrZero),
                    holdings[group.Rows[0]].Line
                )
            )
        );
        codes.TellSharedTickersApart(holdings);
    }

    private void Prepare()
    {
        names.SupplyDate(table, date);
        names.SupplyHolder(table, account);
        account.Tidy = names.Account;
        security.Tidy = text => codes.Tidy(DoubtIfPartOfRow(text));
        assetClass.Tidy = AssetClassNames.Standard;
        name.Tidy = DoubtIfPartOfRow;
        currency.Tidy = code =>
        {
            hasMinorUnits |= Currencies.MainUnitOf(code) is not null;
            var tidy = Currencies.Tidy(code);
            if (!Currencies.IsCode(tidy))
            {
                table.Log.Remark(
                    $"\"{code}\" is not a currency that is known. A layout can give its code under values."
                );
            }

            return tidy;
        };
        if (layout.PricesInBase)
        {
            currency.Constant ??= valueCurrency.OfHeading ?? table.Request.BaseCurrency;
            table.Log.Remark("Prices are in the same currency as the values, so no exchange rate is applied.");
        }

        if (!security.IsPresent)
        {
            table.Log.Remark("There is no identifier, so the name stands for the security.");
        }
    }

    private string DoubtIfPartOfRow(string text)
    {
        // The first letter spares nearly every text the pattern.
        var mayBePart = text.Length > 6 && (text[0] | 0x20) is 'o' or 'h' or 'd' or '-';
        if (mayBePart && TotalLabels.Part().IsMatch(text))
        {
            table.Log.Doubt(
                table.Line,
                null,
                $"{Spelling.Quote(text)} seems to be a part of another row.",
                "Leave it out with skip in a layout, or rename it under values."
            );
        }

        return text;
    }

    private void NoteNoValue(ref Holding holding, int row)
    {
        if (value.IsPresent && holding.Quantity is { HasValue: true, Digits: 0 } && side.LocalValueOf(row) is null or 0)
        {
            holding.Value = new PackedDecimal(0, 0);
        }
        else if (
            unvalued.Count < InputLimits.Faults
            && (value.IsPresent || !holding.Quantity.HasValue)
            && side.LocalValueOf(row) is null
        )
        {
            unvalued.Add((row, (value.IsPresent ? value : quantity).WhyEmpty()));
        }
    }

    // A file with no values at all is a statement of quantities. Where others have one, a row without would count as 0.
    private void CheckValuesAreThere(HoldingTable holdings)
    {
        var hasValues =
            holdings.Groups.Any(group => group.Value is not null)
            || Enumerable.Range(0, holdings.Count).Any(row => holdings.Brief(row).Value.HasValue);
        foreach (var (row, why) in unvalued)
        {
            if (
                hasValues
                || !holdings[row].Quantity.HasValue
                || why.Contains(CellErrors.NotAvailable, StringComparison.Ordinal)
            )
            {
                table.Log.Fault(holdings[row].Line, (value.IsPresent ? Value : Quantity).Name, why);
            }
        }

        PassedOverValues.Remark(table, hasValues || holdings.Count == 0);
    }

    private Holding ReadRow()
    {
        var id = security.Symbol();
        if (id >= nameGuesses.Length)
        {
            Array.Resize(ref nameGuesses, (2 * id) + 1);
        }

        var holding = new Holding
        {
            Line = table.Line,
            Date = date.IsPresent ? date.Date() ?? HoldingTable.Undated : HoldingTable.Undated,
            Account = account.Symbol(),
            Security = id,
            Name = name.Symbol(ref nameGuesses[id]),
            AssetClass = assetClass.Symbol(),
            Currency = currency.Symbol(),
            Country = country.Symbol(),
            Sector = sector.Symbol(),
            Quantity = signs.Of(quantity),
            Price = price.Packed(),
            PriceFactor = priceFactor.Packed(),
            Accrued = side.LocalAccrued(),
            Rate = layout.PricesInBase ? One : Rate(),
            Value = signs.Of(value),
        };
        holding.Security = codes.SecurityOf(id, holding.Name);

        if (holding.Security == Symbols.Empty)
        {
            security.Fault("The row has neither an identifier nor a name.");
        }

        if (holding.Account == Symbols.Empty && names.IsForFund)
        {
            account.Fault("The cell is empty.");
        }

        if (price.HadPercentSign && !holding.PriceFactor.HasValue)
        {
            holding.PriceFactor = Hundredth;
        }

        if (hasUsualFactors && !holding.PriceFactor.HasValue)
        {
            holding.PriceFactor = UsualFactor(holding);
        }

        if (hasMinorUnits)
        {
            MinorUnits.Convert(ref holding, symbols);
        }

        return holding;
    }

    private PackedDecimal Rate()
    {
        var stated = rate.Packed();
        var units = per.Packed();
        var isPerUnitAlready = units.Digits == 0 && layout.Rates != RateDirection.UnitsPerBase;
        if (stated.Digits == 0 || isPerUnitAlready)
        {
            return stated;
        }

        return PackedDecimal.From(
            RateReader.PerUnit(stated.OrZero, units.Digits == 0 ? 1 : units.OrZero, layout.Rates)
        );
    }

    // A sender's one class may hold both kinds of line, so the factor applies only where it brings the row nearer to
    // its value.
    private PackedDecimal UsualFactor(in Holding holding)
    {
        var known = holding.Rate.Value ?? (layout.Rates == RateDirection.Implied ? null : 1);
        var product = holding.Quantity.Value * holding.Price.Value * known;
        if (!layout.PriceFactors.TryGetValue(symbols[holding.AssetClass], out var factor))
        {
            return default;
        }

        if (product is not { } plain || holding.Value.Value is not { } stated)
        {
            return PackedDecimal.From(factor);
        }

        var isNearerWithout = Math.Abs(stated - plain) < Math.Abs(stated - (plain * factor));
        return isNearerWithout ? default : PackedDecimal.From(factor);
    }
}
