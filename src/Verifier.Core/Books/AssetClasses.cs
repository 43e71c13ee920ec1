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
    public static bool IsCash(string assetClass, SecurityId security)
    {
        if (assetClass.Length > 0)
        {
            return assetClass == Cash;
        }

        var code = security.Code;
        return code.StartsWith(Cash, StringComparison.OrdinalIgnoreCase)
            && (code.Length == Cash.Length || !char.IsLetter(code[Cash.Length]));
    }
}
