using Verifier.Core.Facts;

namespace Verifier.Core.Rules;

/// <summary>Why a constituent has the factor that it has, or why it is out.</summary>
internal abstract record Placement;

internal sealed record ByMarketCap : Placement;

internal sealed record ByFactor(Condition When) : Placement;

internal sealed record ByGdp(string Country, CountryFactor Weights, decimal Cap) : Placement;

/// <summary>The reason is in the rule file's own words.</summary>
internal sealed record Excluded(string Reason) : Placement;

internal sealed record InNoPart : Placement;

internal sealed record NoFactorApplies : Placement;

internal sealed record CountryHadNoBonds(string Country) : Placement;

internal sealed record CountryFactor(decimal GdpWeight, decimal MarketWeight, decimal Factor);
