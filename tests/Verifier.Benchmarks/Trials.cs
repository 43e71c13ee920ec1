namespace Verifier.Benchmarks;

/// <summary>The timings of the published tool, as whole processes.</summary>
internal sealed class Trials(string folder, int positions)
{
    private const int ExitOfBreak = 1,
        LedgerPositions = 2_000;

    private readonly Lazy<SimulatedFund> usual = new(() =>
        new SimulatedFund(Path.Combine(folder, "usual"), positions).Write(0, 1)
    );
    private readonly Lazy<string> tool = new(() =>
    {
        Cost.Of(
            "dotnet",
            0,
            "publish",
            "src/Verifier.Cli",
            "--output",
            Path.Combine(folder, "tool"),
            "--disable-build-servers"
        );
        return Path.Combine(folder, "tool", "verifier");
    });

    public string Folder => folder;

    public string Tool => tool.Value;

    private string Work => Path.Combine(folder, "work");

    public void AgainstPeer()
    {
        var fund = usual.Value;
        var package = InstallPackage();
        var python = Environment.GetEnvironmentVariable("PYTHON") ?? "python3";
        var costs = Cost.Medians(
            5,
            () =>
                Cost.Of(
                    python,
                    0,
                    Path.Combine(AppContext.BaseDirectory, "peer.py"),
                    fund.Holdings(1, "custodian"),
                    fund.Holdings(1, "manager")
                ),
            () => Compare(fund),
            () => FirstRun(fund),
            () => Compare(fund, package),
            () => FirstRun(fund, package)
        );
        costs[0].Print($"pandas, {positions:N0} positions");
        costs[1].Print("compare", costs[0], "pandas");
        costs[2].Print("run", costs[0], "pandas");
        costs[3].Print("compare, from the tool package", costs[0], "pandas");
        costs[4].Print("run, from the tool package", costs[0], "pandas");
    }

    public void WrongRate()
    {
        var fund = new SimulatedFund(Path.Combine(folder, "wrong-rate"), positions).Write(0, 1, hasWrongRate: true);
        var costs = Cost.Medians(
            3,
            () => Compare(usual.Value),
            () => Compare(fund),
            () => FirstRun(usual.Value),
            () => FirstRun(fund)
        );
        costs[1].Print("compare, every position differs", costs[0], "the usual");
        costs[3].Print("run, every position differs", costs[2], "the usual");
    }

    public void Tenfold()
    {
        var fund = new SimulatedFund(Path.Combine(folder, "tenfold"), positions * 10).Write(1, 1);
        var costs = Cost.Medians(3, () => Compare(usual.Value), () => Compare(fund));
        costs[1].Print("compare, ten times the rows", costs[0], "the usual");
    }

    public void LongLedger()
    {
        var fund = new SimulatedFund(Path.Combine(folder, "ledger"), LedgerPositions).Write(0, 240);
        var kept = Path.Combine(folder, "ledger", "verifier.db");
        Cost Month(int first, int number)
        {
            Cost.Of(
                tool.Value,
                ExitOfBreak,
                "run",
                fund.FundFile,
                "--month",
                SimulatedFund.Month(first),
                "--through",
                SimulatedFund.Month(number - 1)
            );
            return Cost.Medians(5, () =>
            {
                EmptyWork();
                File.Copy(kept, Path.Combine(Work, "verifier.db"));
                return Run(fund, number);
            })[0];
        }

        var (early, late) = (Month(1, 24), Month(24, 240));
        early.Print($"month 24, {LedgerPositions:N0} positions");
        late.Print("month 240", early, "month 24");
        Console.WriteLine($"The ledger of 239 months takes {new FileInfo(kept).Length / 1048576.0:F0} MB.");
    }

    private string InstallPackage()
    {
        var (feed, installed) = (Path.Combine(folder, "feed"), Path.Combine(folder, "package"));
        Cost.Of("dotnet", 0, "pack", "src/Verifier.Cli", "--output", feed, "--disable-build-servers");
        Cost.Of("dotnet", 0, "tool", "install", "Verifier.Cli", "--tool-path", installed, "--source", feed);
        return Path.Combine(installed, "verifier");
    }

    private Cost Compare(SimulatedFund fund, string? program = null)
    {
        EmptyWork();
        return Cost.Of(
            program ?? tool.Value,
            ExitOfBreak,
            "compare",
            fund.Holdings(1, "custodian"),
            fund.Holdings(1, "manager"),
            "--out",
            Work
        );
    }

    private Cost FirstRun(SimulatedFund fund, string? program = null)
    {
        EmptyWork();
        return Run(fund, 1, program);
    }

    private Cost Run(SimulatedFund fund, int month, string? program = null) =>
        Cost.Of(
            program ?? tool.Value,
            ExitOfBreak,
            "run",
            fund.FundFile,
            "--month",
            SimulatedFund.Month(month),
            "--workdir",
            Work
        );

    private void EmptyWork()
    {
        Directory.CreateDirectory(Work).Delete(recursive: true);
        Directory.CreateDirectory(Work);
    }
}
