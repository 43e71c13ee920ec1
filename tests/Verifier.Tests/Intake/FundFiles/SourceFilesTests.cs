using Verifier.Intake.FundFiles;
using Verifier.Tests.Support;

namespace Verifier.Tests.Intake.FundFiles;

internal sealed class SourceFilesTests
{
    [TestCase("inbox/{month}/north.csv", "inbox/2024-02/NORTH.CSV")]
    [TestCase("inbox/{month}/*", "inbox/2024-02/NORTH.CSV inbox/2024-02/north[2].csv")]
    [TestCase("inbox/{month}/north[2].csv", "inbox/2024-02/north[2].csv")]
    [TestCase("inbox/*/north.csv", "inbox/2024-01/north.csv inbox/2024-02/NORTH.CSV")]
    [TestCase("./inbox/../inbox/2024-01/*.csv", "inbox/2024-01/north.csv")]
    [TestCase("inbox/{month}", "")]
    [TestCase("elsewhere/{month}/*.csv", "")]
    public void A_pattern_finds_files_in_any_case_but_no_lock_or_hidden_file(string pattern, string expected)
    {
        using var folder = new TempFolder();
        string[] files =
        [
            "2024-01/north.csv",
            "2024-02/NORTH.CSV",
            "2024-02/north[2].csv",
            "2024-02/~$north.csv",
            "2024-02/.~lock.north.csv#",
            "2024-02/._north.csv",
            "2024-02/old/north.csv",
            ".trash/north.csv",
        ];
        foreach (var file in files)
        {
            folder.Write("inbox/" + file, "");
        }

        Assert.That(
            string.Join(' ', SourceFiles.Find(folder.Root, pattern, new YearMonth(2024, 2))),
            Is.EqualTo(expected)
        );
    }

    [Test]
    public void A_full_path_is_found_and_told_from_the_folder()
    {
        using var folder = new TempFolder();
        folder.Write("market/fx.csv", "");

        Assert.That(
            SourceFiles.Find(folder["fund"], folder["market/*.csv"], new YearMonth(2024, 2)),
            Is.EqualTo(["../market/fx.csv"])
        );
    }
}
