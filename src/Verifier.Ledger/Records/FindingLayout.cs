using System.Collections.Concurrent;
using System.Reflection;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

/// <summary>
/// The kind and the keys under which one type of finding is kept, from its <see cref="StoredAsAttribute"/>.
/// </summary>
internal sealed class FindingLayout
{
    private static readonly ConcurrentDictionary<Type, FindingLayout> ByType = [];
    private static readonly Lazy<Dictionary<string, FindingLayout>> ByKind = new(() =>
        All.ToDictionary(layout => layout.Kind)
    );

    private readonly ConstructorInfo constructor;

    private FindingLayout(Type type)
    {
        var names = type.GetCustomAttribute<StoredAsAttribute>();
        constructor = type.GetConstructors().Single();
        var members = constructor.GetParameters().Select(parameter => type.GetProperty(parameter.Name!)!).ToList();
        if (names?.Keys.Count != members.Count)
        {
            throw new InvalidOperationException($"{type.Name} needs StoredAs, with a key for each of its values.");
        }

        Kind = names.Kind;
        Values = [.. names.Keys.Zip(members)];
    }

    public static IEnumerable<Type> Types =>
        typeof(Finding).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Finding)) && !type.IsAbstract);

    public static IEnumerable<FindingLayout> All => Types.Select(Of);

    public string Kind { get; }

    public IReadOnlyList<(string Key, PropertyInfo Member)> Values { get; }

    public static FindingLayout Of(Type type) => ByType.GetOrAdd(type, unknown => new FindingLayout(unknown));

    public static FindingLayout? Of(string kind) => ByKind.Value.GetValueOrDefault(kind);

    public Finding Make(object?[] values) => (Finding)constructor.Invoke(values);
}
