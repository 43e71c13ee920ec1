using System.Text;
using System.Xml;

namespace Verifier.Intake.Statements;

/// <summary>An XML element by its local name, with its line.</summary>
internal sealed class Element
{
    public const int MaxDepth = 64;

    private readonly List<Element> children = [];

    private Element(XmlReader reader) => (Name, Line, Currency) = (reader.LocalName, ((IXmlLineInfo)reader).LineNumber, reader.GetAttribute("Ccy"));

    public string Name { get; }

    public int Line { get; }

    public string? Currency { get; }

    public string Text { get; private set; } = "";

    public Element? this[string name] => children.Find(child => child.Name == name);

    /// <summary>
    /// Reads a whole file. <paramref name="consume"/> is given each element as it closes, with its parent; one that it takes is not
    /// kept, so that a long file is never in memory as a tree.
    /// </summary>
    public static void ReadAll(TextReader text, StatementFaults faults, Func<Element, Element?, bool> consume)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            ConformanceLevel = ConformanceLevel.Fragment,
            IgnoreWhitespace = true,
        };
        using var reader = XmlReader.Create(text, settings);
        try
        {
            while (reader.Read())
            {
                if (reader.NodeType == XmlNodeType.Element)
                {
                    consume(Read(reader, faults, consume), null);
                }
            }
        }
        catch (XmlException error)
        {
            throw error.Message.Contains("DTD", StringComparison.Ordinal)
                ? faults.Fatal(Math.Max(1, error.LineNumber), "The file has a DOCTYPE, which ISO 20022 does not use, and which is never read.")
                : faults.Fatal(Math.Max(1, error.LineNumber), $"The XML is damaged or cut short: {error.Message}");
        }
    }

    public IEnumerable<Element> All(params string[] names) => children.Where(child => names.Contains(child.Name));

    /// <summary>The first element with text, at any depth, that has one of the names. Versions differ in how deep they wrap a value.</summary>
    public Element? Leaf(params string[] names) =>
        Text.Length > 0 && names.Contains(Name) ? this : children.Select(child => child.Leaf(names)).FirstOrDefault(leaf => leaf is not null);

    private static Element Read(XmlReader reader, StatementFaults faults, Func<Element, Element?, bool> consume)
    {
        var element = new Element(reader);
        if (reader.Depth >= MaxDepth)
        {
            throw faults.Fatal(element.Line, $"The XML is nested more than {MaxDepth} levels deep.");
        }

        StringBuilder? text = null;
        var isEmpty = reader.IsEmptyElement;
        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                (text ??= new StringBuilder()).Append(reader.Value);
            }
            else if (reader.NodeType == XmlNodeType.Element && Read(reader, faults, consume) is var child && !consume(child, element))
            {
                element.children.Add(child);
            }
        }

        element.Text = text?.ToString().Trim() ?? "";
        return element;
    }
}
