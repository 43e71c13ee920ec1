using Verifier.Core;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>Lines in a row that were not read as records, and why.</summary>
internal sealed record SkippedLines(int First, int Last, string Reason);

/// <summary>What was wrong in a file, what was left out, and what had to be inferred.</summary>
internal sealed class TableLog(string file)
{
    public const string AskAgain = "Ask the sender for a corrected file.";

    private readonly List<Problem> problems = [];

    public string File => file;

    public List<SkippedLines> Skipped { get; } = [];

    public List<string> Remarks { get; } = [];

    public void Fault(int? line, string? column, string what, string remedy = AskAgain)
    {
        problems.Add(new Problem(file, line, column, what, remedy));
        if (problems.Count == InputLimits.Faults)
        {
            throw Fatal(null, null, $"Reading stopped at {InputLimits.Faults} faults.", "Mend these first.");
        }
    }

    /// <summary>For a fault after which nothing more can be read.</summary>
    public RefusalException Fatal(int? line, string? column, string what, string remedy) => new([.. problems, new Problem(file, line, column, what, remedy)]);

    public void Skip(int line, string reason)
    {
        if (Skipped is [.., var last] && last.Reason == reason && last.Last == line - 1)
        {
            Skipped[^1] = last with { Last = line };
        }
        else
        {
            Skipped.Add(new SkippedLines(line, line, reason));
        }
    }

    public void Remark(string text)
    {
        if (!Remarks.Contains(text))
        {
            Remarks.Add(text);
        }
    }

    public void RefuseIfFaulty()
    {
        if (problems.Count > 0)
        {
            throw new RefusalException([.. problems.OrderBy(problem => problem.Line)]);
        }
    }
}
