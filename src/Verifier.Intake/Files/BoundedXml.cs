using System.Xml;
using Verifier.Core.Values;

namespace Verifier.Intake.Files;

/// <summary>
/// XML read forward within the limits. No entity is expanded, and nothing outside the file is opened.
/// </summary>
internal sealed class BoundedXml : IDisposable
{
    private readonly string file;
    private readonly Meter meter;
    private readonly XmlReader reader;

    public BoundedXml(string file, TextReader text, ConformanceLevel conformance = ConformanceLevel.Document)
    {
        this.file = file;
        meter = new Meter(text, file);
        reader = XmlReader.Create(
            meter,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                ConformanceLevel = conformance,
                NameTable = new CountedNames(file),
                CloseInput = true,
            }
        );
    }

    public int Line => ((IXmlLineInfo)reader).LineNumber;

    public int Depth => reader.Depth;

    /// <summary>The local name of the element that starts here. Empty at any other node.</summary>
    public string Start => reader.NodeType == XmlNodeType.Element ? reader.LocalName : "";

    public bool IsEmpty => reader.IsEmptyElement;

    public bool IsEnd => reader.NodeType == XmlNodeType.EndElement;

    public bool HasAttributes => reader.HasAttributes;

    /// <summary>Empty at a node that is no text.</summary>
    public string Text { get; private set; } = "";

    /// <summary>The element's attributes by their local names.</summary>
    public IEnumerable<(string Name, string Value)> Attributes()
    {
        while (reader.MoveToNextAttribute())
        {
            yield return (reader.LocalName, reader.Value);
        }

        reader.MoveToElement();
    }

    public string? Attribute(string name) => reader.GetAttribute(name);

    /// <summary>For an attribute whose namespace differs between the forms of a format.</summary>
    public string? AttributeInAnyNamespace(string name) =>
        Attributes().ToList().Find(attribute => attribute.Name == name).Value;

    public bool Next()
    {
        meter.Reset();
        try
        {
            if (!reader.Read())
            {
                return false;
            }

            var isText =
                reader.NodeType
                is XmlNodeType.Text
                    or XmlNodeType.CDATA
                    or XmlNodeType.Whitespace
                    or XmlNodeType.SignificantWhitespace;
            Text = isText ? reader.Value : "";
        }
        catch (XmlException error)
        {
            var what = error.Message.Contains("DTD", StringComparison.Ordinal)
                ? "The file has a DOCTYPE, which is never read."
                : $"The XML is damaged or cut short: {error.Message}";
            throw new RefusalException(
                file,
                what,
                "Fetch it again, or ask the sender for a corrected file.",
                Math.Max(1, error.LineNumber)
            );
        }

        return reader.Depth < InputLimits.XmlDepth
            ? true
            : throw new RefusalException(
                file,
                $"The XML is nested more than the limit of {InputLimits.XmlDepth} levels deep.",
                "Check that it is the right file.",
                Line
            );
    }

    /// <summary>Moves to the next node inside an element, given its depth. An empty element has none.</summary>
    public bool NextWithin(int depth) => !(IsEmpty && Depth == depth) && Next() && reader.Depth > depth;

    /// <summary>Moves to the end of the element that starts here.</summary>
    public void Skip()
    {
        var depth = Depth;
        while (NextWithin(depth))
        {
            // Each node is still held to the limits.
        }
    }

    public void Dispose() => reader.Dispose();

    // The parser holds a whole tag or text before it gives any of it, so its size is watched from below.
    private sealed class Meter(TextReader inner, string file) : TextReader
    {
        private const int ReadAhead = 64 * 1024;

        private long taken;

        public void Reset() => taken = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            var read = inner.Read(buffer, index, Math.Min(count, ReadAhead / 2));
            taken += read;
            InputLimits.XmlNodeSize.Check(taken - ReadAhead, file);
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }

    // The parser keeps every name that it has met.
    private sealed class CountedNames(string file) : NameTable
    {
        private long count;
        private long letters;

        public override string Add(string key) => Get(key) ?? Counted(base.Add(key));

        public override string Add(char[] key, int start, int len) =>
            Get(key, start, len) ?? Counted(base.Add(key, start, len));

        private string Counted(string name)
        {
            InputLimits.XmlNames.Check(++count, file);
            InputLimits.XmlTextHeld.Check(letters += name.Length, file);
            return name;
        }
    }
}
