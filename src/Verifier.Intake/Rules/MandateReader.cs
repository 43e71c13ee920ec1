using Verifier.Core.Facts;
using Verifier.Core.Rules;
using Verifier.Intake.FundFiles;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Rules;

internal sealed class MandateReader
{
    private static readonly string[] TermKeys = ["where", "except", "column", "gross"];

    private readonly Dictionary<string, LimitAmount> amounts;
    private readonly LocalDate? from;
    private readonly ConditionReader conditions;

    private MandateReader(YamlValue root)
    {
        from = root["from"].Date();
        conditions = new ConditionReader(root["words"]);
        amounts = root["amounts"]
            .Entries()
            .ToDictionary(
                entry => entry.Key,
                entry =>
                    entry.IsList
                        ? new LimitAmount([.. entry.Items().Select(term => ReadTerm(term.WithKeys(TermKeys)))])
                        : new LimitAmount(
                            [ReadTerm(entry.WithKeys([.. TermKeys, "times", "at_most"]))],
                            entry["times"].NumberBetween(0, 1_000) ?? 1,
                            entry["at_most"].NumberBetween(0, Settings.LargestAmount)
                        )
            );
    }

    public static MandateRules Read(string name, byte[] content)
    {
        var file = YamlFile.Parse(name, content);
        var root = file.Root.WithKeys("name", "from", "blank_means", "words", "amounts", "limits");
        var reader = new MandateReader(root);
        var rules = new MandateRules(
            root["name"].OneLine() ?? name,
            [
                .. root.Required(
                        "limits",
                        "{cash: {clause: \"1\", text: Cash, kind: share, where: {asset_class: cash}, max: 5}}"
                    )
                    .Entries()
                    .Select(reader.ReadLimit),
            ],
            root["blank_means"].Entries().ToDictionary(entry => entry.Key, entry => entry.Text() ?? "")
        );
        ConditionReader.CheckTypes(root, rules.Reads);
        file.RefuseIfFaulty();
        return rules;
    }

    private Term ReadTerm(YamlValue term) =>
        new(
            conditions.Read(term["where"]) ?? Condition.Always,
            conditions.Read(term["except"]) ?? Condition.Never,
            term["column"].Text() ?? "market_value",
            term["gross"].Flag() ?? false
        );

    private MandateLimit ReadLimit(YamlValue entry)
    {
        entry.WithKeys([
            .. TermKeys,
            "clause",
            "text",
            "kind",
            "amount",
            "of",
            "by",
            "once_per_security",
            "floor",
            "min",
            "max",
            "unit",
            "aim",
            "from",
            "until",
        ]);
        var kind = entry.Required("kind", "share").Choice<LimitKind>() ?? LimitKind.None;
        var counts = kind is LimitKind.None or LimitKind.Rating;
        var term = ReadTerm(entry);
        if (kind == LimitKind.Rating)
        {
            var below = new FactTest(entry["column"].Text() ?? "rating", Relation.RatedBelow)
            {
                Words = [ConditionReader.Rating(entry.Required("floor", "BBB-"))],
            };
            term = term with
            {
                Column = "market_value",
                Where = new Condition([.. term.Where.Alternatives.Select(tests => tests.Append(below).ToList())]),
            };
        }

        var limit = new MandateLimit(
            entry.Key,
            entry["clause"].OneLine() ?? "",
            entry["text"].OneLine() ?? entry.Key,
            kind,
            Named(entry["amount"]) ?? new LimitAmount([term])
        )
        {
            Base = Named(entry["of"]),
            By = (
                kind is LimitKind.Largest or LimitKind.Overlap ? entry.Required("by", "issuer") : entry["by"]
            ).Texts(),
            OncePerSecurity = entry["once_per_security"].Flag() ?? false,
            Min = entry["min"].Number(),
            Max = entry["max"].Number() ?? (counts ? 0 : null),
            Unit = entry["unit"].OneLine() ?? (counts ? "holdings" : "%"),
            IsAim = entry["aim"].Flag() ?? false,
            From = entry["from"].Date() ?? from,
            Until = entry["until"].Date(),
        };
        if ((limit.Min ?? limit.Max) is null || limit.Min > limit.Max)
        {
            entry.Fault("The limit has no bound, or its min is above its max.", "Give it min, max or both.");
        }

        return limit;
    }

    private LimitAmount? Named(YamlValue value) =>
        value.NameAmong(amounts.Keys, "amounts") is { } name ? amounts[name] : null;
}
