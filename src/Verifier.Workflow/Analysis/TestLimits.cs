using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Rules;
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
        var date = DatesOf(groups).Max(day => (LocalDate?)day);
        var rulingDate = RulingDate(rules, asOf ?? date, remarks);

        var benchmarkHoldings = LastHoldings(benchmark, [.. rules.Reads], remarks);
        var facts = reference.SelectMany(path => IndexWeights.Read(path, InputKind.Reference, rules.Reads)).ToList();
        var pastReturns = returns is null ? [] : IndexWeights.Read(returns, InputKind.SecurityReturns, []);
        var data = MandateData.Of(rules, groups, benchmarkHoldings, facts, pastReturns, date ?? asOf);
        foreach (var file in data.UnmatchedFiles)
        {
            remarks.Add(
                $"{file}: No row is of a security that is held, so its columns count as missing. "
                    + "Check its identifiers."
            );
        }

        var inForce = rules.Limits.Where(limit => limit.IsInForce(rulingDate));
        var notInForce = rules.Limits.Where(limit => !limit.IsInForce(rulingDate)).Select(limit => limit.Id).ToList();
        if (notInForce.Count > 0)
        {
            remarks.Add($"Not in force, and so not tested: {Display.List(notInForce, most: 20)}.");
        }

        var tester = new LimitTester(data);
        return new LimitsOutcome(rules.Name, date, [.. inForce.Select(tester.Test)], remarks);
    }

    /// <summary>Each file's holdings on its last date. All must be valued in one currency.</summary>
    public static List<HoldingGroup> LastHoldings(
        IReadOnlyList<string> paths,
        IReadOnlyList<FactSpec> columns,
        List<string> remarks
    )
    {
        const string Remedy = "Give holdings that are valued in one currency.";
        var symbols = new Symbols();
        List<HoldingGroup> groups = [];
        string? currency = null;
        foreach (var path in paths.DistinctBy(Path.GetFullPath))
        {
            var source = new Source(Party.Custodian, Path.GetFileName(path), InputKind.Holdings);
            var options = new ReadOptions(source, symbols) { BaseCurrency = currency, Facts = columns };
            var reading = UserFiles.Open(path, file => BookReader.Read(file, options));
            var book = reading.Book;
            if (book.Total is null || book.Count == 0)
            {
                throw new RefusalException(path, "The file has no market values.", Remedy);
            }

            currency ??= reading.ValueCurrency;
            if (reading.ValueCurrency is { } own && own != currency)
            {
                throw new RefusalException(path, $"Its values are in {own}, and the others' in {currency}.", Remedy);
            }

            var lastDate = book.ValuationDates.Max();
            groups.AddRange(book.Holdings.Groups.Where(group => group.Date == lastDate));
            remarks.AddRange(book.Remarks.Select(remark => $"{path}: {remark}"));
            if (book.ValuationDates.Any(date => date != lastDate))
            {
                remarks.Add($"{path}: Only its last date, {Display.Date(lastDate)}, is used.");
            }
        }

        var dates = DatesOf(groups).Select(Display.Date).ToList();
        if (dates.Count > 1)
        {
            remarks.Add($"The files are of different dates, {Display.List(dates)}, and are added up.");
        }

        return groups;
    }

    private static IEnumerable<LocalDate> DatesOf(IEnumerable<HoldingGroup> groups) =>
        groups.Select(group => group.Date).Where(day => day != HoldingTable.Undated).Distinct().Order();

    /// <summary>
    /// The date whose limits are tested. Holdings from before the mandate are tested by its first limits.
    /// </summary>
    private static LocalDate? RulingDate(MandateRules rules, LocalDate? wanted, List<string> remarks)
    {
        if (wanted is not { } early || !rules.Limits.All(limit => early < limit.From))
        {
            return wanted;
        }

        var start = rules.Limits.Min(limit => limit.From)!.Value;
        remarks.Add(
            $"The mandate applies from {Display.Date(start)}. "
                + $"The holdings of {Display.Date(early)} are tested as if it had applied then."
        );
        return start;
    }
}
