namespace Verifier.Intake.Statements.Syntax;

/// <summary>A field such as <c>:19A::HOLD//EUR5,</c>: its tag is 19A, and its text <c>:HOLD//EUR5,</c>.</summary>
internal sealed record SwiftField(int Line, string Tag, string Text)
{
    public string Qualifier => Text is [':', _, _, _, _, '/', ..] ? Text[1..5] : "";

    /// <summary>What follows the qualifier and the name of its scheme.</summary>
    public string Content
    {
        get
        {
            var endOfScheme = Qualifier.Length > 0 ? Text.IndexOf('/', 6) : -1;
            return endOfScheme > 0 ? Text[(endOfScheme + 1)..] : Text;
        }
    }

    public string Name => Qualifier.Length > 0 ? $"{Tag}::{Qualifier}" : Tag;
}

/// <summary>The fields between a 16R and its 16S. A whole message is a block without a name.</summary>
internal sealed record SwiftBlock(int Line, string Name)
{
    public List<SwiftField> Fields { get; } = [];

    public List<SwiftBlock> Blocks { get; } = [];

    /// <summary>A tag without its letter finds every option of it.</summary>
    public IEnumerable<SwiftField> All(string tag, string qualifier = "") =>
        Fields.Where(field => field.Tag.StartsWith(tag, StringComparison.Ordinal) && field.Qualifier == qualifier);

    public SwiftField? Find(string tag, string qualifier = "") => All(tag, qualifier).FirstOrDefault();

    public IEnumerable<SwiftBlock> Named(string name) => Blocks.Where(block => block.Name == name);
}
