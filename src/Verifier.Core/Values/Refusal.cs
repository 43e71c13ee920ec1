namespace Verifier.Core.Values;

/// <summary>Why Core cannot use its input, as data. Reports has the words and the remedy.</summary>
internal abstract record Objection;

/// <summary>One fault in what a user gave us: where it is, what is wrong, and what to do.</summary>
internal sealed record Problem(string File, int? Line, string? Column, string What, string Remedy)
{
    public Problem(string file, int? line, string? column, Objection objection)
        : this(file, line, column, objection.GetType().Name, "") => Objection = objection;

    /// <summary>Set for a fault that Core found. <see cref="What"/> is then only its name.</summary>
    public Objection? Objection { get; }

    /// <summary>For a fault of several files together. <see cref="File"/> is then the first.</summary>
    public IReadOnlyList<string>? Files { get; private init; }

    public static Problem In(IReadOnlyList<string> files, Objection objection) =>
        new(files.Count > 0 ? files[0] : "", null, null, objection) { Files = files };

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
        : this([new Problem(file, line, null, what, remedy)]) { }

    public RefusalException(string file, Objection objection, int? line = null)
        : this([new Problem(file, line, null, objection)]) { }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}
