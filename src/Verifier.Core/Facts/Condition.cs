namespace Verifier.Core.Facts;

/// <summary>Yes, no, or that it cannot be told without a column.</summary>
internal readonly record struct ConditionResult(bool IsYes, string? MissingColumn = null)
{
    public bool IsNo => !IsYes && MissingColumn is null;
}

internal enum Relation
{
    Is,
    IsNot,
    AtLeast,
    Above,
    Below,
    From,
    RatedBelow,
    WithinMonths,
}

/// <summary>A test of one column. It has the words, the number or the date that its relation needs.</summary>
internal sealed record FactTest(string Column, Relation Relation)
{
    public IReadOnlyList<string> Words { get; init; } = [];

    /// <summary>All that the column may say, where the rules list that.</summary>
    public Vocabulary? Known { get; init; }

    public decimal Number { get; init; }

    public LocalDate Date { get; init; }

    public FactSpec Reads =>
        new(
            Column,
            Relation switch
            {
                Relation.From or Relation.WithinMonths => FactType.Date,
                Relation.AtLeast or Relation.Above or Relation.Below => FactType.Number,
                _ => FactType.Text,
            }
        );

    public bool? Passes(IFacts facts, LocalDate? today) =>
        Relation switch
        {
            Relation.Is or Relation.IsNot => Matches(facts.Text(Column)) is { } matches
                ? matches == (Relation == Relation.Is)
                : null,
            Relation.RatedBelow => Ratings.Rank(facts.Text(Column)) is { } rank ? rank > Ratings.Rank(Words[0]) : null,
            Relation.From => facts.Day(Column) is { } day ? day >= Date : null,
            Relation.WithinMonths => facts.Day(Column) is { } day && today is not null
                ? day <= today && day.PlusMonths((int)Number) >= today
                : null,
            Relation.AtLeast => facts.Number(Column) is { } value ? value >= Number : null,
            Relation.Above => facts.Number(Column) is { } value ? value > Number : null,
            _ => facts.Number(Column) is { } value ? value < Number : null,
        };

    // None where the cell is empty or not understood.
    private bool? Matches(string text)
    {
        if (text.Length == 0)
        {
            return null;
        }

        if (Words.Contains(text))
        {
            return true;
        }

        if (Known is not null)
        {
            return Known.WordFor(text) is { } word ? Words.Contains(word) : null;
        }

        if (Column == "currency" && Words.All(IsCurrencyCode) && !IsCurrencyCode(text))
        {
            return null;
        }

        return Words.Count > 0 && Words.All(IsCode) ? MatchesCode(text) : Words.Any(word => IsSpelling(word, text));
    }

    // The first letters are compared first, since most texts differ there and making them plain costs more.
    private static bool IsSpelling(string word, string text)
    {
        var startsAlike = word.Length == 0 || char.ToUpperInvariant(word[0]) == char.ToUpperInvariant(text[0]);
        return startsAlike && Vocabulary.Plain(word) == Vocabulary.Plain(text);
    }

    private static bool IsCurrencyCode(string text) => text.Length == 3 && text.All(char.IsAsciiLetter);

    private static bool IsCode(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

    // A script may save a code as 60101010.0. A shorter code is a wider class, which may hold the wanted one.
    private bool? MatchesCode(string text)
    {
        var code = text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text;
        if (Words.Contains(code))
        {
            return true;
        }

        var mayBeWider = Words.Any(word => word.StartsWith(code, StringComparison.Ordinal));
        return !IsCode(code) || mayBeWider ? null : false;
    }
}

/// <summary>Holds if every test of any one of its alternatives does.</summary>
internal sealed record Condition(IReadOnlyList<IReadOnlyList<FactTest>> Alternatives)
{
    public static Condition Always { get; } =
        new([
            [],
        ]);

    public static Condition Never { get; } = new([]);

    public IEnumerable<FactSpec> Reads => Alternatives.SelectMany(tests => tests).Select(test => test.Reads);

    public ConditionResult Of(IFacts facts, LocalDate? today = null)
    {
        string? lacks = null;
        foreach (var tests in Alternatives)
        {
            var answer = All(tests, facts, today);
            if (answer.IsYes)
            {
                return answer;
            }

            lacks ??= answer.MissingColumn;
        }

        return new ConditionResult(false, lacks);
    }

    private static ConditionResult All(IReadOnlyList<FactTest> tests, IFacts facts, LocalDate? today)
    {
        string? lacks = null;
        foreach (var test in tests)
        {
            switch (test.Passes(facts, today))
            {
                case false:
                    return new ConditionResult(false);
                case null:
                    lacks ??= test.Column;
                    break;
            }
        }

        return new ConditionResult(lacks is null, lacks);
    }
}
