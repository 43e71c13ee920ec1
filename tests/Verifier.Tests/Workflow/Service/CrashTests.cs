using System.Diagnostics;
using Verifier.Ledger;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Tests.Ledger;
using Verifier.Tests.Support;
using Verifier.Workflow;
using Verifier.Workflow.History;
using Verifier.Workflow.Workspaces;

namespace Verifier.Tests.Workflow.Service;

/// <summary>Whatever stops a run, the next one ends where an undisturbed run would have.</summary>
internal sealed class CrashTests
{
    private const string EverySecond =
        "schedule: {cron: \"* * * * * ?\", zone: Europe/Oslo, first_month: 2024-01, settle_seconds: 0}";
    private static readonly YearMonth January = new(2024, 1);

    [Test]
    public void A_failure_at_each_row_and_commit_in_turn_is_made_good()
    {
        var expected = Undisturbed("2024-01");
        for (var step = 1; ; step++)
        {
            using var fund = Fund();
            var workspace = new FundWorkspace(fund.FundFile, null, fund.Tool.Environment);
            var store = SqliteStore.Open(
                fund.Folder[FundLedger.FileName],
                workspace.Settings.Id,
                LedgerAccess.Write,
                new LockWait(_ => { }, TimeSpan.Zero),
                Schema.Sqlite
            );
            using (
                var history = new FundHistory(
                    new FundLedger(new FailingStore(store, step), LedgerAccess.Write),
                    workspace.Environment
                )
            )
            {
                if (Damage.Outcome(() => RunMonths.Run(workspace, history, January, January)) is null)
                {
                    Assert.That(step, Is.GreaterThan(20));
                    return;
                }
            }

            fund.Run("2024-01").Expect(1);
            Assert.That(State(fund), Is.EqualTo(expected), $"step {step}");
        }
    }

    [Test]
    public void A_failure_to_write_each_output_and_message_in_turn_gives_exit_3_and_is_made_good()
    {
        var expected = Undisturbed("2024-01");
        foreach (var path in expected.Where(line => line.StartsWith("out", StringComparison.Ordinal)))
        {
            using var fund = Fund();
            Directory.CreateDirectory(fund.Folder[path]);
            fund.Run("2024-01").Expect(3);
            Directory.Delete(fund.Folder[path]);
            fund.Run("2024-01").Expect(1);
            Assert.That(State(fund), Is.EqualTo(expected), path);
        }
    }

    [Test]
    public void A_process_killed_at_random_moments_loses_and_repeats_nothing()
    {
        var (expected, random) = (Undisturbed("2024-03"), new Random(6));
        foreach (var awaited in new[] { "verifier.db", "out", "outbox" })
        {
            using var fund = Fund();
            using (var process = Tool.Start(["run", fund.FundFile, "--month", "2024-01", "--through", "2024-03"]))
            {
                SpinWait.SpinUntil(() => Path.Exists(fund.Folder[awaited]) || process.HasExited);
                Thread.Sleep(random.Next(25));
                process.Kill();
                process.WaitForExit();
            }

            fund.Run("2024-01", "2024-03").Expect(1);
            Assert.That(State(fund), Is.EqualTo(expected), $"killed after {awaited} appeared");
        }
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void One_funds_failure_does_not_stop_another_and_SIGTERM_ends_the_service_cleanly()
    {
        using FundOnDisk good = FundOnDisk.Small(EverySecond),
            bad = FundOnDisk.Small("unknown: key");
        using var service = Tool.Start(["serve", bad.FundFile, good.FundFile]);
        try
        {
            Tool.WaitUntil(() => good.Outbox.Count == 3);
            good.Price("north", "2024-03-28", "104.0000");
            Tool.WaitUntil(() => good.Outbox.Contains("2024-03-r2-ministry"));
            Process.Start("sh", ["-c", $"kill -TERM {service.Id}"]).WaitForExit();
            var log = service
                .StandardOutput.ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => System.Text.Json.Nodes.JsonNode.Parse(line)!)
                .ToList();
            service.WaitForExit();
            Assert.That(service.ExitCode, Is.Zero);
            Assert.That(
                log.CountBy(line => (int)line["EventId"]!).ToDictionary(),
                Does.ContainKey(2).WithValue(4).And.ContainKey(8)
            );
        }
        finally
        {
            service.Kill();
        }
    }

    [Test]
    public void Two_nodes_serve_twenty_funds_and_when_one_is_killed_each_month_is_released_once()
    {
        using var postgres = new TempPostgres();
        List<FundOnDisk> funds =
        [
            .. Enumerable
                .Range(1, 20)
                .Select(number =>
                    FundOnDisk.Small($"{EverySecond}\nstore: {{postgres_env: DB}}", name: $"Fund {number}")
                ),
        ];
        funds.ForEach(fund => fund.Tool.Variables["DB"] = postgres.ConnectionString);
        List<Process> nodes =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(_ => Tool.Start(["serve", .. funds.Select(fund => fund.FundFile)], funds[0].Tool.Variables)),
        ];
        try
        {
            // The first node dies just after it has verified a month, with more of that fund's to do.
            nodes[1].BeginOutputReadLine();
            while (
                nodes[0].StandardOutput.ReadLine() is { } line
                && !line.Contains("\"EventId\":2,", StringComparison.Ordinal)
            ) { }

            Assert.That(nodes[0].HasExited, Is.False);
            nodes[0].Kill();
            Tool.WaitUntil(() => funds.All(fund => fund.Outbox.Count == 3));
            foreach (var fund in funds)
            {
                using var history = new FundWorkspace(fund.FundFile, null, fund.Tool.Environment).OpenHistory(
                    LedgerAccess.Read
                );
                Assert.That(
                    new[] { EntryKinds.Revision, EntryKinds.Release, EntryKinds.Mail }.Select(kind =>
                        history.Ledger.Entries(kind).Count
                    ),
                    Is.All.EqualTo(3)
                );
                Assert.That(history.Ledger.Audit(null), Is.Empty);
            }
        }
        finally
        {
            nodes.ForEach(node => node.Kill());
            nodes.ForEach(node => node.WaitForExit());
            funds.ForEach(fund => fund.Dispose());
        }
    }

    [Test]
    public void A_ledger_moves_to_PostgreSQL_with_its_chain_and_sends_nothing_again()
    {
        using var postgres = new TempPostgres();
        using var fund = FundOnDisk.Small();
        fund.Run("2024-01").Expect(0);
        var head = fund.Do("status", "--json").Json["ledger_head"]!.ToString();
        File.AppendAllText(fund.FundFile, "\nstore: {postgres_env: DB}");
        fund.Tool.Variables["DB"] = postgres.ConnectionString;
        Assert.That(fund.Run("2024-02").Expect(2).Error, Does.Contain("move-ledger"));
        fund.Do("move-ledger").Expect(0);
        Directory.Delete(fund.Folder["outbox"], recursive: true);
        fund.Run("2024-01", "2024-02").Expect(0);
        fund.Do("audit", "--anchor", head).Expect(0);
        Assert.That(fund.Outbox, Is.EqualTo(["2024-02-r1-ministry"]));
    }

    private static FundOnDisk Fund() => FundOnDisk.Small().Price("north", "2024-01-31", "102.0000");

    private static List<string> Undisturbed(string through)
    {
        using var fund = Fund();
        fund.Run("2024-01", through).Expect(1);
        return State(fund);
    }

    /// <summary>
    /// The files there are, the messages' ids and the ledger's entries but for failed tries to send, once the audit has
    /// passed with nothing to remark.
    /// </summary>
    private static List<string> State(FundOnDisk fund)
    {
        Assert.That(fund.Do("audit").Expect(0).Out, Does.Not.Contain("Note:"));
        using var history = new FundWorkspace(fund.FundFile, null, fund.Tool.Environment).OpenHistory(
            LedgerAccess.Read
        );
        return
        [
            .. Directory
                .GetFiles(fund.Folder.Root, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(fund.Folder.Root, path))
                .Where(path => path.StartsWith("out", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
            .. fund.Outbox.Select(name => $"id {fund.Mail(name).MessageId}"),
            .. history
                .Ledger.Entries()
                .Where(entry => !entry.Body.Contains("\"deferred\"", StringComparison.Ordinal))
                .Select(entry => $"entry {entry.Kind} {entry.Month}"),
        ];
    }
}
