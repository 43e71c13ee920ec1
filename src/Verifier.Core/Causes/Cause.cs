namespace Verifier.Core.Causes;

/// <summary>Why two figures differ, under the names that the results use.</summary>
internal enum Cause
{
    MissingAccount,
    AccrualEstimate,
    Identifier,
    MissingPosition,
    DuplicateRow,
    Sign,
    CorporateAction,
    UnsettledTrade,
    Quantity,
    PriceScale,
    StalePrice,
    Price,
    AccruedInterest,
    Income,
    FxInverted,
    FxRate,
    StatedValue,
    FlowMissing,
    FlowDate,
    FlowAmount,
    Rounding,
    NotReproducible,
    Method,
    OpeningValue,
    Flow,
    ClosingValue,
    Basket,
    Weights,
    IndexReturn,
    Unexplained,
    TradeMissing,
    TradeDuplicate,
    TradeTerms,
    CashGap,
    DerivativeValue,
    IncomeMissing,
    IncomeAmount,
    Expense,
}

/// <summary>The rules that name a position's differences.</summary>
internal static class CauseRules
{
    /// <summary>
    /// At each step of the walk, the first of its rules that recognises the difference names it. So the closest come
    /// first.
    /// </summary>
    public static IReadOnlyList<ICauseRule> All { get; } =
    [
        new MissingAccountRule(),
        new AccrualEstimateRule(),
        new SignRule(),
        new CorporateActionRule(),
        new CashGapRule(),
        new TradeRule(),
        new QuantityRule(),
        new PriceNoiseRule(),
        new PriceScaleRule(),
        new StalePriceRule(),
        new PriceRule(),
        new AccruedRule(),
        new InvertedRateRule(),
        new RateRule(),
    ];

    public static PositionCause? TryName<TDifference>(TDifference difference)
    {
        foreach (var rule in RulesFor<TDifference>.InOrder)
        {
            if (rule.Recognise(difference) is { } cause)
            {
                return cause;
            }
        }

        return null;
    }

    /// <summary>For a step whose last rule takes whatever is left.</summary>
    public static PositionCause Name<TDifference>(TDifference difference) =>
        TryName(difference) ?? throw new InvalidOperationException(typeof(TDifference).Name);

    private static class RulesFor<TDifference>
    {
        public static readonly ICauseRule<TDifference>[] InOrder = [.. All.OfType<ICauseRule<TDifference>>()];
    }
}

internal static class CauseTraits
{
    private static readonly Cause[] InOrderOfTheWalk =
    [
        Cause.MissingAccount,
        Cause.AccrualEstimate,
        Cause.Identifier,
        Cause.MissingPosition,
        Cause.DuplicateRow,
        Cause.Sign,
        Cause.CorporateAction,
        Cause.UnsettledTrade,
        Cause.TradeMissing,
        Cause.TradeDuplicate,
        Cause.TradeTerms,
        Cause.Quantity,
        Cause.IncomeMissing,
        Cause.IncomeAmount,
        Cause.CashGap,
        Cause.DerivativeValue,
        Cause.PriceScale,
        Cause.StalePrice,
        Cause.Price,
        Cause.AccruedInterest,
        Cause.Income,
        Cause.FxInverted,
        Cause.FxRate,
        Cause.StatedValue,
    ];

    /// <summary>To sort causes of equal size by. One that is not listed comes after those that are.</summary>
    public static int PlaceInTheWalk(this Cause cause) =>
        InOrderOfTheWalk.Contains(cause) ? Array.IndexOf(InOrderOfTheWalk, cause) : InOrderOfTheWalk.Length;

    public static bool IsOfPrice(this Cause cause) => cause is Cause.Price or Cause.StalePrice or Cause.PriceScale;

    public static bool IsOfRate(this Cause cause) => cause is Cause.FxRate or Cause.FxInverted;

    /// <summary>Whether it says that the sides hold different quantities.</summary>
    public static bool IsOfQuantity(this Cause cause) =>
        cause
            is Cause.MissingAccount
                or Cause.MissingPosition
                or Cause.DuplicateRow
                or Cause.Sign
                or Cause.CorporateAction
                or Cause.UnsettledTrade
                or Cause.TradeMissing
                or Cause.TradeDuplicate
                or Cause.TradeTerms
                or Cause.Quantity;

    /// <summary>Whether the files leave it open why the figures differ.</summary>
    public static bool IsUnexplained(this Cause cause) => cause is Cause.Unexplained or Cause.NotReproducible;
}
