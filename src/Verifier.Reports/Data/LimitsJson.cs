using Verifier.Core;
using Verifier.Core.Mandate;

namespace Verifier.Reports.Data;

/// <summary>A limit as <c>verifier limits --json</c> and result.json give it.</summary>
internal static class LimitsJson
{
    public static object Describe(LimitResult limit) => new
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
        limit.Needs,
        limit.Behind,
    };
}
