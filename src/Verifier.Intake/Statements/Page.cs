namespace Verifier.Intake.Statements;

/// <summary>One message, SWIFT or ISO 20022. A statement is the pages that have one title.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Statement">The reference that a statement's pages share, or empty.</param>
/// <param name="Number">From 1.</param>
/// <param name="IsLast">No page follows.</param>
internal abstract record Page(int Line, string Statement, int Number, bool IsLast)
{
    /// <summary>Names the statement by its account and its time.</summary>
    public abstract string Title { get; }

    public abstract bool HasTheRecordsOf(Page other);
}
