using System.Collections;
using System.Reflection;
using System.Text.Json;
using Fluid;
using Fluid.Values;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Letters.Templating;

/// <summary>
/// Shows a record to a template: properties in snake case, text shielded, and nil for whatever is absent or empty.
/// </summary>
internal sealed class TemplateValues(object record) : IFluidIndexable
{
    private readonly Dictionary<string, PropertyInfo> properties = PropertiesOf(record.GetType());

    public int Count => properties.Count;

    public IEnumerable<string> Keys => properties.Keys;

    public static Dictionary<string, PropertyInfo> PropertiesOf(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .ToDictionary(property => JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));

    public static FluidValue Of(object? value) =>
        value switch
        {
            null => NilValue.Instance,
            string text => TextOf(Markup.Shield(text)),
            bool truth => BooleanValue.Create(truth),
            int count => NumberValue.Create(count),
            decimal number => NumberValue.Create(number),
            IIdentifier identifier => Of(identifier.Code),
            Finding finding => Of(English.Of(finding)),
            Enum code => Of(JsonNamingPolicy.KebabCaseLower.ConvertName(code.ToString())),
            LocalDate date => Of(Display.Date(date)),
            YearMonth month => Of(Display.Month(month)),
            IEnumerable items => ListOf([.. items.Cast<object>().Select(Of)]),
            _ => DictionaryValue.Create(new TemplateValues(value)),
        };

    public FluidValue ValueOf(string name) =>
        properties.TryGetValue(name, out var property)
            ? Of(property.GetValue(record))
            : throw new FluidException($"There is no value named '{name}'.");

    public bool TryGetValue(string name, out FluidValue value)
    {
        value = ValueOf(name);
        return true;
    }

    private static FluidValue TextOf(string text) => text.Length > 0 ? StringValue.Create(text) : NilValue.Instance;

    private static FluidValue ListOf(FluidValue[] items) =>
        items.Length > 0 ? ArrayValue.Create(items) : NilValue.Instance;
}
