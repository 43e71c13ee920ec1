namespace Verifier.Ledger.Stores;

internal enum LedgerAccess
{
    /// <summary>Takes no lock, and sees the ledger as it stood when it was first read.</summary>
    Read,

    /// <summary>Holds the fund's lock until it is disposed or its process ends.</summary>
    Write,
}
