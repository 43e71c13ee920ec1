using System.Text.Json;
using Verifier.Core.Analyses.Annual;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

internal static class AnnualSection
{
    public static AnnualSettings Read(YamlValue section, Fund fund)
    {
        var keys = Enum.GetValues<AnnualFile>()
            .ToDictionary(file => file, file => JsonNamingPolicy.SnakeCaseLower.ConvertName(file.ToString()));
        List<string> portfolios = [.. fund.Portfolios.Select(portfolio => portfolio.Name.Code)];
        var style = section
            .WithKeys(["objective", "risk_limit", "inception", "composites", "style", .. keys.Values])["style"]
            .WithKeys("portfolio", "benchmark", "companies", "returns");
        var objective = section["objective"].OneLine() ?? "";
        var riskLimit = section["risk_limit"].OneLine() ?? "";
        var inceptions = ReadInceptions(section["inception"], portfolios)
            .ToDictionary(start => new PortfolioId(start.Key), start => start.Value);
        List<Composite> composites =
        [
            .. section["composites"].Entries().Select(entry => ReadComposite(entry, portfolios)),
        ];
        var files = keys.Where(key => section[key.Value].FilePath() is not null)
            .ToDictionary(key => key.Key, key => section[key.Value].FilePath()!);
        return new AnnualSettings(objective, riskLimit, inceptions, composites, files, ReadStyle(style, portfolios));
    }

    private static Dictionary<string, LocalDate> ReadInceptions(YamlValue section, List<string> portfolios) =>
        section
            .Entries()
            .ToDictionary(
                entry => entry.KeyValue.NameAmong(portfolios, "portfolios") ?? entry.Key,
                entry => entry.Date() ?? default
            );

    private static Composite ReadComposite(YamlValue entry, List<string> portfolios)
    {
        entry.WithKeys("members", "carve_out");
        var members = entry.Required("members", "[equity]").Items();
        return new Composite(
            entry.Key,
            [.. members.Select(member => ReadMember(member, portfolios))],
            entry["carve_out"].Flag() ?? false
        );
    }

    private static StyleSettings? ReadStyle(YamlValue style, List<string> portfolios)
    {
        if (style.IsMissing)
        {
            return null;
        }

        return new StyleSettings(
            new PortfolioId(style.Required("portfolio", "equity").NameAmong(portfolios, "portfolios") ?? ""),
            style.Required("benchmark", "\"style/{month}/benchmark.csv\"").FilePath() ?? "",
            style["companies"].FilePath(),
            style["returns"].FilePath()
        );
    }

    private static Membership ReadMember(YamlValue member, List<string> portfolios) =>
        member.IsMap
            ? new(
                new PortfolioId(
                    member
                        .WithKeys("portfolio", "from", "to")
                        .Required("portfolio", "equity")
                        .NameAmong(portfolios, "portfolios")
                        ?? ""
                ),
                member["from"].Date(),
                member["to"].Date()
            )
            : new(new PortfolioId(member.NameAmong(portfolios, "portfolios") ?? ""), null, null);
}
