namespace Verifier.Intake.Cells;

/// <summary>Currency codes, for telling one from any other three letters in a heading or beside a number.</summary>
internal static class Currencies
{
    private static readonly HashSet<string> Codes =
    [
        .. (
            "AED ARS AUD BDT BGN BHD BRL CAD CHF CLP CNH CNY COP CYP CZK DKK EEK EGP EUR GBP HKD HRK HUF "
            + "IDR ILS INR ISK JOD JPY KES KRW KWD KZT LKR LTL LVL MAD MOP MTL MXN MYR NGN NOK NZD OMR PEN "
            + "PHP PKR PLN QAR ROL RON RSD RUB SAR SEK SGD SIT SKK THB TND TRL TRY TWD UAH USD UYU VND XDR ZAR"
        ).Split(' '),
    ];

    public static bool IsKnown(string code) => Codes.Contains(code);

    public static bool IsCode(string text) => text.Length == 3 && text.All(char.IsAsciiLetterUpper);

    /// <summary>The decimals of its smallest unit, by ISO 4217.</summary>
    public static int DecimalsOf(string code) =>
        code switch
        {
            "BIF"
            or "CLP"
            or "DJF"
            or "GNF"
            or "ISK"
            or "JPY"
            or "KMF"
            or "KRW"
            or "PYG"
            or "RWF"
            or "UGX"
            or "VND"
            or "VUV"
            or "XAF"
            or "XOF"
            or "XPF" => 0,
            "BHD" or "IQD" or "JOD" or "KWD" or "LYD" or "OMR" or "TND" => 3,
            _ => 2,
        };

    /// <summary>The currency of which this code is the hundredth part: pence, South African cents, agorot.</summary>
    public static string? MainUnitOf(string code) =>
        code == "GBp"
            ? "GBP"
            : code.ToUpperInvariant() switch
            {
                "GBX" => "GBP",
                "ZAC" or "ZAX" => "ZAR",
                "ILA" => "ILS",
                _ => null,
            };

    /// <summary>
    /// The code in capitals, also of a currency that is spelt out. Only the small p tells pence from pounds.
    /// </summary>
    public static string Tidy(string code) =>
        code == "GBp" ? "GBX" : (code.Length > 3 ? CurrencyNames.CodeOf(code) : null) ?? code.ToUpperInvariant();
}
