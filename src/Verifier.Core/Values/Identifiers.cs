namespace Verifier.Core.Values;

/// <summary>A name that files and results spell out. Two of different types cannot be compared or mixed up.</summary>
internal interface IIdentifier
{
    string Code { get; }
}

/// <summary>An account at a custodian, by the fund's code for it.</summary>
internal sealed record AccountId(string Code) : IIdentifier, IComparable<AccountId>
{
    /// <summary>For a file that has no accounts, or a difference that is in no one account.</summary>
    public static AccountId None { get; } = new("");

    public bool IsGiven => Code.Length > 0;

    public int CompareTo(AccountId? other) => string.CompareOrdinal(Code, other?.Code);

    public override string ToString() => Code;
}

/// <summary>A security by the identifier that its file gives, or else by its name.</summary>
internal sealed record SecurityId(string Code) : IIdentifier, IComparable<SecurityId>
{
    /// <summary>For what concerns a whole account.</summary>
    public static SecurityId None { get; } = new("");

    public bool IsGiven => Code.Length > 0;

    public int CompareTo(SecurityId? other) => string.CompareOrdinal(Code, other?.Code);

    public override string ToString() => Code;
}

/// <summary>A portfolio of the fund file, by its name.</summary>
internal sealed record PortfolioId(string Code) : IIdentifier
{
    public override string ToString() => Code;
}
