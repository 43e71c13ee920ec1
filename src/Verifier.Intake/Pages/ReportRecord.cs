using System.Text.RegularExpressions;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Pages;

/// <summary>One record of a report in the standard columns, after all that its layout says of it.</summary>
internal sealed partial class ReportRecord
{
    private const string Currency = "currency";

    private readonly PrintedReport report;
    private readonly PageRow row;
    private readonly PageTable table;
    private readonly Dictionary<string, Cell> cells = [];
    private readonly Dictionary<string, decimal> scales = [];
    private readonly HashSet<string> negative = [];

    /// <summary><paramref name="above"/> has the last cells that were filled, and is kept up to date.</summary>
    public ReportRecord(PrintedReport report, PageRow row, PageTable table, Dictionary<string, Cell> above)
    {
        this.report = report;
        this.row = row;
        this.table = table;
        foreach (var column in report.Request.Columns)
        {
            cells[column.Name] = OwnCell(column);
        }

        if (IsPlainlyTotal())
        {
            Classification = new Classification(RowRole.Total);
            return;
        }

        foreach (var column in report.Columns)
        {
            cells[column.Name] = Completed(column.Name, above);
        }

        Classification = LeftOut() ?? LackOfParameter() ?? ByRules();
    }

    public Classification Classification { get; }

    /// <summary>By a standard column's name, or else by a heading.</summary>
    public Cell this[string name] =>
        cells.TryGetValue(name, out var cell) ? cell
        : name == Layout.Section && table.Find(name) is null ? new Cell(row.LastNote)
        : row[table.Find(name)];

    public decimal Adjusted(string column, decimal figure) =>
        (negative.Contains(column) ? -Math.Abs(figure) : figure) * scales.GetValueOrDefault(column, 1);

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Placeholder();

    // A report may be grouped by currency in either of two columns.
    private Cell OwnCell(Column column)
    {
        var own = table.Header[column].Select(heading => row[heading]).ToList();
        var index =
            column.Name == Currency ? own.FindIndex(cell => Currencies.IsKnown(Currencies.Tidy(cell.Text))) : -1;
        index = index >= 0 ? index : own.FindIndex(cell => cell.IsFilled);
        return index >= 0 ? own[index] : own.FirstOrDefault(Cell.Empty);
    }

    // "Total SA" is a company, but it has an identifier or a price.
    private bool IsPlainlyTotal()
    {
        bool Has(string column) => cells.GetValueOrDefault(column, Cell.Empty).IsFilled;
        var label = row.Line.Opening;
        var isNamed = Has("security") && cells["security"].Text != label;
        if (
            TotalLabels.Sure().IsMatch(label)
            && !isNamed
            && !Has("price")
            && !report.Request.KnownNames.Contains(label)
        )
        {
            return !report.Request.Columns.Any(column =>
                    column.IsDate && Has(column.Name) && cells[column.Name].Text != label
                ) || cells.ContainsKey("security");
        }

        var hasOnlyFigures = row.Line.Cells.All(cell => !cell.IsFilled || cell.IsFigure);
        if (!hasOnlyFigures || Has("quantity"))
        {
            return false;
        }

        return report.Request.Columns.Where(column => !column.IsNumeric).All(column => !Has(column.Name));
    }

    private Cell Completed(string column, Dictionary<string, Cell> above)
    {
        var cell = cells[column];
        if (table.Layout.FillDown.Contains(column))
        {
            cell = above[column] = cell.Text.Length > 0 ? cell : above.GetValueOrDefault(column, cell);
        }

        if (!cell.IsFilled && (row.Sections.GetValueOrDefault(column) ?? Parameter(column)) is { } stated)
        {
            cell = new Cell(stated);
        }

        var patterns = table.Layout.Extract.GetValueOrDefault(column)
            ?? report.Layout.Extract.GetValueOrDefault(column)
            ?? [];
        var extracts = patterns.Select(pattern => Patterns.Extract(pattern, cell.Text));
        if (extracts.FirstOrDefault(part => part is not null) is { } taken)
        {
            cell = new Cell(taken);
        }

        // The currency is made a code already here, since a rule may build an identifier from it.
        return column == Currency && cell.IsFilled
            ? new Cell(
                Currencies.Tidy(
                    report.Layout.Values.GetValueOrDefault(column)?.GetValueOrDefault(cell.Text) ?? cell.Text
                )
            )
            : cell;
    }

    private string? Parameter(string column) =>
        report.Layout.Parameters.ContainsKey(column)
            ? report.Parameters.Of(
                column,
                row.Sheet,
                report.FirstHeaders.ContainsKey(row.Sheet) ? table.Header.Line : 0,
                report.FirstHeaders.GetValueOrDefault(row.Sheet)
            )
            : null;

    private Classification? LackOfParameter()
    {
        foreach (var (column, label) in report.Layout.Parameters)
        {
            var isNeeded = !label.IsOptional && !report.Layout.Constants.ContainsKey(column);
            if (isNeeded && !this[column].IsFilled)
            {
                return new Classification(
                    RowRole.Fault,
                    $"No {Spelling.Quote(label.Text)} stands below this table to give its {column}.",
                    Remedies.CutShort
                );
            }
        }

        return null;
    }

    private Classification? LeftOut()
    {
        if (table.Layout.Filters.FirstOrDefault(filter => !filter.Passes(this[filter.Heading].Text)) is { } failed)
        {
            return new Classification(RowRole.LeftOut, $"left out by the filter on {failed.Heading}");
        }

        if (report.Layout.OneLevel is not { } levels || this[levels.Heading].Text is not { Length: > 0 } level)
        {
            return null;
        }

        if (!levels.Passes(level))
        {
            return new Classification(
                RowRole.Fault,
                $"{levels.Heading} is {Spelling.Quote(level)}, a level that {report.Layout.Name} does not know.",
                "Add it to one_level."
            );
        }

        var isLevelToRead = Patterns.Matches(report.LevelFor(row, table) ?? "", level);
        return isLevelToRead ? null : new Classification(RowRole.LeftOut, $"the same records at the level {level}");
    }

    private Classification ByRules()
    {
        List<string> remarks = [];
        var rulesThatApply = table.Layout.Rules.Where(rule =>
            rule.When.All(filter => filter.Passes(this[filter.Heading].Text))
        );
        foreach (var rule in rulesThatApply)
        {
            if (rule.IsTotal)
            {
                return new Classification(RowRole.Total);
            }

            if (rule.Skip is { } reason)
            {
                return new Classification(RowRole.LeftOut, reason);
            }

            if (rule.Refuse is { } fault)
            {
                return new Classification(
                    RowRole.Fault,
                    Filled(fault).Text,
                    $"Say what it means in a layout with rules, based_on {report.Layout.Name}."
                );
            }

            foreach (var (column, cell) in rule.Set.Select(pair => (pair.Key, Filled(pair.Value))).ToList())
            {
                cells[column] = cell;
            }

            foreach (var (column, scale) in rule.Scale)
            {
                scales[column] = scale;
            }

            negative.UnionWith(rule.Negative);
            if (rule.Remark is { } remark)
            {
                remarks.Add(Filled(remark).Text);
            }
        }

        return new Classification(RowRole.Record) { Remarks = remarks };
    }

    // A layout's own numbers have a decimal point, whatever the file's have.
    private Cell Filled(string template) =>
        Placeholder().Match(template) is { Success: true } whole && whole.Length == template.Length
            ? this[whole.Groups[1].Value]
            : new Cell(
                Placeholder().Replace(template, match => this[match.Groups[1].Value].Text),
                IsNumber: !template.Contains('{', StringComparison.Ordinal)
            );
}
