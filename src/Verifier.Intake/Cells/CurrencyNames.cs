namespace Verifier.Intake.Cells;

/// <summary>The codes of currencies that a report spells out.</summary>
internal static class CurrencyNames
{
    private static readonly Dictionary<string, string> Codes = new (string Code, string Names)[]
    {
        ("AED", "UAE dirham|United Arab Emirates dirham"),
        ("AUD", "Australian dollar|Australia dollar"),
        ("BRL", "Brazilian real|Brazil real"),
        ("CAD", "Canadian dollar|Canada dollar"),
        ("CHF", "Swiss franc"),
        ("CLP", "Chilean peso"),
        (
            "CNH",
            "offshore renminbi|offshore yuan|offshore Chinese renminbi|"
                + "Chinese renminbi yuan offshore|Chinese yuan offshore|yuan renminbi offshore"
        ),
        (
            "CNY",
            "renminbi|yuan|Chinese yuan|Chinese renminbi|Chinese renminbi yuan|"
                + "yuan renminbi|China yuan renminbi|Chinese yuan renminbi"
        ),
        ("COP", "Colombian peso"),
        ("CZK", "Czech koruna"),
        ("DKK", "Danish krone|Danish kroner"),
        ("EUR", "euro"),
        (
            "GBP",
            "sterling|pound sterling|British pound|British pound sterling|"
                + "Great Britain pound|UK pound|United Kingdom pound"
        ),
        ("HKD", "Hong Kong dollar|HK dollar"),
        ("HUF", "Hungarian forint"),
        ("IDR", "Indonesian rupiah"),
        ("ILS", "Israeli shekel|Israeli new shekel|new Israeli shekel"),
        ("INR", "Indian rupee"),
        ("JPY", "yen|Japanese yen"),
        ("KRW", "Korean won|South Korean won"),
        ("MOP", "Macau pataca|Macanese pataca"),
        ("MXN", "Mexican peso"),
        ("MYR", "Malaysian ringgit"),
        ("NOK", "Norwegian krone|Norwegian kroner|norske kroner"),
        ("NZD", "New Zealand dollar"),
        ("PHP", "Philippine peso"),
        ("PLN", "Polish zloty"),
        ("RUB", "Russian ruble|Russian rouble"),
        ("SAR", "Saudi riyal|Saudi Arabian riyal"),
        ("SEK", "Swedish krona|Swedish kronor"),
        ("SGD", "Singapore dollar"),
        ("THB", "Thai baht"),
        ("TRY", "Turkish lira"),
        ("TWD", "Taiwan dollar|new Taiwan dollar|Taiwanese dollar"),
        ("USD", "US dollar|United States dollar"),
        ("ZAR", "South African rand"),
    }
        .SelectMany(currency => currency.Names.Split('|').Select(name => (Words.Key(name), currency.Code)))
        .ToDictionary();

    /// <summary>None for a name that is not known. The name may be plural, and have $ for dollar.</summary>
    public static string? CodeOf(string name)
    {
        var key = Words.Key(name.Replace("$", "dollar", StringComparison.Ordinal));
        return Codes.GetValueOrDefault(key) ?? Codes.GetValueOrDefault(key.TrimEnd('s'));
    }
}
