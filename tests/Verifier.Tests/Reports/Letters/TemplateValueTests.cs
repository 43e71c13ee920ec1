using System.Collections;
using Verifier.Core.Values;
using Verifier.Reports.Annual;
using Verifier.Reports.Letters.Templating;
using Verifier.Reports.Letters.Views;
using Verifier.Tests.Support;

namespace Verifier.Tests.Reports.Letters;

/// <summary>
/// Users' templates read values by name, and those names come from the members of views and of Core's records.
/// <c>fixtures/stored/template-values.txt</c> lists the ones that must stay.
/// </summary>
internal sealed class TemplateValueTests
{
    private static readonly (string Template, Type View)[] Views =
    [
        ("letter", typeof(MonthView)),
        ("benchmarks", typeof(BenchmarksView)),
        ("query", typeof(QueryView)),
        ("alert", typeof(AlertView)),
        ("annual", typeof(AnnualView)),
    ];

    [Test]
    public void Every_value_that_a_template_could_read_is_still_there()
    {
        var pinned = File.ReadAllLines(TempFolder.Kept("fixtures/stored/template-values.txt"));
        var offered = Views.SelectMany(root => ValuesOf(root.Template, root.View)).ToList();

        using var all = Assert.EnterMultipleScope();
        Assert.That(pinned, Is.Not.Empty);
        Assert.That(pinned.Except(offered), Is.Empty);
    }

    private static IEnumerable<string> ValuesOf(string path, Type type)
    {
        if (type != typeof(string) && type.IsAssignableTo(typeof(IEnumerable)))
        {
            return ValuesOf(path, type.GenericTypeArguments[0]);
        }

        var isText = type.IsAssignableTo(typeof(IIdentifier)) || type.IsAssignableTo(typeof(Finding));
        var isRecord = type.IsClass && type.Namespace!.StartsWith("Verifier", StringComparison.Ordinal) && !isText;
        return isRecord
            ? TemplateValues
                .PropertiesOf(type)
                .SelectMany(member => ValuesOf($"{path}.{member.Key}", member.Value.PropertyType))
            : [path];
    }
}
