using System.Text.RegularExpressions;
using Verifier.Intake.Cells;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Proofs;

/// <summary>
/// Refuses a table in which the heading of a section would turn its rows' sign, or says that they are told twice.
/// </summary>
internal static partial class SectionChecks
{
    public static void OfHoldings(Table table, string figures) => Check(table, figures, text => Owed().IsMatch(text));

    public static void OfMovements(Table table, string figures) => Check(table, figures, NamesOutwardMovements);

    /// <summary>"Sales" and "Withdrawals in kind" do, but not "Sales and purchases".</summary>
    private static bool NamesOutwardMovements(string heading)
    {
        var words = heading.Split(' ').Select(Singular).ToList();
        if (!RowWords.Outward.Contains(words[0]) || words.Contains("and"))
        {
            return false;
        }

        return !words.Skip(1).Any(word => word != "in" && RowWords.Inward.Contains(word));
    }

    private static string Singular(string word)
    {
        var key = Words.Key(word);
        return key.EndsWith('s') ? key[..^1] : key;
    }

    private static void Check(Table table, string figures, Func<string, bool> isOutward)
    {
        var withPositives = table.Notes.Sections.Where(one =>
            one.Positive > 0 && !table.Layout.Ignored.Any(name => Patterns.Matches(name, one.Text))
        );
        foreach (var section in withPositives)
        {
            string Remedy(string action) =>
                $"Give the source a layout with rules: [{{when: {{{Layout.Section}: \"{section.Text}\"}}, "
                + $"{action}}}]. If the rows are right as they stand, give it ignore: [\"{section.Text}\"].";
            if (section.Negative == 0 && isOutward(section.Text) && table.Layout.NegativeWhen is null)
            {
                table.Log.Doubt(
                    section.Line,
                    null,
                    $"No figure under {Spelling.Quote(section.Text)} is negative, so the sign may be in that line.",
                    Remedy($"negative: [{figures}]")
                );
            }
            else if (section.Line > table.Header.Line && Excerpt().IsMatch(section.Text))
            {
                table.Log.Doubt(
                    section.Line,
                    null,
                    $"The rows under {Spelling.Quote(section.Text)} may stand above it too.",
                    Remedy("skip: told twice")
                );
            }
        }
    }

    [GeneratedRegex(
        @"^(shorts?|short (positions?|sales|holdings)|\w+ sold short|(current )?liabilities|payables"
            + @"|written options|options written|gjeld|verbindlichkeiten)\W*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Owed();

    [GeneratedRegex(
        @"^(top \w+|(\w+ )?largest|(\w+ )?største|(\w+ )?größte\w*|of which|herav|davon)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Excerpt();
}
