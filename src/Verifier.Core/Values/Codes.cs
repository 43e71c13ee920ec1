using System.Text.Json;

namespace Verifier.Core.Values;

/// <summary>The names that files and the manual use for a choice: <c>StalePrice</c> is <c>stale-price</c>.</summary>
internal static class Codes
{
    public static string Code<T>(this T value)
        where T : struct, Enum => Table<T>.Codes[value];

    public static T? Parse<T>(string code)
        where T : struct, Enum => Table<T>.Values.TryGetValue(code, out var value) ? value : null;

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Table<T>.Codes.Values;

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Codes = Enum.GetValues<T>()
            .ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

        public static readonly Dictionary<string, T> Values = Codes.ToDictionary(
            pair => pair.Value,
            pair => pair.Key,
            StringComparer.OrdinalIgnoreCase
        );
    }
}
