using System.Text;
using Verifier.Intake.Files;

namespace Verifier.Intake.Statements.Syntax;

/// <summary>
/// Builds elements as their tags come. <paramref name="consume"/> is given each as it closes; one that it takes is not
/// kept, so that a long file is never in memory as a tree.
/// </summary>
internal sealed class ElementTree(StatementFaults faults, Func<Element, bool> consume)
{
    private readonly Stack<Opened> open = [];
    private long elements;
    private long letters;

    public Element? Current => open.TryPeek(out var top) ? top.Element : null;

    public void Open(string name, int line, (string Name, string Value)[] attributes)
    {
        if (open.Count == InputLimits.XmlDepth)
        {
            throw faults.Fatal(line, $"The tags are nested more than the limit of {InputLimits.XmlDepth} levels deep.");
        }

        open.Push(new Opened(new Element(name, line, Current, attributes), elements, letters));
        elements += 1 + attributes.Length;
        letters += attributes.Sum(attribute => attribute.Value.Length);
        InputLimits.XmlElementsHeld.Check(elements, faults.File, line);
        InputLimits.XmlTextHeld.Check(letters, faults.File, line);
    }

    public void AddText(string text, int line)
    {
        if (open.TryPeek(out var top) && (top.Text is not null || !string.IsNullOrWhiteSpace(text)))
        {
            (top.Text ??= new StringBuilder()).Append(text);
            InputLimits.XmlNodeSize.Check(top.Text.Length, faults.File, line);
            InputLimits.XmlTextHeld.Check(letters += text.Length, faults.File, line);
        }
    }

    public void Close()
    {
        var closed = open.Pop();
        closed.Element.Text = closed.Text?.ToString().Trim() ?? "";
        if (consume(closed.Element) || Current is null)
        {
            // A reader may keep the element as a key, and that must not keep its children in memory.
            closed.Element.Children.Clear();
            elements = closed.ElementsBefore;
            letters = closed.LettersBefore;
        }
        else
        {
            Current.Children.Add(closed.Element);
        }
    }

    /// <summary>
    /// For a tag that proves to have been an empty value: what seemed to be inside it belongs beside it.
    /// </summary>
    public void Dissolve()
    {
        var children = open.Pop().Element.Children;
        Current?.Children.AddRange(children);
    }

    private sealed record Opened(Element Element, long ElementsBefore, long LettersBefore)
    {
        public StringBuilder? Text { get; set; }
    }
}
