using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;

namespace Verifier.Desk.Showing;

/// <summary>
/// The style of a label. Colour only repeats what its word says, and what was not checked is never green.
/// </summary>
internal static class Tones
{
    public static string Of(Enum? choice) =>
        choice switch
        {
            Verdict.Misstated or Nature.Error or CheckStatus.Break => "tag bad",
            Verdict.Open or Verdict.NotVerified or Nature.Open => "tag doubt",
            Verdict.Confirmed or Verdict.Method or CheckStatus.Agreed => "tag good",
            _ => "tag",
        };
}
