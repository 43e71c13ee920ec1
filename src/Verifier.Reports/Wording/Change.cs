using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>
/// One thing that two revisions of a month say differently, in English. An empty side did not have it.
/// </summary>
internal sealed record Change(string What, string Before, string After)
{
    public static Change Of(ItemChange change)
    {
        var unit = change.Item switch
        {
            ReturnItem or ConclusionItem => "%",
            CheckItem { IsInBasisPoints: true } => " bp",
            _ => "",
        };
        var decimals = Display.DecimalsToTellApart(
            change.Before?.Figure ?? 0,
            change.After?.Figure ?? 0,
            change.Item is ReturnItem or ConclusionItem ? 4 : 2
        );
        string Show(Outcome? outcome)
        {
            var figure = outcome?.Figure is { } known ? Display.Fixed(known, decimals) + unit : "";
            return $"{Qualifier(outcome)} {figure}".Trim();
        }

        return new Change(Name(change.Item), Show(change.Before), Show(change.After));
    }

    private static string Name(Item item) =>
        item switch
        {
            ValueItem it => $"{(it.IsOpening ? "opening" : "closing")} value of {it.Portfolio}",
            ReturnItem it => $"{it.Measure.Code()} return of {it.Portfolio} ({it.Basis.Code()}, {it.Period.Code()})",
            CheckItem it => it.Cause is { } cause ? $"{it.Id}: {cause.Code()}" : it.Id,
            PositionItem it => $"{it.Portfolio} {it.Account} {it.Security}: {it.Cause.Code()}",
            GroupItem it => $"{it.Portfolio}, all {it.Cause.Code()} {it.Party?.Code()}".TrimEnd(),
            ConclusionItem it => $"verdict on {it.Portfolio}",
            ListedException it => $"exception {it.Id}",
            _ => "status",
        };

    private static string Qualifier(Outcome? outcome) =>
        outcome switch
        {
            { Positions: { } count } => $"{Display.Count(count, "position")}, without signs",
            { IsProvisional: true } => "provisional",
            _ => outcome?.Code ?? "",
        };
}
