using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Verifier.Formatting;
using Verifier.Workflow.Access;

namespace Verifier.Desk.Showing;

/// <summary>The desk's addresses. People keep them, so they do not change.</summary>
internal static class Links
{
    public static string Fund(this Seat seat) => $"/funds/{seat.Key}";

    public static string Month(this Seat seat, YearMonth month) => $"{seat.Fund()}/{Display.Month(month)}";

    public static string Exception(this Seat seat, YearMonth month, string id) =>
        $"{seat.Month(month)}/exception?id={Uri.EscapeDataString(id)}";

    public static string Review(this Seat seat, YearMonth month) => $"{seat.Month(month)}/review";

    public static string SignOff(this Seat seat, YearMonth month) => $"{seat.Month(month)}/sign-off";

    public static string SignOff(this Seat seat, int year) => $"{seat.Fund()}/{year}/sign-off";

    public static string File(this Seat seat, YearMonth month, string name) => $"{seat.Month(month)}/files/{name}";

    public static string History(this Seat seat, YearMonth? month = null) =>
        $"{seat.Fund()}/history{(month is { } one ? $"?month={Display.Month(one)}" : "")}";

    /// <summary>The same page with some of its parameters changed. One that is given no value is taken out.</summary>
    public static string With(this HttpRequest request, params (string Name, string? Value)[] changes)
    {
        var kept = request
            .Query.Where(old => old.Key is not ("lang" or "handler") && changes.All(change => change.Name != old.Key))
            .Select(old => (Name: old.Key, Value: (string?)old.Value));
        var all = kept.Concat(changes).Where(one => !string.IsNullOrEmpty(one.Value));
        return QueryHelpers.AddQueryString(
            request.Path.ToUriComponent(),
            all.Select(one => KeyValuePair.Create(one.Name, one.Value))
        );
    }
}
