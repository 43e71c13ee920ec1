using Verifier.Core.Facts;
using Verifier.Core.Rules;
using Verifier.Formatting;
using Verifier.Intake.Facts;
using Verifier.Intake.FundFiles;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Rules;

internal static class IndexRulesReader
{
    public static IndexRules Read(string name, byte[] content)
    {
        var file = YamlFile.Parse(name, content);
        var root = file.Root.WithKeys("name", "words", "exclude", "parts");
        var conditions = new ConditionReader(root["words"]);
        var parts = root.Required("parts", "{all: {share_pct: 100}}");
        var rules = new IndexRules(
            root["name"].OneLine() ?? name,
            [
                .. root["exclude"]
                    .Entries()
                    .Select(entry => new Exclusion(entry.Key, conditions.Read(entry) ?? Condition.Never)),
            ],
            [.. parts.Entries().Select(part => ReadPart(part, conditions))]
        );
        var sum = rules.Parts.Sum(part => part.SharePct);
        if (file.FaultCount == 0 && sum != 100)
        {
            parts.Fault($"The shares add up to {Display.Number(sum)}, not 100.", "Correct them.");
        }

        ConditionReader.CheckTypes(root, rules.Reads);
        file.RefuseIfFaulty();
        return rules;
    }

    private static IndexPart ReadPart(YamlValue part, ConditionReader conditions)
    {
        part.WithKeys("share_pct", "where", "factors", "gdp");
        var gdp = part["gdp"].WithKeys("cap", "reset_month", "supranational", "currency_countries", "shared_currency");
        return new IndexPart(
            part.Key,
            part.Required("share_pct", "100").NumberBetween(0, 100) ?? 0,
            conditions.Read(part["where"]) ?? Condition.Always,
            [.. part["factors"].Items().Select(rule => ReadFactor(rule, conditions))],
            gdp.IsMissing ? null : ReadGdp(gdp, conditions)
        );
    }

    private static FactorRule ReadFactor(YamlValue rule, ConditionReader conditions)
    {
        rule.WithKeys("where", "factor");
        return new FactorRule(
            conditions.Read(rule["where"]) ?? Condition.Always,
            rule.Required("factor", "1.5").NumberBetween(0, 1_000) ?? 0
        );
    }

    private static GdpWeighting ReadGdp(YamlValue gdp, ConditionReader conditions)
    {
        var cap = gdp.Required("cap", "2").NumberBetween(0, 1_000) ?? 0;
        var resetMonth = gdp.Required("reset_month", "12").Integer(1, 12) ?? 12;
        var supranational = conditions.Read(gdp["supranational"]) ?? Condition.Never;
        var countries = gdp["currency_countries"]
            .Entries()
            .ToDictionary(entry => entry.Key, entry => Countries.Code(entry.Text() ?? ""));
        return new GdpWeighting(cap, resetMonth, supranational, countries, gdp["shared_currency"].Text());
    }
}
