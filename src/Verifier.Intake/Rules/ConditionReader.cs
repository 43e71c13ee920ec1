using Verifier.Core.Facts;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Facts;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Rules;

/// <summary>A map of columns to tests holds if all do, and a list of such maps if any does.</summary>
/// <param name="vocabularies">The rule file's <c>words</c>.</param>
internal sealed class ConditionReader(YamlValue vocabularies)
{
    private readonly Dictionary<string, Vocabulary> known = vocabularies
        .Entries()
        .ToDictionary(
            column => column.Key,
            column => new Vocabulary([
                .. column.Entries().Select(word => (word.Key, (IEnumerable<string>)word.Texts())),
            ])
        );

    public Condition? Read(YamlValue value) =>
        value.IsMissing
            ? null
            : new Condition([.. value.Items().Select(map => map.Entries().SelectMany(Tests).ToList())]);

    public static string Rating(YamlValue value)
    {
        var rating = value.Text() ?? "";
        if (Ratings.Rank(rating) is null && !value.IsMissing)
        {
            value.Fault($"{Spelling.Quote(rating)} is not a credit rating.", "Write one such as BBB- or Baa3.");
        }

        return rating;
    }

    /// <summary>Facts are kept in one form for each column.</summary>
    public static void CheckTypes(YamlValue root, IEnumerable<FactSpec> reads)
    {
        foreach (var column in reads.Distinct().GroupBy(spec => spec.Name).Where(same => same.Count() > 1))
        {
            root.Fault(
                $"The column {column.Key} is used both as "
                    + $"{string.Join(" and as ", column.Select(spec => Codes.Code(spec.Type)))}.",
                "Use it in one way."
            );
        }
    }

    private static string AsYesOrNo(string text) =>
        text switch
        {
            "true" => "yes",
            "false" => "no",
            _ => text,
        };

    private IEnumerable<FactTest> Tests(YamlValue column)
    {
        var name = column.Key;
        var tidy = FactColumns.TidyOf(column.Key) ?? AsYesOrNo;
        FactTest Words(Relation relation, YamlValue words)
        {
            if (words.Texts().Count == 0)
            {
                words.Fault($"{name} is given nothing to match.", "Give a value, or a list of them.");
            }

            List<string> wanted = [.. words.Texts().Select(tidy)];
            var vocabulary = known.GetValueOrDefault(name)
                ?? (wanted.All(word => word is "yes" or "no") ? Vocabulary.YesOrNo : null);
            foreach (var word in wanted.Where(word => vocabulary is not null && vocabulary.WordFor(word) is null))
            {
                words.Fault(
                    $"{Spelling.Quote(word)} is not among the words of {name}.",
                    $"Use one of {Display.List(vocabulary?.Words ?? [], most: 10)}, or add it under words."
                );
            }

            return new(name, relation)
            {
                Words = [.. wanted.Select(word => vocabulary?.WordFor(word) ?? word)],
                Known = vocabulary,
            };
        }

        return !column.IsMap
            ? [Words(Relation.Is, column)]
            :
            [
                .. column
                    .WithKeys("not", "at_least", "above", "below", "from", "rated_below", "within_months")
                    .Entries()
                    .Select(test =>
                        test.Key switch
                        {
                            "not" => Words(Relation.IsNot, test),
                            "from" => new FactTest(name, Relation.From) { Date = test.Date() ?? default },
                            "rated_below" => new FactTest(name, Relation.RatedBelow) { Words = [Rating(test)] },
                            "within_months" => new FactTest(name, Relation.WithinMonths)
                            {
                                Number = test.Integer(0, 1_200) ?? 0,
                            },
                            _ => new FactTest(
                                name,
                                test.Key switch
                                {
                                    "above" => Relation.Above,
                                    "below" => Relation.Below,
                                    _ => Relation.AtLeast,
                                }
                            )
                            {
                                Number = test.Number() ?? 0,
                            },
                        }
                    ),
            ];
    }
}
