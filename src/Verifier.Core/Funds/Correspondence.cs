namespace Verifier.Core.Funds;

internal enum Language
{
    En,
    Nb,
}

/// <summary>How the letter looks. The first line of the letterhead is the sender's name.</summary>
internal sealed record Correspondence(
    Language Language,
    IReadOnlyList<string> Letterhead,
    IReadOnlyList<string> Addressee,
    string Signatory,
    string SignatoryTitle
)
{
    public static Correspondence Plain { get; } = new(Language.En, [], [], "", "");
}
