using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake;
using Verifier.Intake.Books;
using Verifier.Intake.Rules;
using Verifier.Workflow.Machine;

namespace Verifier.Workflow.Analysis;

internal sealed record LimitsOutcome(
    string Mandate,
    LocalDate? Date,
    IReadOnlyList<LimitResult> Limits,
    IReadOnlyList<string> Remarks
);

/// <summary>Tests holdings against a mandate, with no fund file.</summary>
internal static class TestLimits
{
    public static LimitsOutcome Run(
        IReadOnlyList<string> holdings,
        string rulesPath,
        IReadOnlyList<string> reference,
        IReadOnlyList<string> benchmark,
        string? returns,
        LocalDate? asOf
    )
    {
        var rules = MandateReader.Read(rulesPath, UserFiles.ReadOrBuiltIn(rulesPath, rulesPath));
        List<string> remarks = [];
        var groups = LastHoldings(holdings, [.. rules.Reads], remarks);
        var date = groups
            .Select(group => group.Date)
            .Where(day => day != HoldingTable.Undated)
            .Max(day => (LocalDate?)day);
        var ruling = asOf ?? date;
        if (ruling is { } early && rules.Limits.All(limit => early < limit.From))
        {
            ruling = rules.Limits.Min(limit => limit.From);
            remarks.Add(
                $"The mandate applies from {Display.Date(ruling!.Value)}. The holdings of {Display.Date(early)} are tested as if it had applied then."
            );
        }

        var data = MandateData.Of(
            rules,
            groups,
            LastHoldings(benchmark, [.. rules.Reads], remarks),
            [.. reference.SelectMany(path => IndexWeights.Read(path, InputKind.Reference, rules.Reads))],
            returns is null ? [] : IndexWeights.Read(returns, InputKind.SecurityReturns, []),
            date ?? asOf
        );
        remarks.AddRange(
            data.UnmatchedFiles.Select(file =>
                $"{file}: No row is of a security that is held, so its columns count as missing. Check its identifiers."
            )
        );
        var tester = new LimitTester(data);
        if (rules.Limits.Where(limit => !limit.IsInForce(ruling)).Select(limit => limit.Id).ToList() is [_, ..] others)
        {
            remarks.Add($"Not in force, and so not tested: {Display.List(others, most: 20)}.");
        }

        return new LimitsOutcome(
            rules.Name,
            date,
            [.. rules.Limits.Where(limit => limit.IsInForce(ruling)).Select(tester.Test)],
            remarks
        );
    }

    /// <summary>Each file's holdings on its last date. All must be valued in one currency.</summary>
    public static List<HoldingGroup> LastHoldings(
        IReadOnlyList<string> paths,
        IReadOnlyList<FactSpec> columns,
        List<string> remarks
    )
    {
        var (groups, currency, symbols) = (new List<HoldingGroup>(), (string?)null, new Symbols());
        foreach (var path in paths.DistinctBy(Path.GetFullPath))
        {
            var reading = UserFiles.Open(path, file =>
                BookReader.Read(
                    file,
                    new ReadOptions(new Source(Party.Custodian, Path.GetFileName(path), InputKind.Holdings), symbols)
                    {
                        BaseCurrency = currency,
                        Facts = columns,
                    }
                )
            );
            if (
                (currency ??= reading.ValueCurrency) != (reading.ValueCurrency ?? currency)
                || reading.Book.Total is null
                || reading.Book.Count == 0
            )
            {
                throw new RefusalException(
                    path,
                    reading.Book.Total is null || reading.Book.Count == 0
                        ? "The file has no market values."
                        : $"Its values are in {reading.ValueCurrency}, and the others' in {currency}.",
                    "Give holdings that are valued in one currency."
                );
            }

            var dates = reading.Book.ValuationDates.Distinct().Order().ToList();
            groups.AddRange(reading.Book.Holdings.Groups.Where(group => group.Date == dates[^1]));
            remarks.AddRange(
                reading
                    .Book.Remarks.Concat(
                        dates.Count > 1 ? [$"Only its last date, {Display.Date(dates[^1])}, is used."] : []
                    )
                    .Select(remark => $"{path}: {remark}")
            );
        }

        if (
            groups.Select(group => group.Date).Where(day => day != HoldingTable.Undated).Distinct().Order().ToList()
            is [_, _, ..] days
        )
        {
            remarks.Add(
                $"The files are of different dates, {Display.List(days.Select(Display.Date))}, and are added up."
            );
        }

        return groups;
    }
}
