using Verifier.Tests.Support;

namespace Verifier.Tests.Cli;

internal sealed class CommandLineTests
{
    [Test]
    public void Every_command_has_help_with_an_example()
    {
        var tool = new Tool();
        var listed = tool.Run("--help").Out.Split("Commands:")[1].Split('\n');
        var commands = listed
            .Where(line => line.Length > 2 && line[2] != ' ')
            .Select(line => line.Trim().Split(' ')[0])
            .ToList();

        Assert.That(commands, Does.Contain("serve"));
        Assert.That(commands.Select(command => tool.Run(command, "--help").Out), Is.All.Contains("Example: verifier "));
    }

    [TestCase("report annual fund.yaml", "See: verifier report annual --help")]
    [TestCase("verify fund.yaml", "See: verifier --help")]
    [TestCase("run fund.yaml --month 2024-13", "\"2024-13\" is not a month")]
    [TestCase("run fund.yaml --month 0024-02", "\"0024-02\" is not a month")]
    [TestCase("limits held.csv --rules gpfg --as-of 31.01.2024", "\"31.01.2024\" is not a date")]
    public void Wrong_usage_is_refused_with_a_remedy(string line, string said) =>
        Assert.That(new Tool().Run(line.Split(' ')).Expect(2).Error, Does.Contain(said));

    [Test]
    public void Only_a_command_that_has_a_ledger_says_that_nothing_was_stored()
    {
        using var fund = FundOnDisk.Small();

        var withLedger = fund.Run("2025-01").Expect(2);
        var without = fund.Tool.Run("read", fund.Folder["absent.csv"], "--kind", "holdings").Expect(2);

        using var all = Assert.EnterMultipleScope();
        Assert.That(withLedger.Error, Does.Contain("Nothing was stored."));
        Assert.That(without.Error, Does.Contain("There is no such file.").And.Not.Contain("stored"));
    }
}
