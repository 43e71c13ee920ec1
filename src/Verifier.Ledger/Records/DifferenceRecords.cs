using Verifier.Core.Aligning;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// Differences and their causes.

internal sealed record ContributorRecord(
    [property: Key("cause")] Cause Cause,
    [property: Key("account")] string Account,
    [property: Key("security")] string Security,
    [property: Key("name")] string Name,
    [property: Key("date")] LocalDate? Date,
    [property: Key("amount")] decimal Amount,
    [property: Key("effect_bp")] decimal EffectBp
)
{
    public static ContributorRecord Of(Contributor model) =>
        new(
            Cause: model.Cause,
            Account: model.Account.Code,
            Security: model.Security.Code,
            Name: model.Name,
            Date: model.Date,
            Amount: model.Amount,
            EffectBp: model.EffectBp
        );

    public Contributor ToModel() =>
        new(
            Cause: Cause,
            Account: new AccountId(Account),
            Security: new SecurityId(Security),
            Name: Name,
            Date: Date,
            Amount: Amount,
            EffectBp: EffectBp
        );
}

internal sealed record CauseAmountRecord(
    [property: Key("cause")] Cause Cause,
    [property: Key("amount")] decimal Amount,
    [property: Key("detail")] Finding? Detail,
    [property: Key("leads")] IReadOnlyList<ContributorRecord> Leads,
    [property: Key("from")] LocalDate? From = null
)
{
    public static CauseAmountRecord Of(CauseAmount model) =>
        new(
            Cause: model.Cause,
            Amount: model.Amount,
            Detail: model.Detail,
            Leads: [.. model.Contributors.Select(ContributorRecord.Of)],
            From: model.From
        );

    public CauseAmount ToModel() =>
        new(Cause: Cause, Amount: Amount)
        {
            Detail = Detail,
            Contributors = [.. Leads.Select(item => item.ToModel())],
            From = From,
        };
}

internal sealed record PositionCauseRecord(
    [property: Key("cause")] Cause Cause,
    [property: Key("amount")] decimal? Amount,
    [property: Key("party")] Party? Party,
    [property: Key("detail")] Finding? Detail,
    [property: Key("evidence")] IReadOnlyList<OriginRecord> Evidence,
    [property: Key("is_expected")] bool IsExpected,
    [property: Key("nature")] Nature? Nature = null,
    [property: Key("exception")] string Exception = "",
    [property: Key("stake")] decimal? Stake = null,
    [property: Key("misstated")] decimal? Misstated = null,
    [property: Key("cash")] decimal? Cash = null,
    [property: Key("at_our_prices")] decimal? AtOurPrices = null
)
{
    public static PositionCauseRecord Of(PositionCause model) =>
        new(
            Cause: model.Cause,
            Amount: model.Amount,
            Party: model.Party,
            Detail: model.Detail,
            Evidence: [.. model.Evidence.Select(OriginRecord.Of)],
            IsExpected: model.IsExpected,
            Nature: model.Nature,
            Exception: model.Exception,
            Stake: model.Stake,
            Misstated: model.Misstated,
            Cash: model.Cash,
            AtOurPrices: model.AtOurPrices
        );

    public PositionCause ToModel() =>
        new(
            Cause: Cause,
            Amount: Amount,
            Party: Party,
            Detail: Detail,
            Evidence: [.. Evidence.Select(item => item.ToModel())]
        )
        {
            IsExpected = IsExpected,
            Nature = Nature ?? (Party is null ? Core.Causes.Nature.Open : Core.Causes.Nature.Error),
            Exception = Exception,
            Stake = Stake,
            Misstated = Misstated,
            Cash = Cash,
            AtOurPrices = AtOurPrices,
        };
}

internal sealed record PositionDifferenceRecord(
    [property: Key("portfolio")] string Portfolio,
    [property: Key("account")] string Account,
    [property: Key("security")] string Security,
    [property: Key("name")] string Name,
    [property: Key("ours")] IReadOnlyList<HoldingsRowRecord> Ours,
    [property: Key("theirs")] IReadOnlyList<HoldingsRowRecord> Theirs,
    [property: Key("causes")] IReadOnlyList<PositionCauseRecord> Causes,
    [property: Key("kind")] PositionKind Kind = PositionKind.Security
)
{
    public static PositionDifferenceRecord Of(PositionDifference model) =>
        new(
            Portfolio: model.Portfolio.Code,
            Account: model.Account.Code,
            Security: model.Security.Code,
            Name: model.Name,
            Ours: [.. model.Ours.Select(HoldingsRowRecord.Of)],
            Theirs: [.. model.Theirs.Select(HoldingsRowRecord.Of)],
            Causes: [.. model.Causes.Select(PositionCauseRecord.Of)],
            Kind: model.Kind
        );

    public PositionDifference ToModel(Currency baseCurrency) =>
        new(
            Portfolio: new PortfolioId(Portfolio),
            Account: new AccountId(Account),
            Security: new SecurityId(Security),
            Name: Name,
            Ours: [.. Ours.Select(item => item.ToModel(baseCurrency))],
            Theirs: [.. Theirs.Select(item => item.ToModel(baseCurrency))],
            Causes: [.. Causes.Select(item => item.ToModel())]
        )
        {
            Kind = Kind,
        };
}

internal sealed record FlowDifferenceRecord(
    [property: Key("cause")] Cause Cause,
    [property: Key("date")] LocalDate Date,
    [property: Key("amount")] decimal Amount,
    [property: Key("party")] Party? Party,
    [property: Key("detail")] Finding Detail,
    [property: Key("ours")] IReadOnlyList<FlowRecord> Ours,
    [property: Key("theirs")] IReadOnlyList<FlowRecord> Theirs
)
{
    public static FlowDifferenceRecord Of(FlowDifference model) =>
        new(
            Cause: model.Cause,
            Date: model.Date,
            Amount: model.Amount,
            Party: model.Party,
            Detail: model.Detail,
            Ours: [.. model.Ours.Select(FlowRecord.Of)],
            Theirs: [.. model.Theirs.Select(FlowRecord.Of)]
        );

    public FlowDifference ToModel(Currency baseCurrency) =>
        new(
            Cause: Cause,
            Date: Date,
            Amount: Amount,
            Party: Party,
            Detail: Detail,
            Ours: [.. Ours.Select(item => item.ToModel(baseCurrency))],
            Theirs: [.. Theirs.Select(item => item.ToModel(baseCurrency))]
        );
}

internal sealed record NamedAmountRecord(
    [property: Key("name")] string Name,
    [property: Key("amount")] decimal? Amount,
    [property: Key("account")] string? Account = null
)
{
    public static NamedAmountRecord Of(NamedAmount model) =>
        new(Name: model.Name, Amount: model.Amount, Account: model.Account?.Code);

    public NamedAmount ToModel() =>
        new(Name: Name, Amount: Amount) { Account = Account is null ? null : new AccountId(Account) };
}

internal sealed record CauseGroupRecord(
    [property: Key("portfolio")] string Portfolio,
    [property: Key("cause")] Cause Cause,
    [property: Key("party")] Party? Party,
    [property: Key("is_expected")] bool IsExpected,
    [property: Key("count")] int Count,
    [property: Key("amount")] decimal? Amount,
    [property: Key("gross")] decimal Gross,
    [property: Key("largest")] IReadOnlyList<NamedAmountRecord> Largest,
    [property: Key("held_by")] Party? HeldBy,
    [property: Key("provider")] string? Provider,
    [property: Key("account")] string? Account,
    [property: Key("currency")] string? Currency,
    [property: Key("ours")] decimal? Ours,
    [property: Key("theirs")] decimal? Theirs,
    [property: Key("is_cash")] bool IsCash
)
{
    public static CauseGroupRecord Of(CauseGroup model) =>
        new(
            Portfolio: model.Portfolio.Code,
            Cause: model.Cause,
            Party: model.Party,
            IsExpected: model.IsExpected,
            Count: model.Count,
            Amount: model.Amount,
            Gross: model.Gross,
            Largest: [.. model.Largest.Select(NamedAmountRecord.Of)],
            HeldBy: model.HeldBy,
            Provider: model.Provider,
            Account: model.Account?.Code,
            Currency: model.Currency?.Code,
            Ours: model.Ours,
            Theirs: model.Theirs,
            IsCash: model.IsCash
        );

    public CauseGroup ToModel() =>
        new(
            Portfolio: new PortfolioId(Portfolio),
            Cause: Cause,
            Party: Party,
            IsExpected: IsExpected,
            Count: Count,
            Amount: Amount,
            Gross: Gross
        )
        {
            Largest = [.. Largest.Select(item => item.ToModel())],
            HeldBy = HeldBy,
            Provider = Provider,
            Account = Account is null ? null : new AccountId(Account),
            Currency = Currency is null ? null : new Currency(Currency),
            Ours = Ours,
            Theirs = Theirs,
            IsCash = IsCash,
        };
}

internal sealed record PositionTotalsRecord(
    [property: Key("count")] int Count,
    [property: Key("groups")] IReadOnlyList<CauseGroupRecord> Groups
)
{
    public static PositionTotalsRecord Of(PositionTotals model) =>
        new(Count: model.Count, Groups: [.. model.Groups.Select(CauseGroupRecord.Of)]);

    public PositionTotals ToModel() => new(Count: Count, Groups: [.. Groups.Select(item => item.ToModel())]);
}
