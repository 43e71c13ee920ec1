namespace Verifier.Core.Values;

/// <summary>Where a record came from.</summary>
internal readonly record struct Origin(string File, int Line)
{
    public override string ToString() => $"{File}:{Line}";
}
