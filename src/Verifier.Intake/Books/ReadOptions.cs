using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Layouts;

namespace Verifier.Intake.Books;

/// <summary>
/// What is known of a file before it is read. With a fund, every record must have a date and a holder.
/// </summary>
internal sealed record ReadOptions(Source Source, Symbols Symbols)
{
    public string? BaseCurrency { get; init; }

    public Layout? Layout { get; init; }

    public Fund? Fund { get; init; }

    /// <summary>Further columns to keep, for a rule or an analysis.</summary>
    public IReadOnlyList<FactSpec> Facts { get; init; } = [];

    public IReadOnlyDictionary<string, string> Aliases { get; init; } = new Dictionary<string, string>();

    /// <summary>The file comes from the ledger.</summary>
    public bool WasAccepted { get; init; }

    /// <summary>The currency that the file's values and amounts should be in.</summary>
    public string? ValueCurrency => Source.Currency?.Code ?? BaseCurrency;

    public FileBook NewBook(string file) => new(file, Source, new Currency(ValueCurrency ?? ""), Symbols);
}
