using Verifier.Core.Funds;

namespace Verifier.Core.Books;

/// <summary>A month's files together with those of the month before, from which it opens.</summary>
internal sealed record Delivery(IReadOnlyList<FileBook> Current, IReadOnlyList<FileBook> Earlier)
{
    public Delivery From(Party party) => Where(source => source.Party == party);

    public Delivery Of(InputKind kind) => Where(source => source.Kind == kind);

    public bool Has(InputKind kind) => Current.Any(book => book.Source.Kind == kind);

    private Delivery Where(Func<Source, bool> wanted) =>
        new([.. Current.Where(book => wanted(book.Source))], [.. Earlier.Where(book => wanted(book.Source))]);
}
