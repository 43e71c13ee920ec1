using Verifier.Core.Results;
using Verifier.Core.Review;

namespace Verifier.Tests.Support;

/// <summary>A month's findings as its first revision, and the documents that are written from it.</summary>
internal static class Editions
{
    public static Edition First(this Findings findings) =>
        new(findings, 1, Instant.FromUtc(TestFund.Year, 7, 5, 7, 0), "1.0", new string('0', 64));

    public static string TextOfPdf(byte[] content)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["document.pdf"], content);
        return FundOnDisk.TextOfPdf(folder["document.pdf"]);
    }
}
