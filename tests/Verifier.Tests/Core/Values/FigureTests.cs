using System.Globalization;
using CsCheck;
using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Formatting;
using Verifier.Tests.Support;

namespace Verifier.Tests.Core.Values;

internal sealed class FigureTests
{
    [Test]
    public void A_packed_figure_keeps_its_value_and_the_decimals_shown() =>
        Gen.Select(Gen.Long[1 - PackedDecimal.Limit, PackedDecimal.Limit - 1], Gen.Int[0, 28])
            .Holds(500, parts =>
            {
                var figure = parts.Item1 * new decimal(1, 0, 0, false, (byte)parts.Item2);
                Assert.That(Display.Plain(PackedDecimal.From(figure).Value), Is.EqualTo(Display.Plain(figure)));
            });

    [Test]
    public void An_absent_figure_is_not_zero()
    {
        Assert.That(default(PackedDecimal).Value, Is.Null);
        Assert.That(PackedDecimal.From(0).Value, Is.Zero);
    }

    [Test]
    public void Decimals_past_the_seventeenth_digit_are_rounded_away() =>
        Assert.That(PackedDecimal.From(1.00000000000000004m).Value, Is.EqualTo(1));

    [Test]
    public void A_whole_part_that_does_not_fit_is_never_cut() =>
        Assert.Throws<OverflowException>(() => PackedDecimal.From(1e17m));

    [Test]
    public void Trailing_zeros_do_not_make_another_figure() =>
        Assert.That(PackedDecimal.From(-1.50m).Canonical(), Is.EqualTo(PackedDecimal.From(-1.5m).Canonical()));

    [TestCase("100", 0)]
    [TestCase("100.0", 0.05)]
    [TestCase("6.7600", 0.00005)]
    public void A_figure_is_uncertain_by_half_its_last_decimal_and_a_whole_number_is_exact(
        string shown,
        decimal half
    ) => Assert.That(HoldingsRow.HalfLastDecimal(decimal.Parse(shown, CultureInfo.InvariantCulture)), Is.EqualTo(half));

    [TestCase(1.23, 1.24, 2)]
    [TestCase(1.2341, 1.2344, 4)]
    [TestCase(1.23, 1.23, 2)]
    public void Figures_that_would_print_alike_get_the_digits_that_differ(decimal one, decimal other, int decimals) =>
        Assert.That(Display.DecimalsToTellApart(one, other, 2), Is.EqualTo(decimals));
}
