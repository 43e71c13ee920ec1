namespace Verifier.Intake.Statements.Banks;

/// <summary>A booked balance. An interim one stands at the break between two pages.</summary>
internal sealed record BankBalance(decimal Amount, bool IsInterim = false);

/// <summary>One account's entries between two balances: a whole statement, or a page of one.</summary>
internal sealed record BankStatement(
    int Line,
    string Account,
    string Currency,
    BankBalance? Opening,
    BankBalance? Closing,
    IReadOnlyList<BankEntry> Entries
)
{
    /// <summary>What tells it from another with the same figures, such as its number or its date.</summary>
    public required string Identity { get; init; }

    /// <summary>What the entries leave unexplained. None without both balances.</summary>
    public decimal? Gap => Closing?.Amount - Opening?.Amount - Entries.Sum(entry => entry.Amount);
}
