using Verifier.Tests.Support;

namespace Verifier.Tests.Core.Aligning;

/// <summary>A way in which an honest party may show its books.</summary>
internal enum Presentation
{
    OwnCodesWithIsin,
    OwnCodesAndNames,
    CusipsForIsins,
    OtherVendor,
    OtherFixing,
    CashInTwoLines,
    PayableNetted,
    DividendsAsALine,
    InterestInsideValue,
    FactorInQuantity,
    ForwardAsLegs,
    FutureAtNotional,
    ShortPrices,
    TwoLots,
}

internal static class Presentations
{
    private const decimal BasisPoint = 0.0001m;

    /// <summary>
    /// Applies them in the order of their declaration, in which each leaves what the later ones need.
    /// </summary>
    public static List<Held> Show(IEnumerable<Held> lines, IEnumerable<Presentation> ways) =>
        [
            .. ways.Distinct()
                .Order()
                .Aggregate(lines, (shown, way) => shown.SelectMany((line, at) => Show(line, at, way))),
        ];

    private static IEnumerable<Held> Show(Held line, int at, Presentation way)
    {
        var isSecurity = line.Class is "equity" or "bond";
        return way switch
        {
            Presentation.OwnCodesWithIsin when line.Class == "bond" =>
            [
                line with
                {
                    Security = OwnCode(line),
                    Isin = line.Security,
                },
            ],
            Presentation.OwnCodesAndNames when line is { Class: "equity", Currency: "NOK" } =>
            [
                line with
                {
                    Security = OwnCode(line),
                    Name = line.Name.ToUpperInvariant().Replace(" PLC", " P.L.C.", StringComparison.Ordinal),
                },
            ],
            Presentation.CusipsForIsins when line is { Class: "equity", Currency: "USD" } =>
            [
                line with
                {
                    Security = line.Security[2..11],
                },
            ],
            Presentation.OtherVendor when isSecurity =>
            [
                line with
                {
                    Price = Math.Round(line.Price!.Value * (1 + (((at % 7) - 3) * 3 * BasisPoint)), 4),
                },
            ],
            Presentation.OtherFixing when line.Currency == "USD" =>
            [
                line with
                {
                    Rate = line.Rate * (1 + (12 * BasisPoint)),
                },
            ],
            Presentation.CashInTwoLines when line.Class == "cash" =>
            [
                line with
                {
                    Quantity = line.Quantity - 1_000,
                },
                line with
                {
                    Security = $"DEPOSIT-{line.Currency}",
                    Name = "Deposit",
                    Quantity = 1_000,
                },
            ],
            Presentation.PayableNetted when line.Security == "PAYABLE" =>
            [
                line with
                {
                    Security = "CASH-NOK",
                    Name = "CASH-NOK plc",
                    Class = "cash",
                },
            ],
            Presentation.DividendsAsALine when line is { Class: "equity", Accrued: { } due } =>
            [
                line with
                {
                    Accrued = null,
                },
                new Held($"DIV{at}", due, 1, line.Currency, line.Rate)
                {
                    Class = "accrual",
                    Name = $"Dividend {line.Name}",
                },
            ],
            Presentation.InterestInsideValue when line.Class == "bond" =>
            [
                line with
                {
                    Accrued = null,
                    Stated = line.Value,
                },
            ],
            Presentation.FactorInQuantity when line is { Class: "bond", Factor: < 0.01m } =>
            [
                line with
                {
                    Quantity = line.Quantity * line.Factor * 100,
                    Factor = 0.01m,
                },
            ],
            Presentation.ForwardAsLegs when line.Security == "FORWARD" =>
            [
                line with
                {
                    Security = "FWD-BUY",
                    Name = "Bought",
                    Price = line.Price + 400_000,
                },
                line with
                {
                    Security = "FWD-SELL",
                    Name = "Sold",
                    Quantity = -1,
                    Price = 400_000,
                },
            ],
            Presentation.FutureAtNotional when line.Security == "FUTURE" =>
            [
                line with
                {
                    Stated = line.Value + 900_000,
                },
                new Held("FUTURE-OFFSET", -900_000, 1) { Class = "derivative" },
            ],
            Presentation.ShortPrices when line.Class == "equity" =>
            [
                line with
                {
                    Price = Math.Round(line.Price!.Value, 2),
                    Stated = line.Value,
                },
            ],
            Presentation.TwoLots when line is { Class: "equity", Accrued: null } && at % 3 == 0 =>
            [
                Part(line, 0.3m),
                Part(line, 0.7m),
            ],
            _ => [line],
        };
    }

    private static string OwnCode(Held line) => $"K-{string.Concat(line.Security[4..11].Reverse())}";

    private static Held Part(Held line, decimal share) =>
        line with
        {
            Quantity = line.Quantity * share,
            Stated = line.Stated * share,
        };
}
