using System.Globalization;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Results;
using Verifier.Formatting;
using Verifier.Reports.Data;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Proofs;

/// <summary>
/// The custodians' rows beside the market's prices and rates. Left out where none had a market price or a fault.
/// </summary>
internal static class PricesSheet
{
    private const string Guide =
        "The custodians' rows against their own arithmetic and the market: those at fault, "
        + "and then those furthest from the market's price. "
        + "The right value takes the market's price or rate where the row's is beyond its limit.";

    // Each part of an error is rounded to the cent.
    private const double RoundedParts = 0.03;

    public static void Add(Book book, Findings findings, MonthProofs proofs)
    {
        if (proofs.PriceCount == 0)
        {
            return;
        }

        Column[] columns =
        [
            new("Account", 10),
            new("Security", 16),
            new("Name", 26),
            new("Quantity", 11),
            new("Factor", 8),
            new("Price", 10),
            new("Market's price", 10),
            new("Apart, bp", 9),
            new("Limit, bp", 7),
            new("Accrued", 10),
            new("Rate", 9),
            new("Market's rate", 9),
            new("Stated value", 13),
            new("Right value", 13),
            new($"Misstated, {findings.Currency}", 12),
            new("Rows", 46),
        ];
        var sheet = book.Add(Tabs.Prices, Guide, columns);
        var covered = findings
            .Checks.Where(check => check is { Control: Control.Valuation, CoveredPct: not null })
            .Select(check => $"{check.Subject} {Display.Fixed(Math.Floor(10 * check.CoveredPct ?? 0) / 10, 1)}%");
        sheet.Line(
            $"The share of securities' value that had a market price: {Display.List(covered, most: 12)}. "
                + "The rest is not covered.",
            Look.Body with
            {
                Fill = Look.Mist,
            }
        );
        sheet.List(
            columns,
            proofs.Prices.Select(test => Cells(test, sheet.Next, findings.Tolerances)),
            proofs.PriceCount,
            "The others are nearer to the market, or smaller.",
            ifEmpty: "",
            PriceTests.MostListed
        );
        book.WorkedOn(sheet, findings.Checks, Control.Valuation);
    }

    private static Entry[] Cells(PriceTest test, int at, Tolerances tolerances)
    {
        var row = test.Row;
        var apart = test.MarketPrice is null ? Empty : Live($"(F{at}/G{at}-1)*10000", 1);
        var right = row.Value?.Amount - test.Error;
        var misstated = Live($"ROUND(M{at}-N{at},2)", Cents);
        return
        [
            Id(test.Account.Code),
            Id(row.Security.Code),
            row.Name,
            AsGiven(row.Quantity).AsInput(),
            AsGiven(row.PriceFactor).AsInput(),
            AsGiven(row.Price).AsInput(),
            Number(test.MarketPrice, Math.Clamp((int)(row.Price?.Scale ?? 2), 2, 6)).AsInput(),
            apart,
            Number(tolerances.PriceBpOf(row.AssetClass), 0).AsInput(),
            Number(row.Accrued?.Amount, Cents).AsInput(),
            Number(row.Rate?.Value ?? test.MarketRate, Rates).AsInput(),
            Number(test.MarketRate, Rates).AsInput(),
            Number(row.Value?.Amount, Cents).AsInput(),
            Live(RightValue(test, at, tolerances), Cents, right) with
            {
                Slack = RoundedParts,
            },
            test.Error == 0
                ? misstated
                : misstated with
                {
                    Look = misstated.Look with { Fill = Look.Of(CheckStatus.Break).Fill },
                },
            Text(Evidence.Of("", [row.Origin, .. test.Evidence]), Look.Text).AsAside(),
        ];
    }

    // It starts from the stated value where that multiplies out, since the value has decimals that the price does not
    // show.
    private static string RightValue(PriceTest test, int at, Tolerances tolerances)
    {
        var fixing = (tolerances.FxBp / 10_000).ToString(CultureInfo.InvariantCulture);
        var rate = test.MarketRate is null ? $"K{at}" : $"IF(ABS(K{at}/L{at}-1)>{fixing},L{at},K{at})";
        var local = test.MissesItsArithmetic ? $"(D{at}*E{at}*F{at}+J{at})" : $"M{at}/K{at}";
        var byPrice = test.MarketPrice is null ? "" : $"-IF(ABS(H{at})>I{at},D{at}*E{at}*(F{at}-G{at}),0)";
        return $"ROUND(({local}{byPrice})*{rate},2)";
    }
}
