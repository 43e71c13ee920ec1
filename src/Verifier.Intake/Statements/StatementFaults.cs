using Verifier.Core.Values;
using Verifier.Intake.Files;

namespace Verifier.Intake.Statements;

/// <summary>
/// Gathers a statement's faults, so that one reading lists them all, and counts its records against the limit.
/// </summary>
internal sealed class StatementFaults(string file)
{
    private readonly List<Problem> problems = [];
    private int records;

    public string File => file;

    public List<string> Remarks { get; } = [];

    public void CountRecord(int line) => InputLimits.StatementRecords.Check(++records, file, line);

    public void Remark(string text)
    {
        Remarks.Add(text);
        InputLimits.Notes.Check(Remarks.Count, file);
    }

    public void Add(int line, string? field, string what, string remedy = Remedies.AskAgain)
    {
        problems.Add(new Problem(file, line, field, what, remedy));
        if (problems.Count == InputLimits.Faults)
        {
            RefuseIfAny();
        }
    }

    /// <summary>For a fault after which nothing more can be read.</summary>
    public RefusalException Fatal(int line, string what, string remedy = Remedies.AskAgain) =>
        new([.. problems, new Problem(file, line, null, what, remedy)]);

    public void RefuseIfAny()
    {
        if (problems.Count > 0)
        {
            throw new RefusalException([.. problems.OrderBy(problem => problem.Line)]);
        }
    }
}
