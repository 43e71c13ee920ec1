using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Values;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Data;

/// <summary>A limit as <c>verifier limits --json</c> and result.json give it.</summary>
internal static class LimitsJson
{
    public static object Describe(LimitResult limit) =>
        new
        {
            limit.Id,
            Status = limit.Status.Code(),
            limit.Value,
            limit.Min,
            limit.Max,
            limit.Headroom,
            limit.Unit,
            Aim = limit.IsAim,
            limit.Clause,
            limit.Text,
            Needs = limit.Needs is null ? null : English.Of(limit.Needs),
            limit.Behind,
        };
}
