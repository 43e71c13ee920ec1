namespace Verifier.Core.Values;

/// <summary>A currency by its three letters.</summary>
internal sealed record Currency(string Code) : IIdentifier
{
    /// <summary>For a file that does not say.</summary>
    public static Currency Unstated { get; } = new("");

    public bool IsGiven => Code.Length > 0;

    /// <summary>Itself, or the other where the file does not say.</summary>
    public Currency Or(Currency other) => IsGiven ? this : other;

    public override string ToString() => Code;
}
