using Verifier.Core.Values;
using Verifier.Intake.Files;

namespace Verifier.Intake.Tables;

/// <summary>Lines in a row that were not read as records, and why.</summary>
internal sealed record SkippedLines(int First, int Last, string Reason);

/// <summary>What was wrong in a file, what was left out, and what had to be inferred.</summary>
internal sealed class TableLog(string file, bool wasAccepted)
{
    private const int MostSkipsListed = 10_000;
    private const int MostRemarks = 100;

    private readonly List<Problem> problems = [];

    public string File => file;

    /// <summary>The sheet that is being read, where a table has several.</summary>
    public string? Sheet { get; set; }

    /// <summary>The first ten thousand runs of lines.</summary>
    public List<SkippedLines> Skipped { get; } = [];

    /// <summary>The reason for the last line that was skipped.</summary>
    public string? LastReason { get; private set; }

    public List<string> Remarks { get; } = [];

    public int FaultCount => problems.Count;

    private string Place => Sheet is null ? file : $"{file}, sheet \"{Sheet}\"";

    public void Fault(int? line, string? column, string what, string remedy = Remedies.AskAgain)
    {
        // A cell that is no number has no value either, and one fault says enough.
        if (
            line is not null
            && column is not null
            && problems.Exists(told => told.Line == line && told.Column == column && told.File == Place)
        )
        {
            return;
        }

        problems.Add(new Problem(Place, line, column, what, remedy));
        if (problems.Count == InputLimits.Faults)
        {
            throw Fatal(null, null, $"Reading stopped at {InputLimits.Faults} faults.", "Mend these first.");
        }
    }

    /// <summary>
    /// A sign that the file means something else than it seems to. It is a fault, except in a file that an earlier
    /// version took into the ledger: nobody can mend that one, and the next month opens from it.
    /// </summary>
    public void Doubt(int? line, string? column, string what, string remedy)
    {
        if (wasAccepted)
        {
            Remark(
                $"{(line is null ? "" : $"Line {line}: ")}{what} The file is in the ledger, and is read as it stands."
            );
        }
        else
        {
            Fault(line, column, what, remedy);
        }
    }

    /// <summary>For a fault after which nothing more can be read.</summary>
    public RefusalException Fatal(int? line, string? column, string what, string remedy) =>
        new([.. problems, new Problem(Place, line, column, what, remedy)]);

    public void Skip(int line, string reason)
    {
        LastReason = reason;
        reason = Sheet is null ? reason : $"{reason} (sheet \"{Sheet}\")";
        if (Skipped is [.., var last] && last.Last == line - 1 && last.Reason == reason)
        {
            Skipped[^1] = last with { Last = line };
        }
        else if (Skipped.Count < MostSkipsListed)
        {
            Skipped.Add(new SkippedLines(line, line, reason));
        }
    }

    public void Remark(string text)
    {
        if (Remarks.Count <= MostRemarks && !Remarks.Contains(text))
        {
            Remarks.Add(Remarks.Count < MostRemarks ? text : "There are more remarks than are listed.");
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
