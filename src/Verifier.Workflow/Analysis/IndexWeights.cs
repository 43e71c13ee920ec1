using Verifier.Core.Analyses.Indices;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Rules;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake;
using Verifier.Intake.Rules;
using Verifier.Reports.Wording;
using Verifier.Workflow.Machine;

namespace Verifier.Workflow.Analysis;

/// <summary>Builds a benchmark's weights by rule, with no fund file.</summary>
internal static class IndexWeights
{
    public static (IReadOnlyList<IndexMember> Members, IReadOnlyList<string> Remarks) Run(
        string constituents,
        string rulesPath,
        string? gdp,
        LocalDate? date
    )
    {
        var rules = Rules(rulesPath);
        if (gdp is null && rules.Parts.Any(part => part.Gdp is not null))
        {
            throw new RefusalException(
                rulesPath,
                "These rules weight countries by their GDP.",
                "Give --gdp a file with the columns country and gdp."
            );
        }

        var allRows = Read(constituents, InputKind.Constituents, rules.Reads);
        var gdpRows = gdp is null ? [] : Read(gdp, InputKind.Gdp, []);
        var builder = new IndexBuilder(rules, allRows, gdpRows) { MayFixFactorsNow = true };
        var rows = builder.RowsAt(date);
        if (rows.Count == 0)
        {
            var when = date is { } day ? $" on or before {Display.Date(day)}" : "";
            throw new RefusalException(constituents, $"There are no constituents{when}.", "Check the file.");
        }

        var members = builder.Weights(rows, date ?? rows.Max(row => row.Day("date")))!;
        return (members, [.. builder.Remarks.Select(English.Of)]);
    }

    public static IndexRules Rules(string path) => IndexRulesReader.Read(path, UserFiles.ReadOrBuiltIn(path, path));

    public static IReadOnlyList<Fact> Read(string path, InputKind kind, IEnumerable<FactSpec> columns)
    {
        var needed = FactReader.NeededFor(kind)!;
        var table = UserFiles.Open(path, file =>
            FactReader.Read(file, kind.Code(), needed, [FactReader.Date, .. columns])
        );
        return [.. table.Rows];
    }
}
