using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>Why rows were taken for one thing, or for two.</summary>
internal enum AlignmentKind
{
    /// <summary>Both files carry one identifier for it, in some column.</summary>
    SharedIdentifier,

    /// <summary>One code is the CUSIP or SEDOL inside the other's ISIN, or has that ISIN inside it.</summary>
    CodeInside,
    Name,

    /// <summary>The quantity and the price or value are the very same, and too particular for chance.</summary>
    Figures,
    PairedEarlier,
    CodeChanged,
    KeptApart,
    Factor,
    DividendLine,
    Cash,
    Accruals,
    Derivatives,
    Trades,
}

/// <summary>One pairing or netting, with the rows behind it.</summary>
internal sealed record Alignment(
    AccountId Account,
    AlignmentKind Kind,
    string Name,
    AlignedSide Ours,
    AlignedSide Theirs
)
{
    public decimal Size => Math.Max(Math.Abs(Ours.Value ?? 0), Math.Abs(Theirs.Value ?? 0));

    public static Alignment Of(AccountId account, AlignmentKind kind, Position? ours, Position? theirs) =>
        new(
            account,
            kind,
            (ours ?? theirs)?.First.Name ?? "",
            AlignedSide.Of(ours?.Rows ?? []),
            AlignedSide.Of(theirs?.Rows ?? [])
        );
}

/// <summary>One side's part in an alignment. It has a quantity only where its rows are of one code.</summary>
internal sealed record AlignedSide(
    IReadOnlyList<string> Codes,
    decimal? Quantity,
    decimal? Value,
    IReadOnlyList<Origin> Origins
)
{
    public static AlignedSide Of(IReadOnlyList<HoldingsRow> rows)
    {
        List<string> codes = [.. rows.Select(row => row.Security.Code).Distinct()];
        return new(codes, codes.Count == 1 ? rows.Quantity() : null, rows.Value(), [.. rows.Select(row => row.Origin)]);
    }
}

/// <summary>A month's alignments: how many there were of each kind, and as many as a workbook can list.</summary>
internal sealed record Alignments(IReadOnlyList<AlignmentCount> Counts, IReadOnlyList<Alignment> Listed)
{
    public static Alignments None { get; } = new([], []);

    public int Count => Counts.Sum(kind => kind.Count);
}

internal sealed record AlignmentCount(AlignmentKind Kind, int Count);

/// <summary>Two codes for one security that this month's rows alone would not pair.</summary>
internal sealed record CodePair(AccountId Account, SecurityId Ours, SecurityId Theirs);
