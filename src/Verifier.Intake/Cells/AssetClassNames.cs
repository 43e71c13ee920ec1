using Verifier.Core.Books;

namespace Verifier.Intake.Cells;

internal static class AssetClassNames
{
    /// <summary>The standard name for the usual ones. Any other stays as it is.</summary>
    public static string Standard(string text) =>
        Words.Key(text) switch
        {
            "equity"
            or "equities"
            or "stock"
            or "stocks"
            or "commonstock"
            or "shares"
            or "aksje"
            or "aksjer"
            or "aktie"
            or "aktien"
            or "ordinaryshares"
            or "commonshares"
            or "preferredstock"
            or "preferenceshares"
            or "listedequity"
            or "listedequities" => AssetClasses.Equity,
            "bond"
            or "bonds"
            or "fixedincome"
            or "obligasjon"
            or "obligasjoner"
            or "rentepapirer"
            or "anleihe"
            or "anleihen"
            or "renten"
            or "governmentbond"
            or "governmentbonds"
            or "corporatebond"
            or "corporatebonds"
            or "coveredbond"
            or "coveredbonds"
            or "statsobligasjon"
            or "statsobligasjoner" => AssetClasses.Bond,
            "cash"
            or "cashcollateralandmargins"
            or "kontanter"
            or "bankinnskudd"
            or "barmittel"
            or "kasse"
            or "liquiditat" => AssetClasses.Cash,
            "derivative"
            or "derivatives"
            or "future"
            or "futures"
            or "option"
            or "options"
            or "swap"
            or "swaps"
            or "forward"
            or "forwards"
            or "fx"
            or "derivat"
            or "derivater"
            or "derivate" => AssetClasses.Derivative,
            "fund" or "funds" or "etf" or "fond" or "fonds" => AssetClasses.Fund,
            "accrual" or "accruals" or "periodisering" or "abgrenzung" => AssetClasses.Accrual,
            "realestate" or "unlistedrealestate" or "property" or "eiendom" or "immobilien" => "real-estate",
            "infrastructure"
            or "unlistedinfrastructure"
            or "renewableinfrastructure"
            or "renewableenergyinfrastructure"
            or "infrastruktur" => "infrastructure",
            _ => text,
        };
}
