using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Tests.Core.Aligning;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Proving;

/// <summary>
/// A simulated fund from May to July, in three currencies. In June each security pays income and is traded, some are
/// split, and the owner pays in twice. Each party keeps its own books of that, with the errors that are planted in
/// them.
/// </summary>
/// <param name="Securities">
/// For each: round lots, May's price in hundredths, and a month's rise in basis points.
/// </param>
/// <param name="Ways">How the manager shows its books.</param>
/// <param name="Plants">Each in another security.</param>
internal sealed record NoisyFund((int Lots, int Price, int Rise)[] Securities, Presentation[] Ways, Plant[] Plants)
{
    public const int Count = 18;
    public const string ExDate = "06-08",
        TradeDate = "06-15",
        SplitDate = "06-22";

    public static readonly string[] Closes = [May, June, July],
        Currencies = ["NOK", "USD", "EUR"];

    public static readonly (string Day, decimal Amount)[] Inflows = [("06-10", 410_000), ("06-24", 730_000)];

    private static readonly string[] Issuers =
    [
        "Alder",
        "Birch",
        "Cedar",
        "Damson",
        "Elm",
        "Fir",
        "Gorse",
        "Hazel",
        "Ivy",
        "Juniper",
        "Larch",
        "Maple",
        "Nutmeg",
        "Oak",
        "Pine",
        "Quince",
        "Rowan",
        "Spruce",
    ];

    /// <summary>Whether the manager sends its transactions.</summary>
    public bool HasBothLists { get; init; } = true;

    public static bool IsBond(int at) => at >= 12;

    public static bool Splits(int at) => at is >= 6 and < 12;

    public static string NameOf(int at) => Issuers[at];

    public static string CurrencyOf(int at) => Currencies[at % 3];

    public static decimal RateOf(string currency, int close) =>
        currency switch
        {
            "USD" => 8.5123m + (0.11m * close),
            "EUR" => 10.2345m - (0.07m * close),
            _ => 1,
        };

    public static decimal TaxPctOf(int at) => IsBond(at) ? 0 : 15;

    public decimal IncomeForOneUnit(int at) =>
        IsBond(at) ? 0.04m + (at / 1000m) : Math.Round(Securities[at].Price / 4_000m, 4);

    /// <summary>At the market's price, and with May's quantity.</summary>
    public Held Security(int at, int close)
    {
        var (lots, mayPrice, rise) = Securities[at];
        var price =
            (IsBond(at) ? 90 + (mayPrice % 1_500 / 100m) : mayPrice / 100m)
            * (1 + (close * rise / 10_000m))
            / (Splits(at) && close > 0 ? 3 : 1);
        var code = FormattableString.Invariant(
            $"{(CurrencyOf(at) == "USD" ? "US" : "XS")}{418_273_000 + (at * 7_919)}{at % 10}"
        );
        var line = new Held(
            code,
            lots * (IsBond(at) ? 10_000 : 100),
            Math.Round(price, 4),
            CurrencyOf(at),
            RateOf(CurrencyOf(at), close)
        )
        {
            Name = $"{Issuers[at]} Group plc",
        };
        return IsBond(at) ? line with { Class = "bond", Factor = 0.01m } : line;
    }

    public TestFund Write()
    {
        var fund = new TestFund
        {
            Portfolios = [new(new PortfolioId(Whole), [new AccountId("A")], [], null, ReturnMethod.ModifiedDietz)],
        };
        fund.Custodian.IsComplete = true;
        new PartyBooks(this, Party.Custodian, fund.Custodian).Write();
        new PartyBooks(this, Party.Manager, fund.Manager).Write();
        Array.ForEach(Inflows, inflow => fund.Manager.InFileOf(6).Letter(inflow.Day, inflow.Amount));
        foreach (var (close, day) in Closes.Index())
        {
            Array.ForEach(Currencies[1..], currency => fund.Market.Rate(day, currency, RateOf(currency, close)));
            foreach (var line in Enumerable.Range(0, Count).Select(at => Security(at, close)))
            {
                fund.Market.Price(day, line.Security, line.Price!.Value, line.Currency);
            }
        }

        for (var at = 0; at < Count; at++)
        {
            var code = Security(at, 0).Security;
            fund.Market.Event(
                ExDate,
                code,
                IsBond(at) ? "coupon" : "dividend",
                IncomeForOneUnit(at),
                taxPct: TaxPctOf(at)
            );
            if (Splits(at))
            {
                fund.Market.Event(SplitDate, code, "split", 3);
            }
        }

        return fund;
    }

    public override string ToString() =>
        $"{string.Join("; ", Plants.AsEnumerable())}. Shown with {string.Join(", ", Ways.Distinct().Order())}";
}
