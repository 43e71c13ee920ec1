namespace Verifier.Core.Funds;

/// <summary>The tolerances, under the names of the fund file's keys.</summary>
internal enum Tolerance
{
    MarketValuePct,
    ReturnBp,
    WeightBp,
    IndexDivergenceBp,
    FxBp,
    PriceBp,
    ModelBp,
    ExpenseBp,
    StaleDays,
    Amount,
}

/// <summary>The asset class is empty, but for a class that has or had a price tolerance of its own.</summary>
internal sealed record ToleranceChange(Tolerance Tolerance, string AssetClass, decimal Before, decimal After)
{
    public static IReadOnlyList<ToleranceChange> Between(Tolerances before, Tolerances after)
    {
        var general = Enum.GetValues<Tolerance>()
            .Select(one => new ToleranceChange(one, "", ValueOf(one, before), ValueOf(one, after)));
        var byClass = before
            .PriceBpByClass.Keys.Union(after.PriceBpByClass.Keys)
            .Order(StringComparer.Ordinal)
            .Select(name => new ToleranceChange(
                Tolerance.PriceBp,
                name,
                before.PriceBpOf(name),
                after.PriceBpOf(name)
            ));
        return [.. general.Concat(byClass).Where(change => change.Before != change.After)];
    }

    private static decimal ValueOf(Tolerance tolerance, Tolerances all) =>
        tolerance switch
        {
            Tolerance.MarketValuePct => all.MarketValuePct,
            Tolerance.ReturnBp => all.ReturnBp,
            Tolerance.WeightBp => all.WeightBp,
            Tolerance.IndexDivergenceBp => all.IndexDivergenceBp,
            Tolerance.FxBp => all.FxBp,
            Tolerance.PriceBp => all.PriceBp,
            Tolerance.ModelBp => all.ModelBp,
            Tolerance.ExpenseBp => all.ExpenseBp,
            Tolerance.StaleDays => all.StaleDays,
            _ => all.Amount,
        };
}
