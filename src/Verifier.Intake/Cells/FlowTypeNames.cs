using Verifier.Core.Books;

namespace Verifier.Intake.Cells;

internal static class FlowTypeNames
{
    /// <summary>A word that is not known is a transfer, since that is the type which is checked most.</summary>
    public static FlowType Of(string text) =>
        Words.Key(text) switch
        {
            "internal" or "internaltransfer" or "intern" or "umbuchung" => FlowType.Internal,
            "fee" or "fees" or "custodyfee" or "managementfee" or "gebyr" or "honorar" or "gebuhr" => FlowType.Fee,
            "inkind" or "inspecie" or "transferinkind" => FlowType.InKind,
            _ => FlowType.Transfer,
        };
}
