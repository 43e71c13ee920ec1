using Verifier.Formatting;

namespace Verifier.Intake.Statements.Positions;

/// <summary>A page of a statement of holdings. <paramref name="Account"/> is the main account.</summary>
internal sealed record StatementPage(
    int Line,
    string Account,
    LocalDate Date,
    string Statement,
    int Number,
    bool IsLast
) : Page(Line, Statement, Number, IsLast)
{
    public required bool IsOnSettlementBasis { get; init; }

    /// <summary>It tells only what has changed since the last statement.</summary>
    public required bool IsChangesOnly { get; init; }

    public required IReadOnlyList<Balance> Balances { get; init; }

    public required IReadOnlyList<StatedTotal> PageTotals { get; init; }

    public required IReadOnlyList<StatedTotal> StatementTotals { get; init; }

    public override string Title => $"the statement of account {Account} for {Display.Date(Date)}";

    public override bool HasTheRecordsOf(Page other) =>
        other is StatementPage { Balances: var others }
        && others.Count == Balances.Count
        && Balances.Zip(others).All(pair => pair.First.SaysTheSameAs(pair.Second));
}

internal sealed record StatedTotal(int Line, StatedAmount Total);
