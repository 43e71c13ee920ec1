using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Reports.Wording;

/// <summary>Findings, and the figures in them, in Norwegian bokmål.</summary>
internal static class Norwegian
{
    private static readonly Notation Notation = new(Language.Nb);

    public static string Of(Finding? finding) => Phrasebook.In(Language.Nb, finding);

    public static string Amount(decimal value) => Notation.Fixed(value, 2);

    public static string Fixed(decimal value, int decimals) => Notation.Fixed(value, decimals);

    public static string Number(decimal value) => Notation.Number(value);

    public static string Date(LocalDate date) => Notation.Date(date);

    public static string Month(YearMonth month) => Notation.Month(month);

    public static string List(IEnumerable<string> items, int most = 5) => Notation.List([.. items], most);

    public static string List(IEnumerable<IIdentifier> names) => List(names.Select(name => name.Code));

    public static string Line(int number) => $"linje {number}";

    public static string Name(Party party) =>
        party switch
        {
            Party.Custodian => "depotbanken",
            Party.Manager => "forvalteren",
            _ => "markedet",
        };
}
