using System.Text;
using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Months;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Intake;
using Verifier.Intake.Books;
using Verifier.Intake.Files;

namespace Verifier.Tests.Support;

/// <summary>
/// A small fund in kroner whose parties' files a test fills row by row. By default it has one portfolio with one
/// account, A.
/// </summary>
internal sealed class TestFund
{
    public const int Year = 2021;
    public const string Whole = "total";

    /// <summary>Closes, all on business days. Month 00 is the December before.</summary>
    public const string LastYear = "00-31",
        May = "05-31",
        June = "06-30",
        July = "07-30";

    public static readonly Currency Kroner = new("NOK");

    private readonly List<Sender> senders = [];

    public TestFund(BookingBasis custodianBasis = BookingBasis.Trade, BookingBasis managerBasis = BookingBasis.Trade)
    {
        Custodian = Add(new Sender(Party.Custodian, "north", custodianBasis));
        Manager = Add(new Sender(Party.Manager, "bank", managerBasis));
        Market = Add(new Sender(Party.Market, "rates"));
    }

    public Sender Custodian { get; }

    public Sender Manager { get; }

    public Sender Market { get; }

    public List<Portfolio> Portfolios { get; set; } =
    [new(new PortfolioId(Whole), [new AccountId("A")], [], null, ReturnMethod.Twr)];

    /// <summary>A portfolio that names no benchmark follows the first.</summary>
    public List<Benchmark> Benchmarks { get; set; } = [];

    public string? Basket { get; set; }

    public Tolerances Tolerances { get; set; } = new();

    public Dictionary<string, AccountLife> Lives { get; } = [];

    public bool ReversesRows { get; set; }

    public Control[] ControlsOff { get; set; } = [];

    public Fund Settings =>
        new(
            "Test Fund",
            Kroner,
            Tolerances,
            [
                .. Portfolios.Select(portfolio =>
                    portfolio with
                    {
                        Benchmark = portfolio.Benchmark ?? Benchmarks.FirstOrDefault()?.Name,
                    }
                ),
            ],
            Lives.ToDictionary(life => new AccountId(life.Key), life => life.Value),
            Benchmarks,
            Basket
        )
        {
            ControlsOff = ControlsOff,
        };

    /// <summary>The whole has two children: <c>one</c> with account A and <c>two</c> with account B.</summary>
    public static TestFund Family(ReturnMethod ofTheWhole = ReturnMethod.Twr) =>
        new()
        {
            Portfolios =
            [
                new(new PortfolioId(Whole), [], [new PortfolioId("one"), new PortfolioId("two")], null, ofTheWhole),
                new(new PortfolioId("one"), [new AccountId("A")], [], null, ReturnMethod.Twr),
                new(new PortfolioId("two"), [new AccountId("B")], [], null, ReturnMethod.Twr),
            ],
        };

    /// <summary>Each side holds the same in June as in May.</summary>
    public static TestFund Holding(Held[] ours, Held[] theirs)
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, ours).Holds(June, ours);
        fund.Manager.Holds(May, theirs).Holds(June, theirs);
        return fund;
    }

    /// <summary>A benchmark whose weights are set at the close of May.</summary>
    public static Benchmark Blend(string name, Rebalance rebalance, params (string Component, decimal Pct)[] weights) =>
        new(name, rebalance, [Listed(5, weights)]);

    public static ListedWeights Listed(int month, params (string Component, decimal Pct)[] weights) =>
        new(new YearMonth(Year, month), weights.ToDictionary());

    public Sender Add(Sender sender)
    {
        senders.Add(sender);
        return sender;
    }

    /// <summary>Verifies the months in order, and gives the last one's findings.</summary>
    public Findings Verify(int month = 6, int from = 6) => Verification(month, from).Findings;

    public Verification Verification(int month = 6, int from = 6)
    {
        var symbols = new Symbols();
        List<FileBook> Books(int of) =>
            [
                .. senders
                    .SelectMany(sender => sender.Files(of, ReversesRows))
                    .Select(file =>
                        BookReader
                            .Read(
                                InputFile.FromBytes(file.Name, Encoding.UTF8.GetBytes(file.Text)),
                                new ReadOptions(file.Source, symbols) { BaseCurrency = "NOK" }
                            )
                            .Book
                    ),
            ];
        var carryForward = month > from ? Verification(month - 1, from).CarryForward : null;
        return MonthVerifier.Verify(
            Settings,
            new YearMonth(Year, month),
            new Delivery(Books(month), Books(month - 1)),
            carryForward,
            _ => { }
        );
    }
}
