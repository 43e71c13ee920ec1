using Verifier.Core.Conclusions;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// From our return to the corrected one.

internal sealed record CorrectionBridgeRecord(
    [property: Key("portfolio")] string Portfolio,
    [property: Key("as_they_stand")] DietzTermsRecord AsTheyStand,
    [property: Key("corrections")] IReadOnlyList<CorrectionRecord> Corrections
)
{
    public static CorrectionBridgeRecord Of(CorrectionBridge model) =>
        new(
            Portfolio: model.Portfolio.Code,
            AsTheyStand: DietzTermsRecord.Of(model.AsTheyStand),
            Corrections: [.. model.Corrections.Select(CorrectionRecord.Of)]
        );

    public CorrectionBridge ToModel() =>
        new(
            Portfolio: new PortfolioId(Portfolio),
            AsTheyStand: AsTheyStand.ToModel(),
            Corrections: [.. Corrections.Select(item => item.ToModel())]
        );
}

internal sealed record CorrectionRecord(
    [property: Key("exception")] string Exception,
    [property: Key("terms")] DietzTermsRecord Terms
)
{
    public static CorrectionRecord Of(Correction model) =>
        new(Exception: model.Exception, Terms: DietzTermsRecord.Of(model.Terms));

    public Correction ToModel() => new(Exception: Exception, Terms: Terms.ToModel());
}

internal sealed record DietzTermsRecord(
    [property: Key("opening")] decimal Opening,
    [property: Key("flows")] decimal Flows,
    [property: Key("weighted_flows")] decimal WeightedFlows,
    [property: Key("closing")] decimal Closing
)
{
    public static DietzTermsRecord Of(DietzTerms model) =>
        new(Opening: model.Opening, Flows: model.Flows, WeightedFlows: model.WeightedFlows, Closing: model.Closing);

    public DietzTerms ToModel() => new(Opening: Opening, Flows: Flows, WeightedFlows: WeightedFlows, Closing: Closing);
}
