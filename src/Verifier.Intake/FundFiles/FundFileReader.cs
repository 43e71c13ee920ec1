using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Cells;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

/// <summary>
/// Checks a fund file whole. A section with a fault goes on with a stand-in value, which never gets past the refusal.
/// </summary>
internal static class FundFileReader
{
    private const string OtherClasses = "default";

    public static FundFile Read(string name, byte[] content)
    {
        var file = YamlFile.Parse(name, content);
        var fundFile = Read(file);
        file.RefuseIfFaulty();
        return fundFile;
    }

    /// <summary>
    /// For a file in the ledger. It was accepted when it was stored, and a stricter version must not shut that ledger.
    /// </summary>
    public static FundFile ReadStored(string name, byte[] content) => Read(YamlFile.Parse(name, content));

    private static FundFile Read(YamlFile file)
    {
        if (!file.Root.IsMap)
        {
            throw new RefusalException(
                file.Name,
                "This is not a fund file: it has no keys.",
                "`verifier init DIR` writes one to start from."
            );
        }

        var root = file.Root.WithKeys(
            "name",
            "id",
            "base_currency",
            "tolerances",
            "controls",
            "portfolios",
            "accounts",
            "benchmarks",
            "currency_basket",
            "sources",
            "aliases",
            "mail",
            "letter",
            "readers",
            "reviewers",
            "approvers",
            "logins",
            "standing_explanations",
            "schedule",
            "store",
            "mandate",
            "annual"
        );
        var fund = ReadFund(root);
        var sources = SourcesSection.Read(root);
        var letter = root["letter"]
            .WithKeys("language", "letterhead", "addressee", "signatory", "signatory_title", "templates");
        var fundFile = new FundFile(
            root["id"].OneLine() ?? fund.Name,
            fund,
            sources,
            MailSection.Read(root["mail"], [.. sources.Select(entry => entry.Source.Provider).Distinct()]),
            ReadLetter(letter),
            letter["templates"].FilePath(),
            root["aliases"].FilePath(),
            StaffSection.Read(root),
            StandingSection.Read(root["standing_explanations"], fund),
            ScheduleSection.Read(root["schedule"]),
            root["store"].WithKeys("postgres_env")["postgres_env"].VariableName()
        )
        {
            MandateFile = root["mandate"].FilePath(),
            Annual = AnnualSection.Read(root["annual"], fund),
        };
        BenchmarksSection.CheckNames(root["benchmarks"], fund, sources);
        return fundFile;
    }

    private static Fund ReadFund(YamlValue root)
    {
        var benchmarks = BenchmarksSection.Read(root["benchmarks"]);
        var benchmarkNames = benchmarks.Select(benchmark => benchmark.Name).ToHashSet();
        var portfolios = PortfoliosSection.Read(
            root.Required("portfolios", "{total: {accounts: [A1]}}"),
            benchmarkNames
        );
        return new Fund(
            root.Required("name", "Example Fund").OneLine() ?? "",
            new Currency(ReadCurrency(root.Required("base_currency", "NOK"))),
            ReadTolerances(root["tolerances"]),
            portfolios,
            PortfoliosSection.ReadLives(root["accounts"], portfolios),
            benchmarks,
            root["currency_basket"].NameAmong(benchmarkNames, "benchmarks")
        )
        {
            ManagersCodes = PortfoliosSection.ReadManagersCodes(root["accounts"]),
            ControlsOff = ReadControlsOff(root["controls"].WithKeys("off")["off"]),
        };
    }

    private static List<Control> ReadControlsOff(YamlValue list)
    {
        string[] names = [.. Enum.GetValues<Control>().Select(control => control.Code())];
        var controls = list.Items().Select(item => Codes.Parse<Control>(item.OneOf(names) ?? ""));
        return [.. controls.OfType<Control>().Distinct().Order()];
    }

    private static string ReadCurrency(YamlValue value)
    {
        var code = value.Text()?.Trim();
        if (code is not null && (code.Length != 3 || !code.All(char.IsAsciiLetter) || code is "GBp" or "GBX"))
        {
            value.Fault(
                $"{Spelling.Quote(code)} is not a currency code.",
                "Use the three letters of ISO 4217, such as NOK."
            );
        }

        return code?.ToUpperInvariant() ?? "";
    }

    private static Tolerances ReadTolerances(YamlValue section)
    {
        const decimal WholeInBp = 10_000;
        section.WithKeys(
            "market_value_pct",
            "return_bp",
            "weight_bp",
            "index_divergence_bp",
            "fx_bp",
            "stale_days",
            "amount",
            "price_bp",
            "model_bp",
            "expense_bp"
        );
        var usual = new Tolerances();
        var prices = section["price_bp"];
        decimal Bound(string key, decimal most, decimal otherwise) => section[key].NumberBetween(0, most) ?? otherwise;

        return new Tolerances(
            Bound("market_value_pct", 100, usual.MarketValuePct),
            Bound("return_bp", WholeInBp, usual.ReturnBp),
            Bound("weight_bp", WholeInBp, usual.WeightBp),
            Bound("index_divergence_bp", 1_000 * WholeInBp, usual.IndexDivergenceBp),
            Bound("fx_bp", WholeInBp, usual.FxBp),
            section["stale_days"].Integer(0, 3_660) ?? usual.StaleDays,
            Bound("amount", Settings.LargestAmount, usual.Amount)
        )
        {
            PriceBp = (prices.IsMap ? prices[OtherClasses] : prices).NumberBetween(0, WholeInBp) ?? usual.PriceBp,
            PriceBpByClass = prices.IsMap ? ReadPriceLimits(prices, WholeInBp) : usual.PriceBpByClass,
            ModelBp = Bound("model_bp", WholeInBp, usual.ModelBp),
            ExpenseBp = Bound("expense_bp", WholeInBp, usual.ExpenseBp),
        };
    }

    private static Dictionary<string, decimal> ReadPriceLimits(YamlValue byClass, decimal most)
    {
        var limits = new Dictionary<string, decimal>();
        foreach (var entry in byClass.Entries().Where(entry => entry.Key != OtherClasses))
        {
            if (entry.IsDecimalsAfterComma)
            {
                entry.FaultDecimalComma();
            }
            else if (entry.NumberBetween(0, most) is { } limit)
            {
                limits[AssetClassNames.Standard(entry.Key)] = limit;
            }
        }

        return limits;
    }

    private static Correspondence ReadLetter(YamlValue letter) =>
        new(
            letter["language"].OneOf("en", "nb", "no") is "nb" or "no" ? Language.Nb : Language.En,
            Lines(letter["letterhead"]),
            Lines(letter["addressee"]),
            letter["signatory"].OneLine() ?? "",
            letter["signatory_title"].OneLine() ?? ""
        );

    private static IReadOnlyList<string> Lines(YamlValue value) =>
        [
            .. value
                .Texts()
                .SelectMany(text =>
                    text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                ),
        ];
}
