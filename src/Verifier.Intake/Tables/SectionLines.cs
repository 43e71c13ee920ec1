using System.Text.RegularExpressions;
using Verifier.Intake.Cells;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Tables;

/// <summary>Watches the notes between rows for one that gives the rows below it an account or a currency that no column has.</summary>
internal sealed partial class SectionLines(Table table)
{
    private (int Line, string Text, string Column)? last;

    public void See(string note, int line)
    {
        var match = Opening().Match(note);
        var column = Words.Key(match.Groups[1].Value) is "currency" or "valuta" or "wahrung" ? "currency" : "account";
        if (match.Success && table.Fields.Any(field => field.Column.Name == column && field.Index < 0 && !table.Layout.Supplies(column)))
        {
            last = (line, note, column);
        }
    }

    /// <summary>Call it at each record. A note with no record below it is no section.</summary>
    public void Check()
    {
        if (last is var (line, text, column))
        {
            last = null;
            table.Log.Doubt(
                line, null, $"{Spelling.Quote(text)} seems to give the {column} of the rows below it.",
                $"If it does, give the source a layout with sections: {{{column}: \"{Opening().Match(text).Groups[1].Value}\"}}. "
                    + $"If not, give the {column} under constants.");
        }
    }

    [GeneratedRegex(@"^((?:account|portfolio|konto|depot)(?: ?(?:no|nr|number|id))?|currency|valuta|währung)\.? ?:\s*\S", RegexOptions.IgnoreCase)]
    private static partial Regex Opening();
}
