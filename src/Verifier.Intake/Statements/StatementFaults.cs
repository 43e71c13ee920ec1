using Verifier.Core;

namespace Verifier.Intake.Statements;

/// <summary>Gathers a statement's faults, so that one reading lists them all.</summary>
internal sealed class StatementFaults(string file)
{
    public const string AskAgain = "Ask the sender for a corrected file.";
    private const int MaxProblems = 50;

    private readonly List<Problem> problems = [];

    public void Add(int line, string? field, string what, string remedy = AskAgain)
    {
        problems.Add(new Problem(file, line, field, what, remedy));
        if (problems.Count == MaxProblems)
        {
            RefuseIfAny();
        }
    }

    /// <summary>For a fault after which nothing more can be read.</summary>
    public RefusalException Fatal(int line, string what, string remedy = AskAgain) =>
        new([.. problems, new Problem(file, line, null, what, remedy)]);

    public void RefuseIfAny()
    {
        if (problems.Count > 0)
        {
            throw new RefusalException([.. problems.OrderBy(problem => problem.Line)]);
        }
    }
}
