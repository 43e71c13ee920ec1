using System.Text.Json;
using Verifier.Core.Annual;
using Verifier.Core.Funds;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

internal static class AnnualSection
{
    public static AnnualSettings Read(YamlValue section, Fund fund)
    {
        var keys = Enum.GetValues<AnnualFile>()
            .ToDictionary(file => file, file => JsonNamingPolicy.SnakeCaseLower.ConvertName(file.ToString()));
        List<string> portfolios = [.. fund.Portfolios.Select(portfolio => portfolio.Name)];
        var style = section
            .WithKeys(["objective", "risk_limit", "inception", "composites", "style", .. keys.Values])["style"]
            .WithKeys("portfolio", "benchmark", "companies", "returns");
        return new AnnualSettings(
            section["objective"].OneLine() ?? "",
            section["risk_limit"].OneLine() ?? "",
            section["inception"]
                .Entries()
                .ToDictionary(
                    entry => entry.KeyValue.NameAmong(portfolios, "portfolios") ?? entry.Key,
                    entry => entry.Date() ?? default
                ),
            [
                .. section["composites"]
                    .Entries()
                    .Select(entry => new Composite(
                        entry.Key,
                        [
                            .. entry
                                .WithKeys("members", "carve_out")
                                .Required("members", "[equity]")
                                .Items()
                                .Select(member => ReadMember(member, portfolios)),
                        ],
                        entry["carve_out"].Flag() ?? false
                    )),
            ],
            keys.Where(key => section[key.Value].FilePath() is not null)
                .ToDictionary(key => key.Key, key => section[key.Value].FilePath()!),
            style.IsMissing
                ? null
                : new StyleSettings(
                    style.Required("portfolio", "equity").NameAmong(portfolios, "portfolios") ?? "",
                    style.Required("benchmark", "\"style/{month}/benchmark.csv\"").FilePath() ?? "",
                    style["companies"].FilePath(),
                    style["returns"].FilePath()
                )
        );
    }

    private static Membership ReadMember(YamlValue member, List<string> portfolios) =>
        member.IsMap
            ? new(
                member
                    .WithKeys("portfolio", "from", "to")
                    .Required("portfolio", "equity")
                    .NameAmong(portfolios, "portfolios")
                    ?? "",
                member["from"].Date(),
                member["to"].Date()
            )
            : new(member.NameAmong(portfolios, "portfolios") ?? "", null, null);
}
