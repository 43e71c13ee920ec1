using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Exceptions;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// Exceptions and conclusions.

internal sealed record ExceptionRecord(
    [property: Key("id")] string Id,
    [property: Key("portfolio")] string Portfolio,
    [property: Key("cause")] Cause Cause,
    [property: Key("nature")] Nature Nature,
    [property: Key("party")] Blame? Party,
    [property: Key("size")] decimal Size,
    [property: Key("value_effect")] decimal ValueEffect,
    [property: Key("account")] string Account,
    [property: Key("security")] string Security,
    [property: Key("name")] string Name,
    [property: Key("count")] int Count,
    [property: Key("date")] LocalDate? Date,
    [property: Key("currency")] string Currency,
    [property: Key("ours")] decimal? Ours,
    [property: Key("theirs")] decimal? Theirs,
    [property: Key("cash")] decimal? Cash,
    [property: Key("our_error")] decimal OurError,
    [property: Key("their_error")] decimal TheirError,
    [property: Key("effect_bp")] decimal? EffectBp,
    [property: Key("checks")] IReadOnlyList<string> Checks,
    [property: Key("custodians")] IReadOnlyList<string> Custodians,
    [property: Key("managers")] IReadOnlyList<string> Managers,
    [property: Key("detail")] Finding? Detail,
    [property: Key("evidence")] IReadOnlyList<OriginRecord> Evidence
)
{
    public static ExceptionRecord Of(ExceptionItem model) =>
        new(
            Id: model.Id,
            Portfolio: model.Portfolio.Code,
            Cause: model.Cause,
            Nature: model.Nature,
            Party: model.Party,
            Size: model.Size,
            ValueEffect: model.ValueEffect,
            Account: model.Account.Code,
            Security: model.Security.Code,
            Name: model.Name,
            Count: model.Count,
            Date: model.Date,
            Currency: model.Currency.Code,
            Ours: model.Ours,
            Theirs: model.Theirs,
            Cash: model.Cash,
            OurError: model.OurError,
            TheirError: model.TheirError,
            EffectBp: model.EffectBp,
            Checks: model.Checks,
            Custodians: model.Custodians,
            Managers: model.Managers,
            Detail: model.Detail,
            Evidence: [.. model.Evidence.Select(OriginRecord.Of)]
        );

    public ExceptionItem ToModel() =>
        new(
            Id: Id,
            Portfolio: new PortfolioId(Portfolio),
            Cause: Cause,
            Nature: Nature,
            Party: Party,
            Size: Size,
            ValueEffect: ValueEffect
        )
        {
            Account = new AccountId(Account),
            Security = new SecurityId(Security),
            Name = Name,
            Count = Count,
            Date = Date,
            Currency = new Currency(Currency),
            Ours = Ours,
            Theirs = Theirs,
            Cash = Cash,
            OurError = OurError,
            TheirError = TheirError,
            EffectBp = EffectBp,
            Checks = Checks,
            Custodians = Custodians,
            Managers = Managers,
            Detail = Detail,
            Evidence = [.. Evidence.Select(item => item.ToModel())],
        };
}

internal sealed record ConclusionRecord(
    [property: Key("portfolio")] string Portfolio,
    [property: Key("ours_pct")] decimal? OursPct,
    [property: Key("corrected_pct")] decimal? CorrectedPct,
    [property: Key("theirs_pct")] decimal? TheirsPct,
    [property: Key("verdict")] Verdict Verdict,
    [property: Key("managers_errors_bp")] decimal ManagersErrorsBp,
    [property: Key("open_bp")] decimal OpenBp,
    [property: Key("noise_bp")] decimal NoiseBp
)
{
    public static ConclusionRecord Of(Conclusion model) =>
        new(
            Portfolio: model.Portfolio.Code,
            OursPct: model.OursPct,
            CorrectedPct: model.CorrectedPct,
            TheirsPct: model.TheirsPct,
            Verdict: model.Verdict,
            ManagersErrorsBp: model.ManagersErrorsBp,
            OpenBp: model.OpenBp,
            NoiseBp: model.NoiseBp
        );

    public Conclusion ToModel() =>
        new(
            Portfolio: new PortfolioId(Portfolio),
            OursPct: OursPct,
            CorrectedPct: CorrectedPct,
            TheirsPct: TheirsPct,
            Verdict: Verdict,
            ManagersErrorsBp: ManagersErrorsBp,
            OpenBp: OpenBp,
            NoiseBp: NoiseBp
        );
}
