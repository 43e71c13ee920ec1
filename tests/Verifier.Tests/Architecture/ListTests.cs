using System.Text.Json.Nodes;
using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Reports.Letters.Templating;
using Verifier.Reports.Wording;
using Verifier.Tests.Support;

namespace Verifier.Tests.Architecture;

/// <summary>
/// Holds the schemas, the manual, the advice and the letter's phrases to the lists of controls, causes and input kinds.
/// </summary>
internal sealed class ListTests
{
    private static readonly Control[] AdvisedByFaultOrCause =
    [
        Control.MarketValue,
        Control.Completeness,
        Control.Continuity,
        Control.Transfer,
        Control.Return,
    ];
    private static readonly FaultKind[] AdvisedByControl =
    [
        FaultKind.PositionDiffers,
        FaultKind.QuantityDiffers,
        FaultKind.TransactionsDiffer,
        FaultKind.WeightDiffers,
        FaultKind.LimitBreached,
    ];

    private static IEnumerable<Control> Controls => ControlList.All.Select(control => control.Control);

    [Test]
    public void Each_control_is_listed_once() => Assert.That(Controls, Is.EquivalentTo(Enum.GetValues<Control>()));

    [Test]
    public void Each_control_and_rule_that_is_written_is_listed()
    {
        var written = typeof(IControl)
            .Assembly.GetTypes()
            .Where(type =>
                type.IsClass && (type.IsAssignableTo(typeof(IControl)) || type.IsAssignableTo(typeof(ICauseRule)))
            );
        object[] listed = [.. ControlList.All, .. CauseRules.All];

        Assert.That(listed.Select(one => one.GetType()), Is.EquivalentTo(written));
    }

    [Test]
    public void The_schemas_list_every_control_cause_and_kind()
    {
        var fund = Schemas.Read("fund")["properties"]!;
        var result = Schemas.Read("result");
        static IEnumerable<string?> Listed(JsonNode? schema) =>
            schema!["enum"]!.AsArray().Select(word => (string?)word);

        using var all = Assert.EnterMultipleScope();
        Assert.That(Listed(result["definitions"]!["cause"]), Is.EquivalentTo(CodesOf<Cause>()));
        Assert.That(
            Listed(result["properties"]!["checks"]!["items"]!["properties"]!["control"]),
            Is.EquivalentTo(CodesOf<Control>())
        );
        Assert.That(Listed(fund["sources"]!["items"]!["properties"]!["kind"]), Is.EquivalentTo(CodesOf<InputKind>()));
    }

    [Test]
    public void The_manuals_tables_have_a_row_for_every_control_cause_and_kind()
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(CodesOf<Control>().Except(CodesInTablesOf("controls-and-causes.md")), Is.Empty);
        Assert.That(CodesOf<Cause>().Except(CodesInTablesOf("controls-and-causes.md")), Is.Empty);
        Assert.That(CodesOf<InputKind>().Except(CodesInTablesOf("inputs.md")), Is.Empty);
    }

    [Test]
    public void There_is_advice_for_every_control_fault_and_cause()
    {
        var faults = Enum.GetValues<FaultKind>().Except(AdvisedByControl);
        var withoutAdvice = Controls.Where(control =>
            ControlWords.AdviceOn(control) is null && !ControlList.Of(control).ProvesCustodians
        );

        using var all = Assert.EnterMultipleScope();
        Assert.That(withoutAdvice.Except(AdvisedByFaultOrCause), Is.Empty);
        Assert.That(faults.Where(fault => ControlWords.AdviceOn(fault, "north") is null), Is.Empty);
        Assert.That(
            Enum.GetValues<Cause>().Where(cause => CauseWords.AdviceOn(cause, Control.MarketValue) is null),
            Is.Empty
        );
    }

    [Test]
    public void The_letter_has_a_phrase_for_every_control_fault_and_cause([Values] Language language)
    {
        IEnumerable<string> Unphrased(IEnumerable<string> codes, params string[] templates)
        {
            var text = string.Concat(templates.Select(name => TemplateSet.BuiltIn[$"{name}.{language.Code()}.liquid"]));
            return codes.Where(code => !text.Contains($"'{code}'", StringComparison.Ordinal));
        }

        var faults = Enum.GetValues<FaultKind>().Except(AdvisedByControl).Select(fault => fault.Code());

        using var all = Assert.EnterMultipleScope();
        Assert.That(Unphrased(CodesOf<Control>(), "control"), Is.Empty);
        Assert.That(Unphrased(faults, "fault"), Is.Empty);

        // These two are what the last branch of a template says.
        Assert.That(
            Unphrased(CodesOf<Cause>(), "cause", "transfer", "step"),
            Is.SubsetOf(["flow-amount", "unexplained"])
        );

        // No provider is asked about a row for these two.
        Assert.That(Unphrased(CodesOf<Cause>(), "question", "step"), Is.SubsetOf(["missing-account", "unexplained"]));
    }

    [Test]
    public void Every_choice_that_the_desk_shows_has_a_Norwegian_name()
    {
        var choices = ChoiceNames.Kinds.SelectMany(kind => Enum.GetValues(kind).Cast<Enum>()).ToList();

        Assert.That(choices, Does.Contain(Cause.StalePrice));
        Assert.That(choices.Where(choice => !ChoiceNames.Has(choice)), Is.Empty);
    }

    [Test]
    public void Each_order_of_showing_has_all_of_its_choices()
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(ShownOrder.Statuses, Is.EquivalentTo(Enum.GetValues<CheckStatus>()));
        Assert.That(ShownOrder.Periods, Is.EquivalentTo(Enum.GetValues<ReturnPeriod>()));
        Assert.That(ShownOrder.Measures, Is.EquivalentTo(Enum.GetValues<Measure>()));
        Assert.That(ShownOrder.Decisions, Is.EquivalentTo(Enum.GetValues<Decision>()));
        Assert.That(ShownOrder.LimitStatuses, Is.EquivalentTo(Enum.GetValues<LimitStatus>()));
    }

    private static IEnumerable<string> CodesOf<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(value => value.Code());

    /// <summary>What stands in backticks in the first cell of a table's row.</summary>
    private static IEnumerable<string> CodesInTablesOf(string page) =>
        from line in File.ReadAllLines(TempFolder.Kept($"docs/{page}"))
        where line.StartsWith("| `", StringComparison.Ordinal)
        from code in line.Split('|')[1].Split('`')
        select code;
}
