namespace Verifier.Core.Values;

/// <summary>A currency by its three letters.</summary>
internal sealed record Currency(string Code) : IIdentifier
{
    /// <summary>For a file that does not say.</summary>
    public static Currency Unstated { get; } = new("");

    public bool IsGiven => Code.Length > 0;

    public override string ToString() => Code;
}
