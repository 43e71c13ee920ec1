using System.Text;
using Verifier.Intake.Files;
using Verifier.Intake.Formats;
using Verifier.Intake.Grids;
using Verifier.Intake.Statements;
using Verifier.Tests.Support;

namespace Verifier.Tests.Intake.Formats;

internal sealed class FileFormatsTests
{
    [Test]
    public void Every_format_of_tables_is_in_the_manual() =>
        AssertNamedIn("docs/inputs.md", FileFormats.All.OfType<ITableFormat>());

    [Test]
    public void Every_standard_format_is_in_the_manual() =>
        AssertNamedIn("docs/statements.md", FileFormats.All.OfType<IStatementFormat>());

    [TestCase("a,b\n1,2\n", "CSV")]
    [TestCase("<b>,c\n1,2\n", "CSV")]
    [TestCase("<html><table></table></html>", "HTML")]
    [TestCase("<?xml version='1.0'?><OFX></OFX>", "OFX")]
    [TestCase("<?xml version='1.0'?><Unknown/>", "semt.002")]
    [TestCase("<Document><BkToCstmrStmt ><SctiesTxPstngRpt >", "camt.053")]
    [TestCase("<Document><SctiesTxPstngRpt ><BkToCstmrStmt >", "semt.017")]
    [TestCase("<?xml version='1.0'?><Note>\n:16R:GENL\n</Note>", "semt.002")]
    [TestCase(":16R:GENL\n:98A::STAT//20240131\n", "MT535")]
    [TestCase(":16R:GENL\n:69A::STAT//20240101/20240131\n", "MT536")]
    [TestCase(":20:REFERENCE\n:25:ACCOUNT\n", "MT940")]
    public void A_format_is_known_by_how_the_file_starts(string text, string name)
    {
        var file = InputFile.FromBytes("file.dat", Encoding.UTF8.GetBytes(text));

        Assert.That(FileFormats.Recognise(file, encoding: null).Format.Names, Does.Contain(name));
    }

    [Test]
    public void A_SWIFT_message_with_no_reader_is_refused_by_its_type() =>
        Assert.That(
            Readings.Refusal("{1:F01BANKNOKKAXXX}{2:O103}{4:\n:20:X\n-}"),
            Does.Contain("This is an MT103, which is not read.")
        );

    private static void AssertNamedIn(string page, IEnumerable<IFileFormat> formats)
    {
        var manual = File.ReadAllText(TempFolder.Kept(page));
        foreach (var format in formats)
        {
            Assert.That(format.Names, Is.Not.Empty, format.GetType().Name);
            Assert.That(format.Names.Where(name => !manual.Contains(name, StringComparison.Ordinal)), Is.Empty);
        }
    }
}
