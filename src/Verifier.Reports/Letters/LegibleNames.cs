using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Letters;

/// <summary>
/// Puts a security's identifier in the place of a name that the letter's font cannot draw. It works on the finished
/// text, so it holds for a fund's own templates too.
/// </summary>
internal sealed class LegibleNames(Findings findings)
{
    // The longest first, since one name may be a part of another.
    private readonly Lazy<List<(string Name, string Code)>> illegible = new(() =>
        [
            .. Named(findings)
                .Where(one => one.Security.IsGiven && !Glyphs.CanDraw(one.Name) && Glyphs.CanDraw(one.Security.Code))
                .Select(one => (Name: OnOneLine(one.Name), one.Security.Code))
                .Distinct()
                .OrderByDescending(one => one.Name.Length),
        ]
    );

    public Block In(Block block) =>
        block switch
        {
            Paragraph text => text with { Runs = [.. text.Runs.Select(run => run with { Text = In(run.Text) })] },
            Table table => new Table([.. table.Rows.Select(In)]),
            _ => block,
        };

    private static IEnumerable<(string Name, SecurityId Security)> Named(Findings findings)
    {
        var contributors = findings.Checks.SelectMany(check => check.Causes).SelectMany(step => step.Contributors);
        return findings
            .Exceptions.Select(item => (item.Name, item.Security))
            .Concat(findings.Positions.Select(position => (position.Name, position.Security)))
            .Concat(contributors.Select(one => (one.Name, one.Security)));
    }

    private static string OnOneLine(string name) =>
        string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static string StandIn(string name, string code) =>
        Glyphs.Drawable(name) is var rest && rest.Any(char.IsLetter) ? $"{rest} ({code})" : code;

    private Row In(Row row) => row with { Cells = [.. row.Cells.Select(cell => cell with { Text = In(cell.Text) })] };

    private string In(string text)
    {
        if (Glyphs.CanDraw(text))
        {
            return text;
        }

        // Two securities may share a name, so those that stand with their own identifier go first.
        foreach (var (name, code) in illegible.Value)
        {
            text = text.Replace($"{name} ({code})", StandIn(name, code), StringComparison.Ordinal);
        }

        foreach (var namesakes in illegible.Value.GroupBy(one => one.Name, one => one.Code))
        {
            var codes = string.Join(" / ", namesakes);
            text = text.Replace(namesakes.Key, StandIn(namesakes.Key, codes), StringComparison.Ordinal);
        }

        return text;
    }
}
