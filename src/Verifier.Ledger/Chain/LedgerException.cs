namespace Verifier.Ledger.Chain;

/// <summary>
/// The store or its disk failed, or what it holds is not what was put in. The message is for the user.
/// </summary>
internal sealed class LedgerException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>
    /// The store was reached, and its contents are wrong. A full disk or a server that is down is no damage.
    /// </summary>
    public bool IsDamage { get; private init; }

    public static LedgerException Damage(string message, Exception? cause = null) =>
        new(message, cause) { IsDamage = true };
}
