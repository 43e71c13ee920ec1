using NodaTime.Text;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>The findings in the words that the sheets use.</summary>
internal static class SheetWords
{
    public const string Provisional = "Provisional: an open account has no value, and counts as zero.";

    private const int MostCauses = 3;

    private static readonly YearMonthPattern LongMonth = YearMonthPattern.CreateWithInvariantCulture("MMMM uuuu");

    public static string Of<T>(T value)
        where T : struct, Enum =>
        value switch
        {
            Cause.FxRate => "Exchange rate",
            Cause.FxInverted => "Inverted rate",
            _ => Capital(value.Code().Replace('-', ' ')),
        };

    public static string Of(YearMonth month) => LongMonth.Format(month);

    public static string Of(Check check) =>
        $"{Of(check.Control)}: {check.Subject}{(check.Basis == ReturnBasis.Basket ? ", in the basket" : "")}";

    /// <summary>What happened, and to what: "Stale price: Alder Bank".</summary>
    public static string Of(ExceptionItem item)
    {
        var subject = item switch
        {
            { Cause: Cause.MissingAccount or Cause.DerivativeValue or Cause.Expense, Account.IsGiven: true } =>
                $"account {item.Account}",
            { Count: > 1 } =>
                $"{Display.Count(item.Count, item.Date is null && item.Cause != Cause.FlowDate ? "position" : "flow")} "
                    + $"in {item.Portfolio}",
            { Name.Length: > 0 } => item.Name,
            { Date: { } date } => $"{item.Portfolio}, {Display.Date(date)}",
            _ => item.Portfolio.Code,
        };
        return $"{Of(item.Cause)}: {subject}";
    }

    /// <summary>The same as a step to the corrected return, which last month's error is too.</summary>
    public static string OfCorrection(ExceptionItem item) =>
        Of(item) + (item.Nature == Nature.Reversal ? " (mended)" : "");

    public static string Of(ReturnBasis? basis, string currency) =>
        basis == ReturnBasis.Basket ? "Basket"
        : basis is null ? ""
        : currency;

    public static string Unit(Check check, string currency) =>
        check.Difference is null ? ""
        : check.IsInBasisPoints ? "bp"
        : currency;

    public static string Sentence(string text) =>
        text.Length == 0 ? "" : Capital(text) + (text.EndsWith('.') ? "" : ".");

    /// <summary>Why a check was not run, or why its figure is not final.</summary>
    public static string Caveat(Check check) => Join(Reason(check.Gap), check.IsProvisional ? Provisional : "");

    // A reason may start with a name, whose spelling is not ours to change.
    public static string Reason(Gap? gap) => gap is null ? "" : $"Not run: {English.Of(gap.Reason).TrimEnd('.')}.";

    public static string Join(params IEnumerable<string> sentences) =>
        string.Join(' ', sentences.Where(sentence => sentence.Length > 0));

    /// <summary>The largest causes with their amounts, or else the largest fault.</summary>
    public static string MainCauses(Check check, string separator)
    {
        var causes = LargestCauses(check);
        if (causes.Count > 0)
        {
            var unit = check.IsInBasisPoints ? " bp" : "";
            // A line may break after a hyphen, and the amount would then look positive.
            var named = causes
                .Take(MostCauses)
                .Select(cause => $"{Of(cause.Cause)} {Display.Amount(cause.Amount).Replace('-', '−')}{unit}");
            return string.Join(
                separator,
                causes.Count > MostCauses ? named.Append($"and {causes.Count - MostCauses} more") : named
            );
        }

        return check switch
        {
            { Faults: [var only] } => English.Of(only.Detail),
            { Faults: [var first, ..] } =>
                $"{English.Of(first.Detail)} ({Display.Number(check.Faults.Count - 1)} more on the Faults sheet.)",
            { Control: Control.IndexDivergence, Ours: { } ours, Theirs: { } theirs } =>
                $"The portfolio returned {Display.Amount(ours)}% and its benchmark {Display.Amount(theirs)}%.",
            _ => "",
        };
    }

    /// <summary>Each cause once, without those that would print as zero beside one that would not.</summary>
    public static List<CauseAmount> LargestCauses(Check check)
    {
        var causes = check
            .Causes.GroupBy(
                cause => cause.Cause,
                (cause, parts) => new CauseAmount(cause, parts.Sum(part => part.Amount))
            )
            .OrderByDescending(cause => Math.Abs(cause.Amount))
            .ToList();
        return [.. causes.Where((cause, at) => at == 0 || !check.IsInBasisPoints || Rounding.To(cause.Amount, 2) != 0)];
    }

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
