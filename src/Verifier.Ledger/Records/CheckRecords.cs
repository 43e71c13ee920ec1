using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// Checks, limits and remarks.

internal sealed record FaultRecord(
    [property: Key("kind")] FaultKind Kind,
    [property: Key("account")] string Account,
    [property: Key("security")] string Security,
    [property: Key("found")] decimal? Found,
    [property: Key("expected")] decimal? Expected,
    [property: Key("provider")] string Provider,
    [property: Key("detail")] Finding Detail,
    [property: Key("evidence")] IReadOnlyList<OriginRecord> Evidence
)
{
    public static FaultRecord Of(Fault model) =>
        new(
            Kind: model.Kind,
            Account: model.Name,
            Security: model.Security.Code,
            Found: model.Found,
            Expected: model.Expected,
            Provider: model.Provider,
            Detail: model.Detail,
            Evidence: [.. model.Evidence.Select(OriginRecord.Of)]
        );

    public Fault ToModel() =>
        new(
            Kind: Kind,
            Name: Account,
            Security: new SecurityId(Security),
            Found: Found,
            Expected: Expected,
            Provider: Provider,
            Detail: Detail,
            Evidence: [.. Evidence.Select(item => item.ToModel())]
        );
}

internal sealed record CheckRecord(
    [property: Key("control")] Control Control,
    [property: Key("subject")] string Subject,
    [property: Key("status")] CheckStatus Status,
    [property: Key("basis")] ReturnBasis? Basis,
    [property: Key("ours")] decimal? Ours,
    [property: Key("theirs")] decimal? Theirs,
    [property: Key("difference")] decimal? Difference,
    [property: Key("limit")] decimal? Limit,
    [property: Key("gap")] GapRecord? Gap,
    [property: Key("is_provisional")] bool IsProvisional,
    [property: Key("causes")] IReadOnlyList<CauseAmountRecord> Causes,
    [property: Key("faults")] IReadOnlyList<FaultRecord> Faults,
    [property: Key("evidence")] IReadOnlyList<OriginRecord> Evidence,
    [property: Key("covered_pct")] decimal? CoveredPct = null
)
{
    public static CheckRecord Of(Check model) =>
        new(
            Control: model.Control,
            Subject: model.Subject,
            Status: model.Status,
            Basis: model.Basis,
            Ours: model.Ours,
            Theirs: model.Theirs,
            Difference: model.Difference,
            Limit: model.Limit,
            Gap: model.Gap is null ? null : GapRecord.Of(model.Gap),
            IsProvisional: model.IsProvisional,
            Causes: [.. model.Causes.Select(CauseAmountRecord.Of)],
            Faults: [.. model.Faults.Select(FaultRecord.Of)],
            Evidence: [.. model.Evidence.Select(OriginRecord.Of)],
            CoveredPct: model.CoveredPct
        );

    public Check ToModel() =>
        new(Control: Control, Subject: Subject, Status: Status)
        {
            Basis = Basis,
            Ours = Ours,
            Theirs = Theirs,
            Difference = Difference,
            Limit = Limit,
            Gap = Gap?.ToModel(),
            IsProvisional = IsProvisional,
            CoveredPct = CoveredPct,
            Causes = [.. Causes.Select(item => item.ToModel())],
            Faults = [.. Faults.Select(item => item.ToModel())],
            Evidence = [.. Evidence.Select(item => item.ToModel())],
        };
}

internal sealed record ContributionRecord(
    [property: Key("name")] string Name,
    [property: Key("value")] decimal Value,
    [property: Key("source")] string Source
)
{
    public static ContributionRecord Of(Contribution model) =>
        new(Name: model.Name, Value: model.Value, Source: model.Source);

    public Contribution ToModel() => new(Name: Name, Value: Value, Source: Source);
}

internal sealed record LimitResultRecord(
    [property: Key("id")] string Id,
    [property: Key("clause")] string Clause,
    [property: Key("text")] string Text,
    [property: Key("is_aim")] bool IsAim,
    [property: Key("status")] LimitStatus Status,
    [property: Key("value")] decimal? Value,
    [property: Key("min")] decimal? Min,
    [property: Key("max")] decimal? Max,
    [property: Key("unit")] string Unit,
    [property: Key("needs")] Finding? Needs,
    [property: Key("behind")] IReadOnlyList<ContributionRecord> Behind
)
{
    public static LimitResultRecord Of(LimitResult model) =>
        new(
            Id: model.Id,
            Clause: model.Clause,
            Text: model.Text,
            IsAim: model.IsAim,
            Status: model.Status,
            Value: model.Value,
            Min: model.Min,
            Max: model.Max,
            Unit: model.Unit,
            Needs: model.Needs,
            Behind: [.. model.Behind.Select(ContributionRecord.Of)]
        );

    public LimitResult ToModel() =>
        new(
            Id: Id,
            Clause: Clause,
            Text: Text,
            IsAim: IsAim,
            Status: Status,
            Value: Value,
            Min: Min,
            Max: Max,
            Unit: Unit,
            Needs: Needs,
            Behind: [.. Behind.Select(item => item.ToModel())]
        );
}

internal sealed record RemarkRecord(
    [property: Key("kind")] RemarkKind Kind,
    [property: Key("text")] Finding Text,
    [property: Key("from")] LocalDate? From,
    [property: Key("to")] LocalDate? To,
    [property: Key("subjects")] IReadOnlyList<string>? Subjects = null
)
{
    public static RemarkRecord Of(Remark model) =>
        new(Kind: model.Kind, Text: model.Detail, From: model.From, To: model.To, Subjects: model.Subjects);

    public Remark ToModel() => new(Kind: Kind, Detail: Text, From: From, To: To) { Subjects = Subjects ?? [] };
}
