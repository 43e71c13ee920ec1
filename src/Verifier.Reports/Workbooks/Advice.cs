using Verifier.Core;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Results;

namespace Verifier.Reports.Workbooks;

/// <summary>What to do next about a check. It names a party only where the fault does.</summary>
internal static class Advice
{
    public static string For(Check check) =>
        check switch
        {
            { Status: CheckStatus.Noted } =>
                "Nothing to correct: it is within the tolerance, but shows at two decimals.",
            { IsProvisional: true, Control: not (Control.Completeness or Control.Continuity) } =>
                "Get the missing account's value from its custodian first, and run the month again.",
            { Control: Control.IndexDivergence } =>
                "Look for a missing flow or a wrong value. If there is none, ask the manager what moved the portfolio from its benchmark.",
            { Control: Control.Mandate } =>
                "Confirm the facts behind it on Limits, and ask the manager how it will be brought within the limit.",
            { Control: Control.OfficialAccounts } =>
                "Ask the manager to reconcile its official accounts with the custodians' value.",
            { Control: Control.BenchmarkWeight } =>
                "Compare the manager's weights with the fund file's, and the month from which they apply.",
            { Control: Control.BenchmarkReturn } => "Compare weights, index levels and rates with the manager's.",
            { Control: Control.Position } =>
                "Filter Positions on this portfolio, and query the largest rows with the party that each names, or both.",
            { Faults: [var fault, ..] } => For(fault),
            _ => For(Words.LargestCauses(check).FirstOrDefault()?.Cause ?? Cause.Unexplained, check.Control),
        };

    private static string For(Fault fault)
    {
        var provider = fault.Provider.Length > 0 ? fault.Provider : "the custodian";
        return fault.Kind switch
        {
            FaultKind.NoClosingValue or FaultKind.NoOpeningValue =>
                $"Ask {provider} for the account's value, or give its opening or closing date in the fund file.",
            FaultKind.ValueWhileNotOpen =>
                $"Check the account's dates in the fund file, or ask {provider} why it has a value.",
            FaultKind.InNoPortfolio =>
                $"Add the account to a portfolio in the fund file, or ask {provider} why it was sent.",
            FaultKind.RestatedOpening =>
                $"Ask {provider} which value is right. If it is the new one, run last month again with a corrected file.",
            _ => $"Ask {provider} for the transactions that explain the change in quantity.",
        };
    }

    private static string For(Cause cause, Control control) =>
        cause switch
        {
            Cause.Sign or Cause.FxInverted when control == Control.Transfer =>
                "Ask the party named on Transfers to correct the flow, or else both.",
            Cause.FlowMissing or Cause.FlowDate or Cause.FlowAmount =>
                "Confirm the flow's date and amount with the custodian and the manager.",
            Cause.MissingAccount => "Ask the side that lacks the account for its statement.",
            Cause.AccrualEstimate => "Ask what the estimate rests on, and when it will be booked.",
            Cause.Identifier => "Agree on one identifier for the holding.",
            Cause.MissingPosition or Cause.Quantity => "Ask both sides for the trades in the largest positions.",
            Cause.DuplicateRow or Cause.Sign or Cause.PriceScale or Cause.FxInverted or Cause.StatedValue =>
                "Ask for a corrected file. Positions has the rows, and the party where the evidence shows it.",
            Cause.CorporateAction => "Check that both sides have booked the whole corporate action.",
            Cause.UnsettledTrade => "Check that the trade settles, and that both sides book on the same basis.",
            Cause.StalePrice or Cause.Price => "Ask both sides for the source and date of the prices.",
            Cause.AccruedInterest or Cause.Income => "Compare the income that each side has accrued.",
            Cause.FxRate => "Ask both sides which fixing they use.",
            Cause.ClosingValue => "Settle the market value difference: the return follows from it.",
            Cause.OpeningValue =>
                "Last month's difference in value has come back. See whether the year to date agrees.",
            Cause.Flow => "Settle the difference in flows: the return follows from it.",
            Cause.Method =>
                "The manager uses another method or other valuation dates. Confirm it, and record it as explained.",
            Cause.Basket => "Compare the basket's weights and rates with the manager's.",
            Cause.Rounding => "Ask the manager to quote the return with more decimals.",
            Cause.NotReproducible =>
                "Ask the manager for the working: its own values and flows do not give its figure.",
            _ when control == Control.Return => "Ask the manager for the values and flows behind its figure.",
            _ => "The files do not show why. Ask both sides for the positions behind their totals.",
        };

    public static IEnumerable<string> Steps(Findings findings)
    {
        var approve = $"verifier approve FUND.yaml --month {Say.Month(findings.Month)}";
        return findings.Status switch
        {
            MonthStatus.Break =>
            [
                "1. Work down Exceptions, fill in its yellow columns, and save. If a provider corrects a file, run the month again.",
                "2. Hand the workbook in:  verifier review FUND.yaml WORKBOOK",
                $"3. If the month waits for sign-off, someone else then runs:  {approve}",
            ],
            MonthStatus.Incomplete =>
            [
                "1. Get what is lacking, and run the month again.",
                $"2. Or, to release it as it is:  {approve}",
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
