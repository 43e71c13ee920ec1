using System.Diagnostics;

namespace Verifier.Tests.Support;

/// <summary>Opens and saves a workbook as a user of LibreOffice would. Without it, the test is skipped.</summary>
internal static class LibreOffice
{
    private const string Variable = "VERIFIER_TEST_LIBREOFFICE";

    public static bool IsOn => Environment.GetEnvironmentVariable(Variable) == "1";

    /// <summary>Every formula is calculated anew.</summary>
    public static void Resave(string path)
    {
        if (!IsOn)
        {
            Assert.Ignore($"{Variable} is not 1.");
        }

        using var scratch = new TempFolder();
        scratch.Write(
            "profile/user/registrymodifications.xcu",
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <oor:items xmlns:oor="http://openoffice.org/2001/registry">
            <item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
            </oor:items>
            """
        );
        using var office = Process.Start(
            new ProcessStartInfo(
                "soffice",
                [
                    $"-env:UserInstallation={new Uri(scratch["profile"]).AbsoluteUri}",
                    "--headless",
                    "--convert-to",
                    "xlsx",
                    "--outdir",
                    scratch.Root,
                    path,
                ]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        office.WaitForExit();
        File.Copy(scratch[Path.GetFileName(path)], path, overwrite: true);
    }
}
