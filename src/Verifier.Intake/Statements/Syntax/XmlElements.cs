using System.Text.RegularExpressions;
using System.Xml;
using Verifier.Intake.Files;

namespace Verifier.Intake.Statements.Syntax;

/// <summary>Reads XML into an <see cref="ElementTree"/>.</summary>
internal static partial class XmlElements
{
    /// <summary><paramref name="passedOver"/> names the long parts of a format that have nothing to read.</summary>
    public static void Read(
        TextReader text,
        StatementFaults faults,
        Func<Element, bool> consume,
        params string[] passedOver
    )
    {
        // Pages that are joined in one file each bring a declaration, which XML allows only at the start.
        using var xml = new BoundedXml(
            faults.File,
            new RepairedText(text, Declaration(), "<?page "),
            ConformanceLevel.Fragment
        );
        var tree = new ElementTree(faults, consume);
        while (xml.Next())
        {
            if (xml.IsEnd)
            {
                tree.Close();
            }
            else if (xml.Start.Length == 0)
            {
                tree.AddText(xml.Text, xml.Line);
            }
            else if (passedOver.Contains(xml.Start))
            {
                xml.Skip();
            }
            else
            {
                tree.Open(xml.Start, xml.Line, xml.HasAttributes ? [.. xml.Attributes()] : []);
                if (xml.IsEmpty)
                {
                    tree.Close();
                }
            }
        }
    }

    [GeneratedRegex(@"\uFEFF?<\?xml ")]
    private static partial Regex Declaration();
}
