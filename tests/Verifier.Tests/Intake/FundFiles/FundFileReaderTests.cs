using System.Text;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.FundFiles;
using Verifier.Tests.Support;

namespace Verifier.Tests.Intake.FundFiles;

internal sealed class FundFileReaderTests
{
    private const string Holdings = "{party: custodian, kind: holdings, files: \"{month}/h.csv\"}";
    private const string Mail = "mail: {from: v@example.org, ministry: m@example.org, operations: o@example.org";

    private static readonly string[] Smallest =
    [
        "name: F",
        "base_currency: nok",
        "portfolios: {p: {accounts: [007]}}",
        $"sources: [{Holdings}]",
    ];
    private static readonly string Example = File.ReadAllText(TempFolder.Kept("config/fund.example.yaml"));

    [Test]
    public void The_example_is_read_as_it_says()
    {
        var file = Read(Example);

        using var all = Assert.EnterMultipleScope();
        Assert.That(
            (file.Id, file.Fund.Name, file.Fund.CurrencyBasket),
            Is.EqualTo(("example", "Example Fund", "fund"))
        );
        Assert.That(file.Fund.Tolerances, Is.EqualTo(new Tolerances()));
        Assert.That(
            file.Fund.Portfolio(new PortfolioId("equity")).Accounts.Select(account => account.Code),
            Is.EqualTo(["004711", "EQ-ASIA"])
        );
        Assert.That(file.Fund.Portfolio(new PortfolioId("total")).Method, Is.EqualTo(ReturnMethod.ModifiedDietz));
        Assert.That(
            file.Fund.Lives[new AccountId("FI-OLD")],
            Is.EqualTo(new AccountLife(null, new LocalDate(2024, 9, 2)))
        );
        Assert.That(
            file.Fund.FindBenchmark("equity")!.ListedBefore(new YearMonth(2024, 4))!.Percent["ASIA"],
            Is.EqualTo(10)
        );
        Assert.That(
            file.Sources[3].Source,
            Is.EqualTo(
                new Source(Party.Custodian, "south", InputKind.Holdings, BookingBasis.Settlement)
                {
                    Currency = new Currency("USD"),
                }
            )
        );
        Assert.That(
            file.Sources.Where(entry => entry.Source.IsHistory).Select(entry => entry.Source.Provider),
            Is.EqualTo(["rates", "vendor", "indices"])
        );
        Assert.That(
            file.Sources.Where(entry => entry.Optional).Select(entry => entry.Source.Kind),
            Is.EqualTo([InputKind.Cash, InputKind.Transfers])
        );
        Assert.That(file.Mail!.Providers["north"], Is.EqualTo(["custody@north.example"]));
        Assert.That(
            file.Mail.Smtp,
            Is.EqualTo(
                new SmtpSettings(
                    "smtp.example.org",
                    587,
                    SmtpSecurity.Starttls,
                    "verification",
                    "VERIFIER_SMTP_PASSWORD",
                    null
                )
            )
        );
        Assert.That((file.Standing[0].Control, file.Standing[0].Ceiling), Is.EqualTo((Control.Return, 3m)));
        Assert.That(
            (file.Schedule!.Zone.Id, file.Schedule.FirstMonth),
            Is.EqualTo(("Europe/Oslo", new YearMonth(2024, 1)))
        );
    }

    [Test]
    public void What_is_left_out_takes_its_default()
    {
        var file = Read(With(Mail + ", smtp: {host: mail.example.org, security: tls}}"));

        using var all = Assert.EnterMultipleScope();
        Assert.That(
            (file.Id, file.Fund.BaseCurrency.Code, file.Letter.Language),
            Is.EqualTo(("F", "NOK", Language.En))
        );
        Assert.That(
            (file.Fund.Portfolios[0].Accounts[0].Code, file.Fund.Portfolios[0].Method),
            Is.EqualTo(("007", ReturnMethod.Twr))
        );
        Assert.That((file.Mail!.NeedsApproval, file.Mail.Smtp!.Port), Is.EqualTo((true, 465)));
    }

    [Test]
    public void No_is_Norwegian_and_not_false() =>
        Assert.That(Read(With("letter: {language: no}")).Letter.Language, Is.EqualTo(Language.Nb));

    [Test]
    public void A_name_is_one_line() =>
        Assert.That(Read(With("name: \"F\\nBcc: x\"")).Fund.Name, Is.EqualTo("F Bcc: x"));

    [Test]
    public void A_portfolio_may_be_in_two_separate_views() =>
        Assert.That(
            Read(With("portfolios: {a: {children: p}, b: {children: p}, p: {accounts: A}}")).Fund.Portfolios,
            Has.Count.EqualTo(3)
        );

    [TestCase("tolerance: {}", "Did you mean tolerances?")]
    [TestCase("name:", "name is missing")]
    [TestCase("base_currency: kroner", "not a currency code")]
    [TestCase("tolerances: {return_bp: -1}", "-1 is out of range")]
    [TestCase("tolerances: {return_bp: 1,5}", "A comma cuts a number")]
    [TestCase("tolerances: {return_bp:2}", "space after the colon")]
    [TestCase("tolerances: {stale_days: 1.5}", "a whole number")]
    [TestCase("portfolios: {}", "There is no portfolio")]
    [TestCase("portfolios: {a: {method: bai}}", "neither accounts nor children")]
    [TestCase("portfolios: {a: {acounts: [A]}}", "Did you mean accounts?")]
    [TestCase("portfolios: {a: {accounts: [“A”]}}", "straight quotes")]
    [TestCase("portfolios: {a: {children: [b]}, b: {children: [a]}}", "a contains itself: a > b > a")]
    [TestCase("portfolios: {a: {accounts: [A]}, b: {accounts: [A]}}", "Account A is in both a and b")]
    [TestCase("portfolios: {a: {accounts: [A, A]}}", "Account A is listed twice")]
    [TestCase("portfolios: {t: {children: [a, b]}, a: {children: [b]}, b: {accounts: [A]}}", "b is counted twice in t")]
    [TestCase(
        "portfolios: {t: {children: [equty]}, equity: {accounts: [A]}}",
        "not among the portfolios. Did you mean equity?"
    )]
    [TestCase("portfolios: {t: {accounts: [A], benchmark: world}}", "not among the benchmarks")]
    [TestCase("currency_basket: world", "not among the benchmarks")]
    [TestCase("accounts: {7: {opened: 2024-01-01}}", "not among the portfolios' accounts")]
    [TestCase("accounts: {007: {opened: 01/02/2024}}", "YYYY-MM-DD")]
    [TestCase("accounts: {007: {opened: 2024-01-02, closed: 2024-01-02}}", "never open")]
    [TestCase("benchmarks: {b: {rebalance: drift, weights: {2023-12: {X: 60, Y: 39.99}}}}", "add up to 99.99, not 100")]
    [TestCase("benchmarks: {b: {rebalance: drift, weights: {2023-12: {X: 0.6, Y: 0.4}}}}", "60, not 0.6")]
    [TestCase("benchmarks: {b: {rebalance: drift, weights: {2023-12: {X: 100, Y}}}}", "has no weight")]
    [TestCase("benchmarks: {b: {weights: {2023-12: {X: 60, Y: 40}}}}", "rebalance is missing")]
    [TestCase("benchmarks: {b: {weights: {2023-13: {X: 100}}}}", "Expected a month")]
    [TestCase("benchmarks: {b: {weights: {2023-01: {X: 100}, 2023-1: {Y: 100}}}}", "2023-01 is listed twice")]
    [TestCase("benchmarks: {b: {weights: {2023-12: {b: 100}}}}", "b contains itself")]
    [TestCase("sources: [{party: manager, kind: holdings, files: m.csv}]", "No custodian sends holdings or values")]
    [TestCase($"sources: [{Holdings}, {{party: custodian, kind: fx, files: m.csv}}]", "Set party to market")]
    [TestCase(
        $"sources: [{Holdings}, {{party: manager, kind: holdings, files: \"{{month}}/h.csv\"}}]",
        "could only agree"
    )]
    [TestCase("sources: [{party: custodian, kind: values, files: \"{year}/v.csv\"}]", "Only {month} is filled in")]
    [TestCase("sources: [{party: custodian, kind: values, files: \"inbox\\north.csv\"}]", "Write paths with /")]
    [TestCase("sources: [{party: custodian, kind: values, files: \"**/v.csv\"}]", "one * for each level")]
    [TestCase("sources: [{party: custodian, kind: values, files: inbox/}]", "names a folder")]
    [TestCase("mail: {from: v@example.org, ministry: [], operations: o@example.org}", "The list is empty")]
    [TestCase(Mail + ", benchmarks: \"a@example.org; b@example.org\"}", "not one mail address")]
    [TestCase(Mail + ", benchmarks: \"a@example.org\\nBcc: b@example.org\"}", "not one mail address")]
    [TestCase(Mail + ", providers: {nroth: n@example.org}}", "not among the sources' names")]
    [TestCase(Mail + ", smtp: {host: \"example.org:25\"}}", "not a host name")]
    [TestCase(Mail + ", smtp: {host: example.org, user: u}}", "no password or token")]
    [TestCase(Mail + ", smtp: {host: example.org, token_env: T}}", "no user")]
    [TestCase(Mail + ", smtp: {host: example.org, user: u, token_env: T, password_env: P}}", "Both")]
    [TestCase(Mail + ", smtp: {host: example.org, user: u, password_env: P, security: none}}", "unencrypted")]
    [TestCase("schedule: {cron: \"0 7 * * 1-5\", zone: UTC, first_month: 2024-01}", "07:00 on weekdays")]
    [TestCase("schedule: {cron: \"0 0 7 ? * *\", zone: Oslo, first_month: 2024-01}", "Did you mean Europe/Oslo?")]
    [TestCase(
        "standing_explanations: [{control: return, subject: p, ceiling: 2, explanation: Timing}]",
        "until is missing"
    )]
    [TestCase(
        "standing_explanations: [{control: return, subject: q, ceiling: 2, until: 2024-12-31, explanation: x}]",
        "not among the portfolios"
    )]
    public void A_fault_is_told_once_with_its_line(string line, string words)
    {
        var text = With(line);

        var problems = Refusal(text).Problems;

        Assert.That(problems, Has.Count.EqualTo(1), string.Join('\n', problems));
        Assert.That(
            problems[0].ToString(),
            Does.StartWith($"fund.yaml, line {text.Split('\n').Length}").And.Contain(words)
        );
    }

    [TestCase(Mail + ", smtp: {host: example.org, user: u, password: s3cr-et}}", "password_env")]
    [TestCase("store: {postgres_env: \"Host=db;Password=s3cr-et\"}", "environment variable")]
    public void A_secret_is_refused_and_not_shown(string line, string remedy) =>
        Assert.That(Refusal(With(line)).Message, Does.Contain(remedy).And.Not.Contain("s3cr"));

    [Test]
    public void All_faults_are_listed_in_the_order_of_their_lines() =>
        Assert.That(
            Refusal("sources: []\nname: [F]\nbase_currency: N\nportfolios: {p: {children: [p]}}")
                .Problems.Select(problem => problem.Line),
            Is.EqualTo([1, 2, 3, 4])
        );

    [Test]
    public void A_long_chain_of_portfolios_is_refused()
    {
        var chain = Enumerable.Range(0, 2_000).Select(n => $"\n  p{n}: {{children: p{n + 1}}}");

        Assert.That(
            Refusal(With($"portfolios:{string.Concat(chain)}\n  p2000: {{accounts: A}}")).Message,
            Does.Contain("more than 16 levels")
        );
    }

    [Test]
    public void A_damaged_file_is_read_or_refused_and_nothing_else()
    {
        foreach (var text in Damage.Versions(Example, 1_500, "{}[]:,-&*!|>'\"%@`#?\\\t\n"))
        {
            Assert.That(Damage.Outcome(() => Read(text)), Is.Null.Or.TypeOf<RefusalException>(), text);
        }
    }

    /// <summary>The smallest fund file, with this line last in place of the one that has its key.</summary>
    private static string With(string line) =>
        string.Join('\n', Smallest.Where(other => other.Split(':')[0] != line.Split(':')[0]).Append(line));

    private static FundFile Read(string text) => FundFileReader.Read("fund.yaml", Encoding.UTF8.GetBytes(text));

    private static RefusalException Refusal(string text) => Assert.Throws<RefusalException>(() => Read(text))!;
}
