namespace Verifier.Intake.Cells;

/// <summary>Currency codes, for telling one from any other three letters in a heading or beside a number.</summary>
internal static class Currencies
{
    private static readonly HashSet<string> Codes =
    [
        .. ("AED ARS AUD BDT BGN BHD BRL CAD CHF CLP CNH CNY COP CYP CZK DKK EEK EGP EUR GBP HKD HRK HUF IDR ILS INR ISK JOD JPY KES KRW KWD KZT "
            + "LKR LTL LVL MAD MTL MXN MYR NGN NOK NZD OMR PEN PHP PKR PLN QAR ROL RON RSD RUB SAR SEK SGD SIT SKK THB TND TRL TRY TWD UAH USD "
            + "UYU VND XDR ZAR").Split(' '),
    ];

    public static bool IsKnown(string code) => Codes.Contains(code);

    public static bool IsCode(string text) => text.Length == 3 && text.All(char.IsAsciiLetterUpper);

    /// <summary>The currency of which this code is the hundredth part: pence, South African cents, agorot.</summary>
    public static string? MainUnitOf(string code) => code == "GBp" ? "GBP" : code.ToUpperInvariant() switch
    {
        "GBX" => "GBP",
        "ZAC" or "ZAX" => "ZAR",
        "ILA" => "ILS",
        _ => null,
    };

    /// <summary>In capitals, but for pence, which only the small p tells from pounds.</summary>
    public static string Tidy(string code) => code == "GBp" ? "GBX" : code.ToUpperInvariant();
}
