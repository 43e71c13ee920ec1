using CsCheck;
using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Aligning;

/// <summary>
/// A book in any mix of presentations has no error and no open item, and with one error has that one.
/// </summary>
internal sealed class PresentationPropertyTests
{
    private const decimal MayRate = 8.5m,
        JuneRate = 8.7m;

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
    ];

    private static readonly Gen<Book> Books = Gen.Select(
        Gen.Select(Gen.Int[10, 900], Gen.Int[200_000, 3_000_000], Gen.Int[100, 900]).Array[Issuers.Length],
        Gen.Enum<Presentation>().Array[0, 24],
        Gen.Bool,
        (securities, ways, isManagers) => new Book(securities, ways, isManagers)
    );

    internal enum Slip
    {
        Quantity,
        PriceInPence,
        StalePrice,
        Sign,
        LeftOut,
    }

    [Test]
    public void Presentation_alone_gives_no_error_and_no_open_item() => Books.Holds(150, book =>
        {
            var june = Verify(book, lines => lines);
            Assert.That(june.Happened(), Is.Empty);
            Assert.That(june.Conclusion().Verdict, Is.AnyOf(Verdict.Confirmed, Verdict.Method));
        });

    [Test]
    public void One_error_among_them_gives_exactly_that_one([Values] Slip slip) =>
        Gen.Select(Books, Gen.Int[0, Issuers.Length - 1])
            .Holds(60, sample =>
            {
                var (book, at) = sample;
                var (may, right) = (book.Lines(isJune: false)[at], book.Lines(isJune: true)[at]);

                var found = Verify(book, lines =>
                    [.. lines.SelectMany(line => line == right ? With(slip, line, may) : [line])]
                )
                    .Exceptions.Where(item => item.Nature.IsReal())
                    .ToList();

                Assert.That(
                    found.Select(item => item.Name.ToUpperInvariant()),
                    Has.One.Items.And.One.StartsWith(Issuers[at].ToUpperInvariant())
                );
                Assert.That(found[0].Cause, Is.EqualTo(CauseOf(slip)));
                Assert.That(found[0].Party, Is.Null.Or.EqualTo(Blame.Manager), "The custodian is right.");
            });

    private static Held[] With(Slip slip, Held line, Held inMay) =>
        slip switch
        {
            Slip.Quantity => [line with { Quantity = line.Quantity * 1.37m, Accrued = line.Accrued * 1.37m }],
            Slip.PriceInPence => [line with { Price = line.Price * 100 }],
            Slip.StalePrice => [line with { Price = inMay.Price }],
            Slip.Sign => [line with { Quantity = -line.Quantity, Accrued = -line.Accrued }],
            _ => [],
        };

    private static Cause CauseOf(Slip slip) =>
        slip switch
        {
            Slip.Quantity => Cause.Quantity,
            Slip.PriceInPence => Cause.PriceScale,
            Slip.StalePrice => Cause.StalePrice,
            Slip.Sign => Cause.Sign,
            _ => Cause.MissingPosition,
        };

    /// <summary>The manager's June is changed before it is shown. It quotes what its own values give.</summary>
    private static Findings Verify(Book book, Func<List<Held>, List<Held>> change)
    {
        var (ours, theirs) = book.IsManagers ? ([], book.Ways) : (book.Ways, Array.Empty<Presentation>());
        var (may, june) = (
            Presentations.Show(book.Lines(isJune: false), theirs),
            Presentations.Show(change(book.Lines(isJune: true)), theirs)
        );
        var quoted = ((june.Sum(line => line.Value) / may.Sum(line => line.Value)) - 1) * 100;

        var fund = new TestFund();
        fund.Market.Rate(May, "USD", MayRate).Rate(June, "USD", JuneRate);
        fund.Custodian.Holds(May, Presentations.Show(book.Lines(isJune: false), ours))
            .Holds(June, Presentations.Show(book.Lines(isJune: true), ours))
            .Sends(InputKind.Transactions);
        fund.Manager.Holds(May, may).Holds(June, june).Sends(InputKind.Flows).Quotes(Math.Round(quoted!.Value, 4));
        return fund.Verify();
    }

    /// <param name="Securities">
    /// For each issuer: round lots, May's price in ten-thousandths, and June's rise in basis points.
    /// </param>
    /// <param name="Ways">How one party shows them.</param>
    /// <param name="IsManagers">Which party that is.</param>
    private sealed record Book((int Lots, int Price, int Rise)[] Securities, Presentation[] Ways, bool IsManagers)
    {
        public List<Held> Lines(bool isJune)
        {
            var dollar = isJune ? JuneRate : MayRate;
            return
            [
                .. Enumerable.Range(0, Issuers.Length).Select(at => Security(at, isJune, dollar)),
                Held.Cash(250_000),
                Held.Cash(30_000, "USD", dollar),
                new("PAYABLE", -40_000, 1) { Class = "accrual" },
                new("FORWARD", 1, isJune ? 2_500 : 1_800) { Class = "derivative" },
                new("FUTURE", 12, 750) { Class = "derivative", Stated = isJune ? 900 : -300 },
            ];
        }

        public override string ToString() =>
            $"{(IsManagers ? "Manager" : "Custodian")}: {string.Join(", ", Ways.Distinct().Order())}";

        private static string IsinOf(string country, int at) =>
            FormattableString.Invariant($"{country}{418_273_000 + (at * 7_919)}{at % 10}");

        // By turns a share at home, a share in dollars and a bond. Some shares have a dividend due, and some bonds a
        // pool factor.
        private Held Security(int at, bool isJune, decimal dollar)
        {
            var (lots, mayPrice, rise) = Securities[at];
            var price = Math.Round(mayPrice / 10_000m * (isJune ? 1 + (rise / 10_000m) : 1), 4);
            var due = at % 2 == 0 ? lots * 9m : (decimal?)null;
            var line = (at % 3) switch
            {
                0 => new Held(IsinOf("NO", at), lots * 100, price) { Accrued = due },
                1 => new Held(IsinOf("US", at), lots * 100, price, "USD", dollar) { Accrued = due },
                _ => new Held(IsinOf("XS", at), lots * 10_000, price)
                {
                    Class = "bond",
                    Factor = at % 2 == 0 ? 0.01m : 0.006m,
                    Accrued = lots * 70,
                },
            };
            return line with { Name = $"{Issuers[at]} Group plc" };
        }
    }
}
