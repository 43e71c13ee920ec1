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

    private static FactTest NumberTest(string column, Relation relation, YamlValue number) =>
        new(column, relation) { Number = number.Number() ?? 0 };

    private IEnumerable<FactTest> Tests(YamlValue column)
    {
        if (!column.IsMap)
        {
            return [WordTest(column.Key, Relation.Is, column)];
        }

        var tests = column.WithKeys("not", "at_least", "above", "below", "from", "rated_below", "within_months");
        return [.. tests.Entries().Select(test => Test(column.Key, test))];
    }

    private FactTest Test(string column, YamlValue test) =>
        test.Key switch
        {
            "not" => WordTest(column, Relation.IsNot, test),
            "from" => new(column, Relation.From) { Date = test.Date() ?? default },
            "rated_below" => new(column, Relation.RatedBelow) { Words = [Rating(test)] },
            "within_months" => new(column, Relation.WithinMonths) { Number = test.Integer(0, 1_200) ?? 0 },
            "above" => NumberTest(column, Relation.Above, test),
            "below" => NumberTest(column, Relation.Below, test),
            _ => NumberTest(column, Relation.AtLeast, test),
        };

    private FactTest WordTest(string column, Relation relation, YamlValue words)
    {
        if (words.Texts().Count == 0)
        {
            words.Fault($"{column} is given nothing to match.", "Give a value, or a list of them.");
        }

        var tidy = FactColumns.TidyOf(column) ?? AsYesOrNo;
        List<string> wanted = [.. words.Texts().Select(tidy)];
        var areYesOrNo = wanted.All(word => word is "yes" or "no");
        var vocabulary = known.GetValueOrDefault(column) ?? (areYesOrNo ? Vocabulary.YesOrNo : null);
        foreach (var word in wanted.Where(word => vocabulary is not null && vocabulary.WordFor(word) is null))
        {
            words.Fault(
                $"{Spelling.Quote(word)} is not among the words of {column}.",
                $"Use one of {Display.List(vocabulary?.Words ?? [], most: 10)}, or add it under words."
            );
        }

        return new(column, relation)
        {
            Words = [.. wanted.Select(word => vocabulary?.WordFor(word) ?? word)],
            Known = vocabulary,
        };
    }
}
