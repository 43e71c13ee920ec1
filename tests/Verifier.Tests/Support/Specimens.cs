using System.Collections;
using System.Reflection;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Records;

namespace Verifier.Tests.Support;

/// <summary>
/// Makes records in which every member has a value of its own, so that members added later are tested too.
/// </summary>
internal sealed class Specimens(bool withNulls = false)
{
    private readonly NullabilityInfoContext nullability = new();
    private int made;

    public T Make<T>() => (T)Make(typeof(T))!;

    public object? Make(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            return withNulls ? null : Make(inner);
        }

        var n = ++made;
        object[] leaves =
        [
            $"tëxt \"{n}\"",
            n,
            n + 0.10m,
            n + 0.1,
            !withNulls,
            new LocalDate(2024, 1, 1).PlusDays(n),
            new YearMonth(2024, 1).PlusMonths(n),
            Instant.FromUnixTimeTicks(n),
        ];
        if (leaves.FirstOrDefault(leaf => leaf.GetType() == type) is { } found)
        {
            return found;
        }

        if (type.IsEnum)
        {
            var members = Enum.GetValues(type);
            return members.GetValue(n % members.Length);
        }

        if (type.IsAbstract && !type.IsInterface)
        {
            return Make(
                FindingLayout.Types.First(kind =>
                    kind.IsSubclassOf(type) && kind != typeof(Verbatim) && HoldsNoFinding(kind)
                )
            );
        }

        return type.IsInterface ? MakeCollection(type.GenericTypeArguments) : MakeRecord(type);
    }

    /// <summary>Every leaf, read by reflection and not by a serializer, with each decimal's scale.</summary>
    public static IEnumerable<string> LeavesOf(object? value) =>
        value switch
        {
            null => ["null"],
            decimal number => [Display.Plain(number)],
            IEnumerable items and not string => items.Cast<object>().SelectMany(LeavesOf),
            not Enum when value.GetType().Namespace!.StartsWith("Verifier", StringComparison.Ordinal) => value
                .GetType()
                .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
                .SelectMany(field => LeavesOf(field.GetValue(value))),
            _ => [value.ToString()!],
        };

    private static bool HoldsNoFinding(Type kind) =>
        kind.GetProperties().All(property => property.PropertyType.IsValueType || property.PropertyType.IsSealed);

    private object MakeCollection(Type[] arguments)
    {
        var kind = arguments.Length == 1 ? typeof(List<>) : typeof(Dictionary<,>);
        var collection = Activator.CreateInstance(kind.MakeGenericType(arguments))!;
        collection.GetType().GetMethod("Add")!.Invoke(collection, [.. arguments.Select(Make)]);
        return collection;
    }

    // The ledger keeps a record's currency once, so all currencies here are the same.
    private object MakeRecord(Type type)
    {
        if (type == typeof(Currency))
        {
            return TestFund.Kroner;
        }

        var constructor = type.GetConstructors()[0];
        var parameters = constructor.GetParameters();
        var record = constructor.Invoke([.. parameters.Select(parameter => MakeOrNull(nullability.Create(parameter)))]);
        var others = type.GetProperties()
            .Where(property => property.CanWrite)
            .ExceptBy(parameters.Select(parameter => parameter.Name), property => property.Name);
        foreach (var property in others)
        {
            property.SetValue(record, MakeOrNull(nullability.Create(property)));
        }

        return record;
    }

    private object? MakeOrNull(NullabilityInfo member) =>
        withNulls && member.ReadState == NullabilityState.Nullable ? null : Make(member.Type);
}
