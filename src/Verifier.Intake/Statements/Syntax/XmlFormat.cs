using System.Text.RegularExpressions;
using Verifier.Core.Funds;
using Verifier.Intake.Files;

namespace Verifier.Intake.Statements.Syntax;

/// <summary>
/// A standard format in XML that is known by the element round its message, whatever envelope that is in.
/// </summary>
internal abstract partial class XmlFormat : IStatementFormat
{
    public abstract IReadOnlyList<string> Names { get; }

    public abstract string Title { get; }

    public abstract InputKind Kind { get; }

    public static bool IsXml(FileContent content) =>
        content.Head is ['<', '?' or '!', ..] || (content.StartsWithTag && UndeclaredXml().IsMatch(content.Head));

    public bool Recognises(FileContent content) => IsXml(content) && PlaceOfRoot(content) is not null;

    /// <summary>How far into the file the format's first message starts, if it has one near the top.</summary>
    public int? PlaceOfRoot(FileContent content) =>
        StartTag().Matches(content.Head).FirstOrDefault(tag => IsRoot(tag.Groups["name"].Value))?.Index;

    public abstract StatementContent Read(TextReader text, StatementRequest request);

    protected abstract bool IsRoot(string element);

    [GeneratedRegex("xmlns|^<(Document|FlexQueryResponse|FundsXML4|informationTable|edgarSubmission)")]
    private static partial Regex UndeclaredXml();

    [GeneratedRegex(@"<(?:\w+:)?(?<name>\w+)[\s>]")]
    private static partial Regex StartTag();
}
