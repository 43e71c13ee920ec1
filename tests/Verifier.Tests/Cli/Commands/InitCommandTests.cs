using Verifier.Tests.Support;

namespace Verifier.Tests.Cli.Commands;

internal sealed class InitCommandTests
{
    [Test]
    public void A_new_user_gets_from_init_to_a_first_month()
    {
        using var fund = new FundOnDisk();

        fund.Tool.Run("init", fund.Folder.Root, "--month", "2024-01", "--templates", "--layouts").Expect(0);

        using var all = Assert.EnterMultipleScope();
        Assert.That(fund.Run("2024-01").Expect(2).Error, Does.Contain("There is no file of holdings"));
        Assert.That(fund.Folder["inbox/2023-12"], Does.Exist);
        Assert.That(fund.Folder["templates/letter.nb.liquid"], Does.Exist);
        Assert.That(fund.Folder["layouts/ecb.yaml"], Does.Exist);
    }

    [Test]
    public void A_fund_file_is_never_written_over()
    {
        using var fund = FundOnDisk.Small();
        var before = File.ReadAllText(fund.FundFile);

        fund.Tool.Run("init", fund.Folder.Root).Expect(2);
        fund.Tool.Run("init", fund.Folder.Root, "--templates").Expect(0);

        Assert.That(File.ReadAllText(fund.FundFile), Is.EqualTo(before));
    }
}
