using System.CommandLine;
using System.CommandLine.Parsing;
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

    public static Option<bool> NewTerms() =>
        new("--new-terms")
        {
            Description =
                "What waits for sign-off gets a new revision with the fund file's approvers, recipients and wording.",
        };

    public static Option<YearMonth?> Month(string name, string description, bool required)
    {
        const string IfWrong = "is not a month. Write it as YYYY-MM, such as 2024-02.";
        var option = Of<YearMonth?>(name, "YYYY-MM", description);
        option.Required = required;
        option.CustomParser = argument => Parse(argument, name, YearMonthPattern.Iso, month => month.Year, IfWrong);
        return option;
    }

    public static Option<LocalDate?> Date(string name, string description)
    {
        const string IfWrong = "is not a date. Write it as YYYY-MM-DD.";
        var option = Of<LocalDate?>(name, "YYYY-MM-DD", description);
        option.CustomParser = argument => Parse(argument, name, LocalDatePattern.Iso, date => date.Year, IfWrong);
        return option;
    }

    private static T? Parse<T>(
        ArgumentResult argument,
        string name,
        IPattern<T> pattern,
        Func<T, int> yearOf,
        string ifWrong
    )
        where T : struct
    {
        var text = argument.Tokens[0].Value;
        if (pattern.Parse(text).TryGetValue(default, out var value) && IsLikely(yearOf(value)))
        {
            return value;
        }

        argument.AddError($"{name}: \"{text}\" {ifWrong}");
        return null;
    }

    private static bool IsLikely(int year) => year is >= 1900 and < 9999;
}
