using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// What has been said of breaks, and corrections of released months.

internal sealed record ReviewNoteRecord(
    [property: Key("break_id")] string BreakId,
    [property: Key("decision")] Decision? Decision,
    [property: Key("cause")] string Cause,
    [property: Key("amount")] decimal? Amount,
    [property: Key("explanation")] string Explanation,
    [property: Key("owner")] string Owner,
    [property: Key("reviewer")] string Reviewer,
    [property: Key("difference")] decimal? Difference,
    [property: Key("nature")] Nature? Nature = null,
    [property: Key("party")] Blame? Party = null
)
{
    public static ReviewNoteRecord Of(ReviewNote model) =>
        new(
            BreakId: model.BreakId,
            Decision: model.Decision,
            Cause: model.Cause,
            Amount: model.Amount,
            Explanation: model.Explanation,
            Owner: model.Owner,
            Reviewer: model.Reviewer,
            Difference: model.Difference,
            Nature: model.Nature,
            Party: model.Party
        );

    public ReviewNote ToModel() =>
        new(BreakId: BreakId, Decision: Decision, Cause: Cause, Amount: Amount, Explanation: Explanation, Owner: Owner)
        {
            Reviewer = Reviewer,
            Difference = Difference,
            Nature = Nature,
            Party = Party,
        };
}

internal sealed record TrackedBreakRecord(
    [property: Key("id")] string Id,
    [property: Key("state")] BreakState State,
    [property: Key("since")] YearMonth Since,
    [property: Key("age_months")] int AgeMonths,
    [property: Key("difference")] decimal? Difference,
    [property: Key("note")] ReviewNoteRecord? Note
)
{
    public static TrackedBreakRecord Of(TrackedBreak model) =>
        new(
            Id: model.Id,
            State: model.State,
            Since: model.Since,
            AgeMonths: model.AgeMonths,
            Difference: model.Difference,
            Note: model.Note is null ? null : ReviewNoteRecord.Of(model.Note)
        );

    public TrackedBreak ToModel() =>
        new(Id: Id, State: State, Since: Since, AgeMonths: AgeMonths, Difference: Difference, Note: Note?.ToModel());
}

internal sealed record RestatementRecord(
    [property: Key("month")] YearMonth Month,
    [property: Key("through")] YearMonth Through,
    [property: Key("class")] RestatementClass Class,
    [property: Key("effect_bp")] decimal EffectBp,
    [property: Key("portfolio")] string Portfolio,
    [property: Key("measure")] Measure Measure,
    [property: Key("old_pct")] decimal OldPct,
    [property: Key("new_pct")] decimal NewPct,
    [property: Key("recorded")] LocalDate Recorded
)
{
    public static RestatementRecord Of(Restatement model) =>
        new(
            Month: model.Month,
            Through: model.Through,
            Class: model.Class,
            EffectBp: model.EffectBp,
            Portfolio: model.Portfolio.Code,
            Measure: model.Measure,
            OldPct: model.OldPct,
            NewPct: model.NewPct,
            Recorded: model.Recorded
        );

    public Restatement ToModel() =>
        new(
            Month: Month,
            Through: Through,
            Class: Class,
            EffectBp: EffectBp,
            Portfolio: new PortfolioId(Portfolio),
            Measure: Measure,
            OldPct: OldPct,
            NewPct: NewPct,
            Recorded: Recorded
        );
}
