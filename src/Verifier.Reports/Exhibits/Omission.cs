using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Exhibits;

/// <summary>The line that stands in the place of a part of a report whose input is missing.</summary>
internal static class Omission
{
    public static Paragraph Of(string part, string needs) => new(Role.Small, $"{part} is left out: it needs {needs}.");
}
