using Verifier.Core.Funds;

namespace Verifier.Core.Books;

/// <summary>A file that the month used. An opening file belongs to the month before.</summary>
internal sealed record InputSummary(
    string File,
    Source Source,
    bool IsOpening,
    string Sha256,
    int Rows,
    decimal? Total
);
