using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Verifier.Core.Differences;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger;
using Verifier.Ledger.Records;
using Verifier.Tests.Support;

namespace Verifier.Tests.Ledger.Records;

/// <summary>
/// <c>fixtures/stored/shape.txt</c> has a line for every key and code that is stored. A line is never changed or taken
/// out, since users' ledgers have it. A new line is fine if older records can do without it.
/// </summary>
internal sealed class StoredShapeTests
{
    private static readonly (string Name, Type Type)[] Stored =
    [
        ("findings", typeof(Findings)),
        ("carry-forward", typeof(CarryForward)),
        (EntryKinds.Revision, typeof(RevisionRecord)),
        (EntryKinds.Edition, typeof(EditionRecord)),
        (EntryKinds.Review, typeof(ReviewRecord)),
        (EntryKinds.Release, typeof(ActRecord)),
        (EntryKinds.Incident, typeof(Restatement)),
        (EntryKinds.Mail, typeof(MailRecord)),
        (EntryKinds.Delivery, typeof(DeliveryRecord)),
        (EntryKinds.Annual, typeof(AnnualRecord)),
        ("manifest", typeof(EvidenceManifest)),
        (EntryKinds.Hold, typeof(HoldRecord)),
        (EntryKinds.Terms, typeof(TermsRecord)),
        (EntryKinds.Readdress, typeof(ReaddressRecord)),
        ("cover", typeof(CoverRecord)),
        ("transcript", typeof(TranscriptRecord)),
        ("outline", typeof(OutlineRecord)),
    ];

    private readonly NullabilityInfoContext nullability = new();
    private readonly Dictionary<Type, string> described = [];

    private static string[] Pinned => File.ReadAllLines(TempFolder.Kept("fixtures/stored/shape.txt"));

    [Test]
    public void No_stored_key_or_code_has_changed_or_gone() => Assert.That(Pinned.Except(Shape()), Is.Empty);

    [Test]
    public void Every_stored_key_and_code_is_pinned()
    {
        var unpinned = Shape().Except(Pinned).ToList();

        Assert.That(unpinned, Is.Empty, $"Add to fixtures/stored/shape.txt:\n{string.Join('\n', unpinned)}\n");
    }

    private List<string> Shape()
    {
        described.Clear();
        var findings = FindingLayout.All.OrderBy(layout => layout.Kind, StringComparer.Ordinal);
        return
        [
            .. Stored.SelectMany(root => Describe(root.Name, root.Type, isNullable: false)),
            .. findings.SelectMany(Describe),
        ];
    }

    private IEnumerable<string> Describe(FindingLayout layout)
    {
        var path = $"finding/{layout.Kind}";
        var values = layout.Values.SelectMany(value =>
            Describe($"{path}.{value.Key}", value.Member.PropertyType, IsNullable(value.Member))
        );
        return [$"{path}: {string.Join(", ", layout.Values.Select(value => value.Key).Prepend("record"))}", .. values];
    }

    // A type is described at the first path that leads to it, so the lines do not depend on the names of types.
    private IEnumerable<string> Describe(string path, Type declared, bool isNullable)
    {
        var type = LedgerJson.RecordTypeOf(Nullable.GetUnderlyingType(declared) ?? declared);
        var orNull = isNullable ? " or null" : "";
        if (type.IsInterface)
        {
            var brackets = type.GenericTypeArguments.Length == 1 ? "[]" : "{}";
            return Describe(path + brackets, type.GenericTypeArguments[^1], isNullable);
        }

        if (type.IsAssignableTo(typeof(Finding)))
        {
            return [$"{path}: finding{orNull}"];
        }

        if (!type.Namespace!.StartsWith("Verifier", StringComparison.Ordinal))
        {
            return [$"{path}: {type.Name}{orNull}"];
        }

        if (!described.TryAdd(type, path))
        {
            return [$"{path}: as {described[type]}{orNull}"];
        }

        if (type.IsEnum)
        {
            var codes = Enum.GetNames(type)
                .Select(name => $"{path} = {JsonNamingPolicy.KebabCaseLower.ConvertName(name)}");
            return [$"{path}: code{orNull}", .. codes];
        }

        return [$"{path}: record{orNull}", .. type.GetProperties().SelectMany(property => Describe(path, property))];
    }

    private IEnumerable<string> Describe(string path, PropertyInfo property)
    {
        if (property.GetCustomAttribute<JsonPropertyNameAttribute>() is not { } key)
        {
            return [];
        }

        return Describe($"{path}.{key.Name}", property.PropertyType, IsNullable(property));
    }

    private bool IsNullable(PropertyInfo property) =>
        nullability.Create(property).ReadState == NullabilityState.Nullable;
}
