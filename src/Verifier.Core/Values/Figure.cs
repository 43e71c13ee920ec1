namespace Verifier.Core.Values;

/// <summary>What was lacking, in classes that a letter can put into any language.</summary>
internal enum MissingInput
{
    ManagerFigure,
    CustodianFigure,
    MarketData,
    Benchmark,
    Holdings,
    Transactions,
    TransferLetter,
    MeaningfulReturn,
    OpenAccount,
    MandateData,
    EarlierMonth,
    CompleteTransactions,
    Flows,
    Prices,
    Events,
    BothPartiesTransactions,
    TurnedOff,
}

/// <summary>Why something could not be computed or checked.</summary>
internal sealed record Gap(MissingInput Missing, Finding Reason);

/// <summary>A number, or the reason that there is none. A missing figure is never 0 or 1.</summary>
internal sealed record Figure(decimal? Value, Gap? Gap)
{
    public static implicit operator Figure(decimal value) => new(value, null);

    public static implicit operator Figure(Gap gap) => new(null, gap);

    public Figure Map(Func<decimal, decimal> change) => Value is { } value ? change(value) : this;

    public Figure With(Figure other, Func<decimal, decimal, decimal> combine) =>
        Value is { } value ? other.Map(second => combine(value, second)) : this;
}
