using Verifier.Core.Funds;
using Verifier.Intake.Cells;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

internal static class StaffSection
{
    public static Staff Read(YamlValue root) =>
        new(Names(root["readers"]), Names(root["reviewers"]), Names(root["approvers"]), Logins(root["logins"]));

    private static List<string> Names(YamlValue list) =>
        [.. list.Items().Select(user => user.OneLine()).OfType<string>()];

    private static List<IReadOnlyList<string>> Logins(YamlValue section)
    {
        List<IReadOnlyList<string>> people = [];
        foreach (var person in section.Entries())
        {
            List<string> names = [person.Key.Trim(), .. Names(person)];
            if (people.SelectMany(other => other).Intersect(names, Staff.Names).FirstOrDefault() is { } shared)
            {
                person.Fault(
                    $"{Spelling.Quote(shared)} is also another person's name.",
                    "List all of a person's names under one key."
                );
            }

            people.Add(names);
        }

        return people;
    }
}
