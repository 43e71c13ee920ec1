using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>What to do next about a check. It names a party only where the fault does.</summary>
internal static class Advice
{
    public static string For(Check check)
    {
        if (check.Status == CheckStatus.Noted)
        {
            return "Nothing to correct: it is within the tolerance, but shows at two decimals.";
        }

        if (check is { IsProvisional: true, ProvesCustodians: false })
        {
            return "Get the missing account's value from its custodian first, and run the month again.";
        }

        return ControlWords.AdviceOn(check.Control) ?? OnFirstFault(check) ?? OnLargestCause(check) ?? "";
    }

    public static string For(ExceptionItem item)
    {
        if (!item.Nature.IsReal())
        {
            return item.Nature == Nature.Reversal ? "Nothing: it has been mended." : "Nothing: both sides are right.";
        }

        if (ExceptionIds.TopicOf(item.Id) == Topic.File)
        {
            return "It runs through a whole file. Notes has the remedy.";
        }

        if (
            item is { Nature: Nature.Error, Cause: not Cause.NotReproducible }
            && item.WhoCanAnswer() is [_, ..] providers
        )
        {
            return $"Have {Display.List(providers)} correct it, and run the month again.";
        }

        var control =
            item.Date is not null ? Control.Flow
            : ExceptionIds.TopicOf(item.Id) == Topic.Return ? Control.Return
            : Control.MarketValue;
        return CauseWords.AdviceOn(item.Cause, control) ?? "";
    }

    private static string? OnFirstFault(Check check) =>
        check.Faults is [var fault, ..]
            ? ControlWords.AdviceOn(fault.Kind, fault.Provider.Length > 0 ? fault.Provider : "the custodian")
            : null;

    private static string? OnLargestCause(Check check) =>
        CauseWords.AdviceOn(
            SheetWords.LargestCauses(check).FirstOrDefault()?.Cause ?? Cause.Unexplained,
            check.Control
        );

    public static IEnumerable<string> Steps(Findings findings)
    {
        var approve = $"verifier approve FUND.yaml --month {Display.Month(findings.Month)}";
        return findings.Status switch
        {
            MonthStatus.Break when findings.BreaksAreOnlyNoise =>
            [
                "1. Nothing needs correcting: checks broke, but only for differences of timing and method. "
                    + "Exceptions lists them.",
                $"2. If the month waits for sign-off, run:  {approve}",
            ],
            MonthStatus.Break =>
            [
                "1. Work down the errors, open items and breaks on Exceptions, fill in their yellow columns, and save. "
                    + "If a provider corrects a file, run the month again.",
                "2. Hand the workbook in:  verifier review FUND.yaml WORKBOOK",
                $"3. If the month waits for sign-off, someone else then runs:  {approve}",
            ],
            MonthStatus.Incomplete =>
            [
                "1. Get what is lacking, and run the month again.",
                $"2. Or, to release it as it is:  {approve}",
            ],
            _ when findings.DoubtsAReturn =>
            [
                "1. No check broke, but a return is misstated or unsettled. Exceptions shows why, "
                    + "and the letter tells the Ministry.",
                $"2. If the month waits for sign-off, run:  {approve}",
            ],
            _ when findings.HasErrorsOrOpenItems =>
            [
                "No check broke, but follow up the errors and open items on Exceptions.",
            ],
            _ when findings.NeedsALook =>
            [
                "Nothing broke, but read Notes: something in the files may need correcting.",
            ],
            MonthStatus.Noted => ["Nothing needs correcting. The letter explains what is noted."],
            _ =>
            [
                findings.Checks.Any(check => check.Status == CheckStatus.NotRun)
                    ? "Nothing needs correcting. See what was not checked."
                    : "Nothing.",
            ],
        };
    }
}
