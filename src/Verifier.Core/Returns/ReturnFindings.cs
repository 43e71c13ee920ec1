using Verifier.Core.Values;

namespace Verifier.Core.Returns;

[StoredAs("capital-too-small")]
internal sealed record CapitalTooSmall : Finding;

[StoredAs("value-vanishes-and-returns", "date")]
internal sealed record ValueVanishesAndReturns(LocalDate Date) : Finding;

[StoredAs("no-capital")]
internal sealed record NoCapital : Finding;

[StoredAs("capital-not-positive", "is_average", "from", "capital")]
internal sealed record CapitalNotPositive(bool IsAverage, LocalDate From, decimal Capital) : Finding;

[StoredAs("no-bai-rate", "opening", "closing", "date")]
internal sealed record NoBaiRate(decimal Opening, decimal Closing, LocalDate Date) : Finding;

[StoredAs("starts-at-first-flow", "date")]
internal sealed record StartsAtFirstFlow(LocalDate Date) : Finding;

[StoredAs("sub-period-uses-bai", "from", "to")]
internal sealed record SubPeriodUsesBai(LocalDate From, LocalDate To) : Finding;

[StoredAs("flow-dwarfs-capital", "amount", "date", "capital")]
internal sealed record FlowDwarfsCapital(decimal Amount, LocalDate Date, decimal Capital) : Finding;

[StoredAs("flow-leaves-little-capital", "amount", "date")]
internal sealed record FlowLeavesLittleCapital(decimal Amount, LocalDate Date) : Finding;

[StoredAs("everything-withdrawn", "date", "ends_period")]
internal sealed record EverythingWithdrawn(LocalDate Date, bool EndsPeriod) : Finding;

[StoredAs("income-without-capital", "amount", "date")]
internal sealed record IncomeWithoutCapital(decimal Amount, LocalDate Date) : Finding;
