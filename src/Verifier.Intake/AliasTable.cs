using Verifier.Intake.Files;
using Verifier.Intake.Formats;
using Verifier.Intake.Tables;

namespace Verifier.Intake;

/// <summary>A fund's table of other names for its securities.</summary>
internal static class AliasTable
{
    private static readonly Column Alias = new("alias", CellType.Text, "from|old|other id|their id")
    {
        IsRequired = true,
    };

    private static readonly Column Security = new("security", CellType.Text, "to|new|isin|our id")
    {
        IsRequired = true,
    };

    public static IReadOnlyDictionary<string, string> Read(string name, byte[] content)
    {
        using var table = TableOpener.Open(
            InputFile.FromBytes(name, content),
            new TableRequest("aliases", [Alias, Security])
        );
        var aliases = new Dictionary<string, (string Security, int Line)>(StringComparer.OrdinalIgnoreCase);
        while (table.Next())
        {
            var alias = table[Alias].Text();
            var security = table[Security].Text();
            if (
                alias != security
                && !aliases.TryAdd(alias, (security, table.Line))
                && aliases[alias].Security != security
            )
            {
                table.Fault(
                    Alias.Name,
                    $"{alias} stands for {security} here, "
                        + $"and for {aliases[alias].Security} on line {aliases[alias].Line}.",
                    "Keep one."
                );
            }
        }

        var chained = aliases.Where(pair =>
            aliases.TryGetValue(pair.Value.Security, out var next) && next != pair.Value
        );
        foreach (var (alias, (security, line)) in chained)
        {
            table.Log.Fault(
                line,
                Security.Name,
                $"{alias} stands for {security}, which is itself an alias.",
                "Name the final identifier."
            );
        }

        table.Log.RefuseIfFaulty();
        return aliases.ToDictionary(pair => pair.Key, pair => pair.Value.Security, StringComparer.OrdinalIgnoreCase);
    }
}
