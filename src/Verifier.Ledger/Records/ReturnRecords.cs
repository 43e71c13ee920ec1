using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Results;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// Our returns, with their workings.

internal sealed record GapRecord([property: Key("lack")] MissingInput Lack, [property: Key("reason")] Finding Reason)
{
    public static GapRecord Of(Gap model) => new(Lack: model.Missing, Reason: model.Reason);

    public Gap ToModel() => new(Missing: Lack, Reason: Reason);
}

internal sealed record FigureRecord([property: Key("value")] decimal? Value, [property: Key("gap")] GapRecord? Gap)
{
    public static FigureRecord Of(Figure model) =>
        new(Value: model.Value, Gap: model.Gap is null ? null : GapRecord.Of(model.Gap));

    public Figure ToModel() => new(Value: Value, Gap: Gap?.ToModel());
}

internal sealed record SubPeriodRecord(
    [property: Key("span")] PeriodRecord Span,
    [property: Key("opening_value")] decimal OpeningValue,
    [property: Key("closing_value")] decimal ClosingValue,
    [property: Key("formula")] SubPeriodFormula Formula,
    [property: Key("return")] decimal Return
)
{
    public static SubPeriodRecord Of(SubPeriod model) =>
        new(
            Span: PeriodRecord.Of(model.Period),
            OpeningValue: model.OpeningValue,
            ClosingValue: model.ClosingValue,
            Formula: model.Formula,
            Return: model.Return
        );

    public SubPeriod ToModel() =>
        new(
            Period: Span.ToModel(),
            OpeningValue: OpeningValue,
            ClosingValue: ClosingValue,
            Formula: Formula,
            Return: Return
        );
}

internal sealed record ReturnWorkingRecord(
    [property: Key("pct")] FigureRecord Pct,
    [property: Key("pieces")] IReadOnlyList<SubPeriodRecord> Pieces,
    [property: Key("notes")] IReadOnlyList<Finding> Notes,
    [property: Key("has_thin_capital")] bool HasThinCapital = false
)
{
    public static ReturnWorkingRecord Of(ReturnWorking model) =>
        new(
            Pct: FigureRecord.Of(model.Pct),
            Pieces: [.. model.SubPeriods.Select(SubPeriodRecord.Of)],
            Notes: model.Notes,
            HasThinCapital: model.HasThinCapital
        );

    public ReturnWorking ToModel() =>
        new(Pct: Pct.ToModel(), SubPeriods: [.. Pieces.Select(item => item.ToModel())], Notes: Notes)
        {
            HasThinCapital = HasThinCapital,
        };
}

internal sealed record ReturnFigureRecord(
    [property: Key("portfolio")] string Portfolio,
    [property: Key("measure")] Measure Measure,
    [property: Key("basis")] ReturnBasis Basis,
    [property: Key("period")] ReturnPeriod Period,
    [property: Key("pct")] FigureRecord Pct,
    [property: Key("is_provisional")] bool IsProvisional,
    [property: Key("their_pct")] decimal? TheirPct
)
{
    public static ReturnFigureRecord Of(ReturnFigure model) =>
        new(
            Portfolio: model.Portfolio.Code,
            Measure: model.Measure,
            Basis: model.Basis,
            Period: model.Period,
            Pct: FigureRecord.Of(model.Pct),
            IsProvisional: model.IsProvisional,
            TheirPct: model.TheirPct
        );

    public ReturnFigure ToModel() =>
        new(
            Portfolio: new PortfolioId(Portfolio),
            Measure: Measure,
            Basis: Basis,
            Period: Period,
            Pct: Pct.ToModel(),
            IsProvisional: IsProvisional
        )
        {
            TheirPct = TheirPct,
        };
}

internal sealed record MonthlyReturnRecord(
    [property: Key("month")] YearMonth Month,
    [property: Key("portfolio")] string Portfolio,
    [property: Key("measure")] Measure Measure,
    [property: Key("basis")] ReturnBasis Basis,
    [property: Key("our_pct")] decimal? OurPct,
    [property: Key("their_pct")] decimal? TheirPct,
    [property: Key("is_provisional")] bool IsProvisional
)
{
    public static MonthlyReturnRecord Of(MonthlyReturn model) =>
        new(
            Month: model.Month,
            Portfolio: model.Portfolio.Code,
            Measure: model.Measure,
            Basis: model.Basis,
            OurPct: model.OurPct,
            TheirPct: model.TheirPct,
            IsProvisional: model.IsProvisional
        );

    public MonthlyReturn ToModel() =>
        new(
            Month: Month,
            Portfolio: new PortfolioId(Portfolio),
            Measure: Measure,
            Basis: Basis,
            OurPct: OurPct,
            TheirPct: TheirPct,
            IsProvisional: IsProvisional
        );
}

internal sealed record ReversalRecord(
    [property: Key("portfolio")] string Portfolio,
    [property: Key("step")] Cause Step,
    [property: Key("last_amount")] decimal LastAmount,
    [property: Key("last_effect_bp")] decimal? LastEffectBp,
    [property: Key("effect_bp")] decimal? EffectBp,
    [property: Key("year_difference_bp")] decimal? YearDifferenceBp,
    [property: Key("year_agrees")] bool? YearAgrees
)
{
    public static ReversalRecord Of(Reversal model) =>
        new(
            Portfolio: model.Portfolio.Code,
            Step: model.Step,
            LastAmount: model.LastAmount,
            LastEffectBp: model.LastEffectBp,
            EffectBp: model.EffectBp,
            YearDifferenceBp: model.YearDifferenceBp,
            YearAgrees: model.YearAgrees
        );

    public Reversal ToModel() =>
        new(
            Portfolio: new PortfolioId(Portfolio),
            Step: Step,
            LastAmount: LastAmount,
            LastEffectBp: LastEffectBp,
            EffectBp: EffectBp,
            YearDifferenceBp: YearDifferenceBp,
            YearAgrees: YearAgrees
        );
}
