namespace Verifier.Intake.Statements.Syntax;

/// <summary>An element of XML or OFX by its local name, with its line.</summary>
internal sealed class Element(string name, int line, Element? parent, (string Name, string Value)[] attributes)
{
    public string Name => name;

    public int Line => line;

    public Element? Parent => parent;

    public string Text { get; set; } = "";

    public List<Element> Children { get; } = [];

    public Element? this[string wanted] => Children.Find(child => child.Name == wanted);

    /// <summary>None for an empty one too.</summary>
    public string? Attribute(string wanted) =>
        Array.Find(attributes, attribute => attribute.Name == wanted).Value?.Trim() is { Length: > 0 } value
            ? value
            : null;

    /// <summary>An attribute in the shape of a child, so that its value is read in the same way.</summary>
    public Element? AsChild(string attribute) =>
        Attribute(attribute) is { } value ? new Element(attribute, line, this, []) { Text = value } : null;

    public IEnumerable<Element> All(params string[] names) => Children.Where(child => names.Contains(child.Name));

    /// <summary>
    /// The first element with text, at any depth, that has one of the names. Versions differ in how deep they wrap a
    /// value.
    /// </summary>
    public Element? Leaf(params string[] names) =>
        Text.Length > 0 && names.Contains(Name)
            ? this
            : Children.Select(child => child.Leaf(names)).FirstOrDefault(leaf => leaf is not null);

    /// <summary>
    /// The nearest element round this one that has the name. Only what stands before this one is in it yet.
    /// </summary>
    public Element? Within(string wanted) => parent is null || parent.Name == wanted ? parent : parent.Within(wanted);
}
