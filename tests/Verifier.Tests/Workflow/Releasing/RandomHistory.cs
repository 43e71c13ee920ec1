using System.Globalization;
using Verifier.Core.Review;
using Verifier.Ledger;
using Verifier.Ledger.Stores;
using Verifier.Tests.Ledger;
using Verifier.Tests.Support;
using Verifier.Workflow;
using Verifier.Workflow.History;
using Verifier.Workflow.Workspaces;

namespace Verifier.Tests.Workflow.Releasing;

/// <summary>The settings that a history changes.</summary>
internal sealed record Terms(bool IsLoose, bool IsAuto, string Ministry, string Approvers, bool IsReworded);

/// <summary>
/// Two months of a small fund, to which people do things at random, honest or not. After each step a
/// <see cref="MinistrysPost"/> looks at what has arrived.
/// </summary>
internal sealed class RandomHistory : IDisposable
{
    private static readonly string[] Months = ["2024-01", "2024-02"],
        Dates = ["2024-01-31", "2024-02-29"],
        Users = ["anna", "bjorn", "chief"];

    private static readonly decimal[] TruePrices = [101m, 102.01m];

    private readonly FundOnDisk fund = FundOnDisk.Small(mail: "release: after-approval");
    private readonly Random random;
    private readonly Dictionary<string, int> seen;
    private readonly MinistrysPost post;
    private readonly string original;
    private readonly List<string> story = [];
    private readonly decimal[] managersPrices = [.. TruePrices];
    private Terms terms = new(IsLoose: false, IsAuto: false, "ministry@example.org", Approvers: "", IsReworded: false);

    public RandomHistory(int seed, Dictionary<string, int> seen)
    {
        (random, this.seen) = (new Random(seed), seen);
        post = new MinistrysPost(fund, Count);
        fund.Edit("fund.yaml", "bank-holdings.csv\"", "bank-holdings.csv\", optional: true");
        original = File.ReadAllText(fund.FundFile);
        fund.Folder.Write("words/ministry.en.liquid", "# All is well\n\nAll is well.\n");
        Write(terms = terms with { Approvers = Pick(["", "chief"]) }, "fund.yaml");

        // January agrees, differs, or is sent and then restated by 3 bp before February has been verified.
        var opening = random.Next(3);
        SendFiles(0, custodian: TruePrices[0], manager: TruePrices[0] + (opening == 1 ? 1 : 0));
        if (opening == 2)
        {
            Do("run", ["--month", Months[0]]);
            Look();
            SendFiles(0, TruePrices[0] + 0.03m, TruePrices[0] + 0.03m);
        }
    }

    public void Step()
    {
        fund.Tool.User = Pick(Users);
        fund.Tool.Now += Duration.FromHours(1);
        var month = random.Next(Months.Length);
        Action[] acts = [Run, Run, NewFiles, NewFiles, Mend, Mend, ChangeTerms, Review, Approve, Approve, Send, Crash];
        Pick(acts)();
        Look();

        void Run() => Do("run", ["--month", Months[0], "--through", Months[month], .. Maybe("--new-terms")]);

        void NewFiles()
        {
            decimal Price() => TruePrices[month] + Pick([0m, 0m, 0.001m, 0.03m, 2m]);
            var custodian = Price();
            SendFiles(month, custodian, manager: random.Next(2) == 0 ? custodian : Price());
            if (random.Next(4) == 0)
            {
                File.Delete(fund.Folder[$"inbox/{Months[month]}/bank-holdings.csv"]);
                story.Add("the manager's holdings are left out");
            }

            Run();
        }

        void Mend()
        {
            SendFiles(month, TruePrices[month], TruePrices[month]);
            Run();
        }

        void ChangeTerms()
        {
            Write(terms = Changed(terms), "fund.yaml");
            story.Add($"the fund file now has {terms}");
            Run();
        }

        void Review() => ReviewMonth(Months[month]);

        void Approve() => ApproveMonth(Months[month]);

        void Send() => DoWithAnyFundFile("send", Maybe("--again"));
    }

    public void Finish()
    {
        Run(1);
        Do("send", []);
        Look();
        fund.Do("audit").Expect(0);

        void Run(int month) => Do("run", ["--month", Months[0], "--through", Months[month]]);
    }

    public void Dispose() => fund.Dispose();

    private void Look()
    {
        try
        {
            post.Look(terms);
        }
        catch
        {
            TestContext.Out.WriteLine(string.Join('\n', story));
            throw;
        }
    }

    private void SendFiles(int month, decimal custodian, decimal manager)
    {
        story.Add($"{Months[month]}: the custodian's price is {custodian}, and the manager's {manager}");
        fund.Price("north", Dates[month], Text(custodian)).Price("bank-holdings", Dates[month], Text(manager));
        managersPrices[month] = manager;
        decimal[] openings = [100, managersPrices[0]];
        foreach (var (at, name) in Months.Index())
        {
            var quoted = Text(100 * ((managersPrices[at] / openings[at]) - 1));
            fund.Folder.Write(
                $"inbox/{name}/bank-returns.csv",
                $"month,portfolio,measure,basis,return_pct\n{name},total,portfolio,base,{quoted}\n"
            );
        }

        static string Text(decimal figure) => figure.ToString("F4", CultureInfo.InvariantCulture);
    }

    private Terms Changed(Terms old) =>
        random.Next(5) switch
        {
            0 => old with { IsAuto = !old.IsAuto },
            1 => old with { Ministry = Pick(["ministry@example.org", "elsewhere@example.org"]) },
            2 => old with { Approvers = Pick(["", "chief", "anna, chief"]) },
            3 => old with { IsReworded = !old.IsReworded },
            _ => old with { IsLoose = !old.IsLoose },
        };

    private void Write(Terms written, string name)
    {
        var text = original
            .Replace("after-approval", written.IsAuto ? "auto" : "after-approval", StringComparison.Ordinal)
            .Replace("ministry@example.org", written.Ministry, StringComparison.Ordinal);
        string[] more =
        [
            written.IsLoose ? "tolerances: {market_value_pct: 5, return_bp: 500}" : "",
            written.Approvers.Length > 0 ? $"approvers: [{written.Approvers}]" : "",
            written.IsReworded ? "letter: {templates: words}" : "",
        ];
        fund.Folder.Write(name, string.Join('\n', [text, .. more]));
    }

    private void ReviewMonth(string month)
    {
        if (post.ExceptionToReview(month) is not { } id)
        {
            return;
        }

        var words = $"Note {story.Count} by {fund.Tool.User}.";
        var current = fund.Folder[$"out/{month}/exceptions.xlsx"];
        var saved = Reviewer.Write(current, id, fund.Folder["reviewed.xlsx"], (ReviewSheet.Explanation, words));
        if (DoWithAnyFundFile("review", [saved]).Exit == 0)
        {
            post.Reviewed(month, fund.Tool.User);
            Count("review");
        }
    }

    private void ApproveMonth(string month)
    {
        var read = post.Read(month);
        var ran = DoWithAnyFundFile("approve", ["--month", month]);
        if (ran.Out.Contains("is approved by", StringComparison.Ordinal))
        {
            post.Approved(month, fund.Tool.User, read);
        }
        else if (ran.Exit == 2)
        {
            Count("refused");
        }
    }

    private void Crash()
    {
        var (workspace, failingStep) = (
            new FundWorkspace(fund.FundFile, null, fund.Tool.Environment),
            random.Next(1, 45)
        );
        story.Add($"{fund.Tool.User} runs both months, and the store fails at step {failingStep}");
        SendFiles(1, TruePrices[1] + random.Next(2), TruePrices[1]);
        var wait = new LockWait(_ => { }, TimeSpan.Zero);
        var store = SqliteStore.Open(
            fund.Folder[FundLedger.FileName],
            workspace.Settings.Id,
            LedgerAccess.Write,
            wait,
            Schema.Sqlite
        );
        using var history = new FundHistory(
            new FundLedger(new FailingStore(store, failingStep), LedgerAccess.Write),
            workspace.Environment
        );
        if (Damage.Outcome(() => RunMonths.Run(workspace, history, new(2024, 1), new(2024, 2))) is not null)
        {
            Count("crash");
        }
    }

    /// <summary>Half of the time with the user's own copy, in which something is different.</summary>
    private Ran DoWithAnyFundFile(string command, string[] arguments)
    {
        var own = Pick([terms, terms, Changed(terms), terms with { Ministry = "own@example.org", Approvers = "" }]);
        Write(own, "own.yaml");
        story.Add($"the next command has {own}");
        return Do(command, arguments, "own.yaml");
    }

    private Ran Do(string command, string[] arguments, string fundFile = "fund.yaml")
    {
        var ran = fund.Tool.Run([command, fund.Folder[fundFile], .. arguments]);
        story.Add($"{fund.Tool.User}: {command} {string.Join(' ', arguments)} gives {ran.Exit} {ran.Error}");
        Assert.That(ran.Exit, Is.LessThan(3), ran.Said);
        return ran;
    }

    private string[] Maybe(string flag) => random.Next(3) == 0 ? [flag] : [];

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private void Count(string what) => seen[what] = seen.GetValueOrDefault(what) + 1;
}
