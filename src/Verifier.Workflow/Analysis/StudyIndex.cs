using Verifier.Core.Analyses.Performance;
using Verifier.Core.Analyses.Study;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Rules;
using Verifier.Core.Values;
using Verifier.Intake;
using Verifier.Intake.Files;
using Verifier.Workflow.Machine;

namespace Verifier.Workflow.Analysis;

internal sealed record StudyFiles(
    string Constituents,
    string? Rules,
    string? Factors,
    string? Costs,
    string? Other,
    double OtherCoverage
);

/// <summary>Reads the files of an index study, and has it computed.</summary>
internal static class StudyIndex
{
    public static IndexStudy Run(StudyFiles files, StudyQuestion question, Action<string> progress)
    {
        RefuseIfOutOfRange(question);
        var rules = files.Rules is null ? null : EquityRules(files.Rules);
        var costs = files.Costs is null ? [] : UserFiles.Open(files.Costs, TradingCosts);
        var factors = files.Factors is null ? [] : UserFiles.Open(files.Factors, FactorReturns);
        var parent = Read(files.Constituents);
        var other = files.Other is null ? null : Read(files.Other);
        return IndexStudy.Of(parent, question, factors, other, files.OtherCoverage);

        Universe Read(string path)
        {
            progress($"Reading {path}");
            var table = UserFiles.Open(path, file => Constituents(file, rules));
            progress("Testing the alternatives");
            return new Universe(table, rules, costs);
        }
    }

    private static void RefuseIfOutOfRange(StudyQuestion question)
    {
        var cutOffsFit = !question.CutOffs.Any(cutOff => cutOff <= 0 || cutOff >= question.ParentCoverage);
        var monthsExist = question.ReviewMonths.All(month => month is >= 1 and <= 12);
        if (!cutOffsFit || question.ParentCoverage > 100 || !monthsExist)
        {
            throw new RefusalException(
                "",
                "Each cut-off must lie between 0 and the parent's coverage, which is at most 100, "
                    + "and each review month between 1 and 12.",
                "Correct the options."
            );
        }
    }

    private static IndexRules EquityRules(string path)
    {
        var rules = IndexWeights.Rules(path);
        return rules.Parts is [{ Gdp: null }]
            ? rules
            : throw new RefusalException(
                path,
                "The study takes rules with one part and listed factors.",
                "Give equity rules, such as gpfg-equity."
            );
    }

    private static List<Fact> TradingCosts(InputFile file)
    {
        FactSpec[] needed = [new("cost_bp", FactType.Number)];
        FactSpec[] optional = [new("market", FactType.Text), new("size", FactType.Text)];
        return [.. FactReader.Read(file, "trading costs", needed, optional).Rows];
    }

    // The benchmark stands for the market, and the risk-free rate is no factor.
    private static Dictionary<string, MonthlySeries> FactorReturns(InputFile file)
    {
        var columns = SeriesReader.Read(file, [], inPercent: true);
        return columns.Where(column => column.Key.ToUpperInvariant() is not ("RF" or "MKT-RF" or "MKT")).ToDictionary();
    }

    private static FactTable Constituents(InputFile file, IndexRules? rules)
    {
        FactSpec[] optional = [FactReader.Date, .. Universe.Reads, .. rules?.Reads ?? []];
        return FactReader.Read(file, "constituents", FactReader.NeededFor(InputKind.Constituents)!, optional);
    }
}
