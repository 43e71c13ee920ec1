using ClosedXML.Excel;
using Verifier.Tests.Support;

namespace Verifier.Tests.Cli.Commands;

internal sealed class CompareCommandTests
{
    private const string Ours = "security,quantity,market_value\nX,10,1000000\n";

    // The limit is 0.01% of their value, which is a little over 100.
    [TestCase("security,quantity,market_value\nX,10,1000100\n", 0, "Agreed: every check")]
    [TestCase("security,quantity,market_value\nX,10,1000101\n", 1, "Break")]
    [TestCase("security,quantity\nX,10\n", 0, "Agreed, as far as it was checked")]
    public void The_exit_code_and_the_workbook_give_one_verdict(string theirs, int exit, string verdict)
    {
        using var folder = new TempFolder();
        string[] files = [folder.Write("ours.csv", Ours), folder.Write("theirs.csv", theirs)];

        new Tool().Run(["compare", .. files, "--out", folder.Root]).Expect(exit);

        using var workbook = new XLWorkbook(folder["exceptions.xlsx"]);
        Assert.That(workbook.Worksheet("Summary").Cell("A3").GetText(), Does.StartWith(verdict));
    }
}
