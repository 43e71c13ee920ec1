using System.Reflection;
using ArchUnitNET.Fluent.Slices;
using ArchUnitNET.Loader;
using ArchUnitNET.NUnit;
using Verifier.Cli;

namespace Verifier.Tests.Architecture;

/// <summary>
/// Data flows one way: between the projects, and between the folders of each. A folder is a namespace.
/// </summary>
internal sealed class DependencyTests
{
    private static readonly Dictionary<string, string[]> MayReferTo = new()
    {
        ["Core"] = [],
        ["Formatting"] = ["Core"],
        ["Intake"] = ["Core", "Formatting"],
        ["Ledger"] = ["Core", "Formatting"],
        ["Reports"] = ["Core", "Formatting"],
        ["Mail"] = [],
        ["Demo"] = [],
        ["Workflow"] = ["Core", "Formatting", "Intake", "Ledger", "Reports", "Mail"],

        // It shows their records and words. The test below keeps it from doing their work.
        ["Desk"] = ["Workflow", "Core", "Formatting", "Ledger", "Reports"],
    };

    private static readonly string[] StepsOfAMonth =
    [
        "Values",
        "Arrays",
        "Facts",
        "Rules",
        "Funds",
        "Books",
        "Returns",
        "Benchmarks",
        "Recomputation",
        "Aligning",
        "Causes",
        "Exceptions",
        "Proving",
        "Differences",
        "Controls",
        "Conclusions",
        "Remarks",
        "Results",
        "Months",
        "Queries",
        "Review",
    ];

    private static readonly Lazy<ArchUnitNET.Domain.Architecture> Product = new(() =>
        new ArchLoader().LoadAssemblies([.. MayReferTo.Keys.Select(AssemblyOf), typeof(CommandLine).Assembly]).Build()
    );

    [Test]
    public void A_project_refers_only_to_those_beneath_it()
    {
        using var all = Assert.EnterMultipleScope();
        foreach (var (project, allowed) in MayReferTo)
        {
            var referred = AssemblyOf(project).GetReferencedAssemblies().Select(assembly => assembly.Name!.Split('.'));
            Assert.That(
                referred.Where(name => name[0] == "Verifier").Select(name => name[1]),
                Is.SubsetOf(allowed),
                project
            );
        }
    }

    [Test]
    public void No_folders_depend_on_each_other() =>
        SliceRuleDefinition.Slices().Matching("Verifier.(**)").Should().BeFreeOfCycles().Check(Product.Value);

    [Test]
    public void The_desk_reaches_a_fund_only_through_use_cases()
    {
        string[] beneath =
        [
            "FundHistory",
            "FundLedger",
            "ReleaseGate",
            "MailPoster",
            "Dispatcher",
            "AccountStore",
            "ReleaseRule",
        ];
        var ofTheDesk = Product.Value.Types.Where(type =>
            type.FullName.StartsWith("Verifier.Desk.", StringComparison.Ordinal)
        );
        var used = ofTheDesk.SelectMany(type => type.Dependencies).Select(use => use.Target.Name).ToHashSet();

        Assert.That(used, Does.Contain("TakeDecision"));
        Assert.That(used.Intersect(beneath), Is.Empty);
    }

    [Test]
    public void No_type_is_public() =>
        Assert.That(MayReferTo.Keys.Select(AssemblyOf).SelectMany(assembly => assembly.GetExportedTypes()), Is.Empty);

    [Test]
    public void Each_step_of_a_month_uses_only_earlier_ones()
    {
        var betweenSteps = UsesInCore().Where(use => !IsAnalysis(use.From) && !IsAnalysis(use.To)).ToList();
        var ahead = betweenSteps.Where(use =>
            Array.IndexOf(StepsOfAMonth, use.To) > Array.IndexOf(StepsOfAMonth, use.From)
        );

        using var all = Assert.EnterMultipleScope();
        Assert.That(betweenSteps.Select(use => use.From).Distinct(), Is.EquivalentTo(StepsOfAMonth));
        Assert.That(ahead, Is.Empty);
    }

    [Test]
    public void A_month_uses_no_analysis_but_the_mandate_and_the_index_builder()
    {
        var used = UsesInCore().Where(use => !IsAnalysis(use.From) && IsAnalysis(use.To)).Select(use => use.To);

        Assert.That(used.Distinct(), Is.EquivalentTo(["Analyses.Mandate", "Analyses.Indices"]));
    }

    private static Assembly AssemblyOf(string project) => Assembly.Load($"Verifier.{project}");

    private static bool IsAnalysis(string folder) => folder.StartsWith("Analyses.", StringComparison.Ordinal);

    private static IEnumerable<(string From, string To, string Example)> UsesInCore()
    {
        const string Core = "Verifier.Core.";
        bool IsInCore(ArchUnitNET.Domain.IType type) =>
            type.Namespace?.FullName.StartsWith(Core, StringComparison.Ordinal) == true;
        var uses =
            from type in Product.Value.Types.Where(IsInCore)
            from target in type.Dependencies.Select(dependency => dependency.Target).Where(IsInCore).Distinct()
            select (
                type.Namespace.FullName[Core.Length..],
                target.Namespace.FullName[Core.Length..],
                $"{type.Name} uses {target.Name}"
            );
        return uses;
    }
}
