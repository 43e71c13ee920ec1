using Verifier.Core.Values;

namespace Verifier.Desk.Showing;

/// <summary>
/// A list to choose from in a form. <paramref name="Nothing"/> is the text of its empty first option.
/// </summary>
internal sealed record Choice(
    string Name,
    string Label,
    string Nothing,
    string Chosen,
    IEnumerable<(string Code, string Text)> Options
)
{
    public static IEnumerable<(string Code, string Text)> Among<T>(IEnumerable<T> values, Func<T, string> inWords)
        where T : struct, Enum => values.Select(value => (value.Code(), inWords(value)));
}
