namespace Verifier.Core.Values;

/// <summary>
/// Something that was found, as data: the evidence for a cause, a fault, the reason for a gap, or a remark. Reports
/// has its words in each language.
/// </summary>
internal abstract record Finding
{
    /// <summary>Those that there are, as one finding.</summary>
    public static Finding? AllOf(params IEnumerable<Finding?> findings)
    {
        List<Finding> present = [.. findings.OfType<Finding>()];
        return present.Count > 1 ? new Several(present) : present.FirstOrDefault();
    }

    /// <summary>Itself or one of its parts, if that is of the kind.</summary>
    public T? Part<T>()
        where T : Finding =>
        this as T ?? (this as Several)?.Parts.Select(part => part.Part<T>()).FirstOrDefault(part => part is not null);
}

/// <summary>
/// The names under which the ledger keeps a finding: its kind, and then each of its values in order. They never change,
/// whatever the record and its members come to be called.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class StoredAsAttribute(string kind, params string[] keys) : Attribute
{
    public string Kind => kind;

    public IReadOnlyList<string> Keys => keys;
}

/// <summary>Findings that are told one after the other.</summary>
[StoredAs("several", "parts")]
internal sealed record Several(IReadOnlyList<Finding> Parts) : Finding;

/// <summary>English that did not come from Core: from a ledger of format 1, or from the reader of a file.</summary>
[StoredAs("verbatim", "text")]
internal sealed record Verbatim(string Text) : Finding;

/// <summary>A finding under the name of the file or portfolio that it concerns.</summary>
[StoredAs("about", "subject", "detail")]
internal sealed record About(string Subject, Finding Detail) : Finding;
