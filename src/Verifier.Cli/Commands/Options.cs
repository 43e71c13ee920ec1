using System.CommandLine;
using NodaTime.Text;

namespace Verifier.Cli.Commands;

/// <summary>The kinds of option that the commands share. A placeholder stands for the value in the help.</summary>
internal static class Options
{
    public static Option<T> Of<T>(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    public static Option<T> Required<T>(string name, string placeholder, string description) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            Required = true,
        };

    public static Option<string?> File(string name, string description) => Of<string?>(name, "FILE", description);

    public static Option<YearMonth?> Month(string name, string description, bool required)
    {
        var option = Of<YearMonth?>(name, "YYYY-MM", description);
        option.Required = required;
        option.CustomParser = argument =>
        {
            var text = argument.Tokens[0].Value;
            if (YearMonthPattern.Iso.Parse(text).TryGetValue(default, out var month) && IsLikely(month.Year))
            {
                return month;
            }

            argument.AddError($"{name}: \"{text}\" is not a month. Write it as YYYY-MM, such as 2024-02.");
            return null;
        };
        return option;
    }

    public static Option<LocalDate?> Date(string name, string description)
    {
        var option = Of<LocalDate?>(name, "YYYY-MM-DD", description);
        option.CustomParser = argument =>
        {
            var text = argument.Tokens[0].Value;
            if (LocalDatePattern.Iso.Parse(text).TryGetValue(default, out var date) && IsLikely(date.Year))
            {
                return date;
            }

            argument.AddError($"{name}: \"{text}\" is not a date. Write it as YYYY-MM-DD.");
            return null;
        };
        return option;
    }

    private static bool IsLikely(int year) => year is >= 1900 and < 9999;
}
