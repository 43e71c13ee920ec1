namespace Verifier.Core;

/// <summary>One fault in what a user gave us: where it is, what is wrong, and what to do.</summary>
internal sealed record Problem(string File, int? Line, string? Column, string What, string Remedy)
{
    public override string ToString()
    {
        string?[] place = [File, Line is { } line ? $"line {line}" : null, Column];
        var where = string.Join(", ", place.Where(part => !string.IsNullOrEmpty(part)));
        return $"{(where.Length > 0 ? where + ": " : "")}{What} {Remedy}".TrimEnd();
    }
}

/// <summary>Input or usage that is refused, with every fault found.</summary>
internal sealed class RefusalException(IReadOnlyList<Problem> problems) : Exception(string.Join('\n', problems))
{
    public RefusalException(string file, string what, string remedy, int? line = null)
        : this([new Problem(file, line, null, what, remedy)])
    {
    }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}
