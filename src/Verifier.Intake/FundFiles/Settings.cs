using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

/// <summary>The kinds of value that several sections of the fund file share.</summary>
internal static class Settings
{
    public const decimal LargestAmount = 1_000_000_000_000_000;

    /// <summary>Text for a heading or a mail's subject: line breaks become spaces.</summary>
    public static string? OneLine(this YamlValue value)
    {
        var text = value.Text() ?? "";
        var line = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim();
        return line.Length > 0 ? line : null;
    }

    public static decimal? NumberBetween(this YamlValue value, decimal least, decimal most)
    {
        var number = value.Number();
        if (number < least || number > most)
        {
            value.Fault(
                $"{Display.Plain(number)} is out of range.",
                $"Give a number from {Display.Number(least)} to {Display.Number(most)}."
            );
            return null;
        }

        return number;
    }

    /// <summary>A name that another section must define.</summary>
    public static string? NameAmong(this YamlValue value, IReadOnlyCollection<string> names, string section)
    {
        var name = value.Text()?.Trim();
        if (name is null || names.Contains(name))
        {
            return name;
        }

        value.Fault(
            $"{Spelling.Quote(name)} is not among the {section}.",
            names.Count > 0 ? Spelling.Suggest(name, names) : "Add it there."
        );
        return null;
    }

    public static string? FilePath(this YamlValue value)
    {
        var path = value.Text()?.Trim();
        if (path is not null && path.Any(char.IsControl))
        {
            value.Fault(
                @"The path has a control character in it: inside double quotes, \n, \t and the like are such.",
                "Write paths with /."
            );
        }

        return string.IsNullOrEmpty(path) ? null : path.Replace('\\', '/');
    }

    /// <summary>A wrong value is not shown, for it may be the secret itself.</summary>
    public static string? VariableName(this YamlValue value)
    {
        var name = value.Text();
        static bool IsVariableName(string text) =>
            text.Length > 0 && !char.IsAsciiDigit(text[0]) && text.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');
        if (name is not null && !IsVariableName(name))
        {
            value.Fault(
                "This is not the name of an environment variable.",
                "Put the secret in a variable, and give its bare name here, such as VERIFIER_SECRET."
            );
        }

        return name;
    }
}
