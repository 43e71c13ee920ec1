using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Data;

/// <summary>
/// A month's findings for other programs. A key with nothing to say is left out, so no figure is ever null.
/// </summary>
internal static class ResultJson
{
    private const int Format = 1,
        Decimals = 12;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        WriteIndented = true,
        NewLine = "\n",
    };

    public static byte[] Write(Edition edition)
    {
        var findings = edition.Findings;
        var result = new
        {
            Format,
            findings.Fund,
            Month = Display.Month(findings.Month),
            edition.Revision,
            findings.Status,
            Restatement = edition.Restatement is { } restatement ? Describe(restatement) : null,
            edition.Version,
            Written = Display.Time(edition.Written),
            edition.Anchor,
            BaseCurrency = findings.Currency.Code,
            OpeningDate = Display.Date(findings.Period.Opening),
            ClosingDate = Display.Date(findings.Period.Closing),
            Tolerances = Describe(findings.Tolerances),
            Returns = findings.Returns.Where(figure => figure.Pct.Value is not null).Select(Describe),
            ReturnsNotComputed = findings.Returns.Where(figure => figure.Pct.Value is null).Select(Describe),
            Checks = findings.Checks.Select(Describe),
            Exceptions = findings.Exceptions.Select(item => Describe(item, edition.ReviewOf(item))),
            Conclusions = findings.Conclusions.Select(Describe),
            Assurance = Assurance.Of(findings) is { } assurance ? Describe(assurance) : null,
            Aligned = findings.Alignments.Counts,
            Breaks = edition.Breaks.Select(Describe),
            Limits = findings.Limits.Select(LimitsJson.Describe),
            findings.Rebalancings,
            Reversals = findings.Reversals.Select(Describe),
            Remarks = findings.Remarks.Select(remark => new
            {
                remark.Kind,
                Text = English.Of(remark.Detail),
                From = Date(remark.From),
                To = Date(remark.To),
            }),
            Inputs = findings.Inputs.Select(Describe),
        };
        return [.. JsonSerializer.SerializeToUtf8Bytes(result, Options), (byte)'\n'];
    }

    private static object Describe(Tolerances limits) =>
        new
        {
            limits.MarketValuePct,
            limits.ReturnBp,
            limits.WeightBp,
            limits.IndexDivergenceBp,
            limits.FxBp,
            limits.StaleDays,
            limits.Amount,
            limits.PriceBp,
            PriceBpByClass = limits.PriceBpByClass.Count > 0 ? limits.PriceBpByClass : null,
            limits.ModelBp,
            limits.ExpenseBp,
        };

    private static object Describe(ExceptionItem item, TrackedBreak review) =>
        new
        {
            item.Id,
            Portfolio = item.Portfolio.Code,
            Account = IfAny(item.Account.Code),
            Security = IfAny(item.Security.Code),
            Name = IfAny(item.Name),
            Date = Date(item.Date),
            item.Cause,
            item.Nature,
            item.Party,
            Size = Rounded(item.Size),
            ValueEffect = Rounded(item.ValueEffect),
            item.EffectBp,
            item.Count,
            item.Checks,
            Since = item.Nature.IsReal() ? Display.Month(review.Since) : null,
            State = item.Nature.IsReal() || review.Note is not null ? review.State : (BreakState?)null,
            Detail = IfAny(English.Of(item.Detail)),
            Evidence = Places(item.Evidence),
            Note = review.Note is { } note ? Describe(note) : null,
        };

    private static object Describe(Conclusion conclusion) =>
        new
        {
            Portfolio = conclusion.Portfolio.Code,
            OursPct = Padded(conclusion.OursPct),
            CorrectedPct = Padded(conclusion.CorrectedPct),
            TheirsPct = Rounded(conclusion.TheirsPct),
            conclusion.Verdict,
            ManagersErrorsBp = Rounded(conclusion.ManagersErrorsBp),
            OpenBp = Rounded(conclusion.OpenBp),
        };

    private static object Describe(Assurance assurance) =>
        new
        {
            assurance.PricedPct,
            assurance.IncomePct,
            NothingProved = assurance.IsNothingProved,
            Proofs = assurance.Outcomes.Select(outcome => new { outcome.Control, outcome.State }),
        };

    private static object Describe(ReturnFigure figure) =>
        new
        {
            Portfolio = figure.Portfolio.Code,
            figure.Measure,
            figure.Basis,
            figure.Period,
            ReturnPct = Padded(figure.Pct.Value),
            TheirPct = Rounded(figure.TheirPct),
            Provisional = IfSo(figure.IsProvisional),
            Lack = figure.Pct.Gap?.Missing,
            Reason = IfAny(English.Of(figure.Pct.Gap?.Reason)),
        };

    private static object Describe(Check check) =>
        new
        {
            check.Id,
            check.Control,
            check.Subject,
            check.Basis,
            check.Status,
            Ours = check.IsInBasisPoints ? Padded(check.Ours) : Rounded(check.Ours),
            Theirs = Rounded(check.Theirs),
            Difference = Rounded(check.Difference),
            Limit = Rounded(check.Limit),
            Unit = check.Difference is null ? null
            : check.IsInBasisPoints ? "bp"
            : "amount",
            CoveredPct = Rounded(check.CoveredPct),
            Provisional = IfSo(check.IsProvisional),
            Lack = check.Gap?.Missing,
            Reason = IfAny(English.Of(check.Gap?.Reason)),
            Causes = check.Causes.Select(Describe),
            Faults = IfAny(check.Faults, Describe),
            Evidence = Places(check.Evidence),
        };

    private static object Describe(CauseAmount cause) =>
        new
        {
            cause.Cause,
            Amount = Rounded(cause.Amount),
            Detail = IfAny(English.Of(cause.Detail)),
            Leads = IfAny(cause.Contributors, Describe),
        };

    private static object Describe(Contributor contributor) =>
        new
        {
            contributor.Cause,
            Account = IfAny(contributor.Account.Code),
            Security = IfAny(contributor.Security.Code),
            Name = IfAny(contributor.Name),
            Date = Date(contributor.Date),
            Amount = Rounded(contributor.Amount),
            EffectBp = Rounded(contributor.EffectBp),
        };

    private static object Describe(Fault fault) =>
        new
        {
            fault.Kind,
            Account = IfAny(fault.Name),
            Security = IfAny(fault.Security.Code),
            Found = Rounded(fault.Found),
            Expected = Rounded(fault.Expected),
            Provider = IfAny(fault.Provider),
            Detail = IfAny(English.Of(fault.Detail)),
            Evidence = Places(fault.Evidence),
        };

    private static object Describe(TrackedBreak tracked) =>
        new
        {
            tracked.Id,
            tracked.State,
            Since = Display.Month(tracked.Since),
            tracked.AgeMonths,
            Difference = Rounded(tracked.Difference),
            Note = tracked.Note is { } note ? Describe(note) : null,
        };

    private static object Describe(ReviewNote note) =>
        new
        {
            note.Decision,
            Cause = IfAny(note.Cause),
            note.Amount,
            Explanation = IfAny(note.Explanation),
            Owner = IfAny(note.Owner),
            Reviewer = IfAny(note.Reviewer),
            Difference = Rounded(note.Difference),
            note.Nature,
            note.Party,
        };

    private static object Describe(Reversal reversal) =>
        new
        {
            Portfolio = reversal.Portfolio.Code,
            reversal.Step,
            LastAmount = Rounded(reversal.LastAmount),
            LastEffectBp = Rounded(reversal.LastEffectBp),
            EffectBp = Rounded(reversal.EffectBp),
            YearDifferenceBp = Rounded(reversal.YearDifferenceBp),
            reversal.YearAgrees,
        };

    private static object Describe(Restatement restatement) =>
        new
        {
            restatement.Class,
            EffectBp = Rounded(restatement.EffectBp),
            Portfolio = restatement.Portfolio.Code,
            restatement.Measure,
            Month = Display.Month(restatement.Month),
            Through = Display.Month(restatement.Through),
            OldPct = Padded(restatement.OldPct),
            NewPct = Padded(restatement.NewPct),
            Recorded = Display.Date(restatement.Recorded),
        };

    private static object Describe(InputSummary input) =>
        new
        {
            input.File,
            input.Source.Party,
            input.Source.Provider,
            input.Source.Kind,
            Opening = IfSo(input.IsOpening),
            input.Sha256,
            input.Rows,
            input.Total,
        };

    private static decimal? Rounded(decimal? value) => value is { } known ? Rounding.To(known, Decimals) : null;

    // A sum keeps the longer scale, so even a return of exactly 1 shows all its decimals.
    private static decimal? Padded(decimal? value) => Rounded(value) + new decimal(0, 0, 0, false, Decimals);

    private static string? Date(LocalDate? date) => date is { } known ? Display.Date(known) : null;

    private static bool? IfSo(bool flag) => flag ? true : null;

    private static string? IfAny(string text) => text.Length > 0 ? text : null;

    private static IEnumerable<object>? IfAny<T>(IReadOnlyList<T> items, Func<T, object> describe) =>
        items.Count > 0 ? items.Select(describe) : null;

    private static IEnumerable<object>? Places(IReadOnlyList<Origin> origins) =>
        IfAny(origins, origin => origin.ToString());
}
