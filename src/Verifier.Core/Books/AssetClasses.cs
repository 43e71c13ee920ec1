using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>The asset classes that a rule depends on. Any other text is allowed.</summary>
internal static class AssetClasses
{
    public const string Equity = "equity";
    public const string Bond = "bond";
    public const string Cash = "cash";
    public const string Derivative = "derivative";
    public const string Fund = "fund";
    public const string Accrual = "accrual";

    public static bool IsStandard(string assetClass) =>
        assetClass is Equity or Bond or Cash or Derivative or Fund or Accrual;

    /// <summary>Where a file gives no class, only a line that calls itself cash is taken for it.</summary>
    public static bool IsCash(string assetClass, SecurityId security) => IsCash(assetClass, security.Code);

    /// <summary>Cash, or an amount that is still to be received or paid.</summary>
    public static bool IsMoney(string assetClass, string code) => assetClass == Accrual || IsCash(assetClass, code);

    private static bool IsCash(string assetClass, string code)
    {
        if (assetClass.Length > 0)
        {
            return assetClass == Cash;
        }

        return code.StartsWith(Cash, StringComparison.OrdinalIgnoreCase)
            && (code.Length == Cash.Length || !char.IsLetter(code[Cash.Length]));
    }
}
