using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Indices;
using Verifier.Core.Analyses.Study;
using Verifier.Core.Analyses.Style;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Months;
using Verifier.Core.Review;
using Verifier.Core.Rules;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>Why input was refused, and what to do. Like all that the terminal says, it is in English alone.</summary>
internal static class Refusals
{
    /// <summary>Each problem of a refusal on a line of its own, or another fault's message.</summary>
    public static string Describe(Exception fault) =>
        fault is RefusalException refusal ? string.Join('\n', refusal.Problems.Select(Describe)) : fault.Message;

    public static string Describe(Problem problem)
    {
        if (problem.Objection is not { } objection)
        {
            return problem.ToString();
        }

        var place = problem.Files is { } files ? Display.List(files) : problem.File;
        return (problem with { File = place, What = Of(objection) }).ToString();
    }

    public static string Of(Objection objection) =>
        objection switch
        {
            CannotConvert it =>
                $"Its amounts are in {it.From}, and cannot be converted to {it.To}: {English.Of(it.Reason)}. Add "
                    + "the rate to the market's source of kind fx.",
            NoCustodianClose it => $"No custodian has a value from {Display.Date(it.Month.FirstClosingDay())} to "
                + $"{Display.Date(it.Month.LastDay())}, so there is nothing to "
                + (it.IsOpening ? $"open {Display.Month(it.Month.PlusMonths(1))} from" : "close")
                + (it.Latest is { } latest ? $" (the latest is of {Display.Date(latest)})." : ".")
                + $" Ask the custodians for their statements of the end of {Display.Month(it.Month)}.",
            HoldingsToldTwice it =>
                $"The holdings of {it.Account} on {Display.Date(it.Date)} are also in {it.OtherFile}, and would be "
                    + "counted twice. Keep only the file that holds.",
            RowMayCorrectAnother it =>
                $"{it.Reference} is also {it.Other}, with another amount, so one may correct the other. Keep only "
                    + "the row that holds. If both do, put them in the same file.",
            RowIsOneOrTwo it =>
                $"{English.Of(it.Doubt)} If they are one, keep it in one file. If they are two, put both in the "
                    + "same file.",
            NoFigureInCommon =>
                "One has quantities alone and the other values alone, so nothing can be compared. Ask for "
                    + "statements with a figure in common.",
            NotAnException it =>
                $"{it.BreakId} is not one of this month's exceptions. Put back the name that stood there, or delete "
                    + "the row.",
            FigureChanged it => $"The figure of {it.BreakId} has been changed from "
                + (it.From is { } from ? $"{Display.Number(from)}." : "nothing.")
                + " A review cannot change a figure: put it back. If it is wrong, ask for a corrected file.",
            ExplanationLacking it =>
                $"{it.BreakId} is marked as explained, with no explanation. Write the words for the letter, or "
                    + "choose another decision.",
            ReasonLacking it => $"{it.ExceptionId} is overruled, with no reason. "
                + "Write the reason under Explanation: the letter quotes it.",
            OnlyAnErrorHasAParty it =>
                $"{it.ExceptionId} is overruled to an error with no party, or to something else with one. "
                    + "Name a party for an error, and for nothing else.",
            NothingToOverrule it => $"{it.CheckId} is a check, which has no nature and no party. Clear the cell, "
                + "and write under Explanation.",
            AmountIsNoPart it => $"{Display.Amount(it.Amount)} is not a part of the "
                + (it.OfUnexplained ? "unexplained amount" : "difference")
                + $" of {it.BreakId}, which is {Display.Amount(it.Whole)}."
                + " Give a part of that, with the same sign, or leave the cell empty to cover it all.",
            MonthNotVerified it =>
                $"{Display.Month(it.Month)} has not been verified here. Run it first, or check the work folder.",
            UserHasNoName => "The user has no name, and so can neither review nor approve. Use a login of your own. "
                + "A workbook in the review folder goes in a folder with the reviewer's name.",
            ReviewerMayNotApprove it => $"{it.User} is its reviewer, and so cannot approve it. Ask someone else.",
            NotAnApprover it => $"{it.User} is not among the approvers that were stored with the revision. "
                + $"It needs {string.Join(" or ", it.Approvers)}.",
            ApproverIsSelfAdmitted it =>
                $"{it.User} stored the revision that first made {it.User} an approver, and so cannot approve this "
                    + "month. Ask another approver.",
            NotAReviewer it => $"{it.User} is not among the fund file's reviewers. Ask one of them.",
            ChangedSinceRead => "What would be sent has changed since you read it. Read it again, and approve that.",
            FilesChangedSince it =>
                $"The files or settings of {Display.Month(it.Month)} have changed since revision {it.Revision}. "
                    + "Run the month again, and read its new letter.",
            AnnualReportOutdated it =>
                $"The report's current revision is {it.Revision}, and it is not the one named or its months or files "
                    + "have changed. Write the report again, and read that one.",
            NoRecipientsStored => "The revision was stored before the fund file had a mail section, so it would "
                + "reach nobody. Run it again with --new-terms, and approve that revision.",
            RevisionOvertaken it => $"The month has been verified again, and is now at revision {it.Current}. "
                + "Look at the exception as it now stands, and save again.",
            NoteIsBlank => "The form is empty. Choose a decision, or write something.",
            WrittenOnSince it => $"{Display.List(it.Notes.Select(note => note.Reviewer).Distinct())} wrote on the same "
                + "exception in the meantime. Read that, and save again if yours should take its place.",
            CellEmpty => "The cell is empty. Fill it in.",
            CellEmptyOrAbsent => "The cell is empty or absent. Fill it in.",
            NoCountryForCurrency it =>
                $"The rules give no country for a supranational's bond in {it.Currency}. Add it under "
                    + "currency_countries.",
            NoGdp it => $"There is no GDP for {it.Country}. Add it to the GDP file.",
            ConstituentListedTwice it =>
                $"{it.Security} is also on line {it.OtherLine}. Keep one row for each security and date.",
            PartHasNoWeight it =>
                $"No constituent has a weight in the part \"{it.Part}\" of {it.Index}. Check the file against the "
                    + "rules.",
            GdpGivenTwice it =>
                $"{it.Country} has another GDP on line {it.OtherLine}. Keep one row for each country, or add a "
                    + "column date with the day from which each holds.",
            MarketCapUnusable => "The market cap is empty or negative. Correct it.",
            CannotPlace it =>
                $"The rules need this column to place {it.Security}, and {WhyNot(it)}. Correct it, or add its "
                    + "spelling under words in the rules.",
            CostsNegative => "This portfolio's costs are negative in all. Give costs as positive amounts.",
            WeightsDoNotAddUp =>
                "This period's weights do not add up to 1. Give weights and returns as fractions, with a row for "
                    + "every segment.",
            StrategyRowsAmiss it => "This date lacks a row for "
                + (it.Lacking.Count > 0 ? Display.List(it.Lacking) : "the fund")
                + ", has one twice, or opens with no capital."
                + " Give each date one row for the fund and for each mandate.",
            DebtLacking =>
                "The cell is empty, and the portfolio's other valuations have a debt. Fill it in, with 0 for none.",
            NoCapitalInPeriod =>
                "There is no capital in the period up to this row. Start the rows with the first investment's "
                    + "value.",
            NextReturnLacking =>
                "The return of the month after this date is lacking. Fill it in, for a company that left the index "
                    + "too.",
            AlternativeIsEmpty it => $"\"{it.Name}\" would have no companies. Check the file against the rules.",
            ListingUnusable => "This security is listed twice on one date, or has no market cap. Correct the row.",
            UniverseIsEmpty => "There are no constituents. Give the constituents of one date, or of each month's end.",
            UniverseLacksMonths it =>
                $"The constituents lack {Display.List(it.Gaps.Select(English.Of))}. Give the constituents of one date, "
                    + "or of each month's end.",
            UniverseRepeatsMonth it =>
                $"The constituents have several dates in {Display.Month(it.Month)}. Give the constituents of one date, "
                    + "or of each month's end.",
            NoTradingCost => "The file of costs has no row for this company's market and size. Add one.",
            ReturnGivenTwice =>
                "This security has another return in the same month. Give one return for each security and month.",
            HoldingsWorthNothing => "The holdings are worth nothing in all. Give holdings with market values.",
            _ => throw new ArgumentException($"{objection.GetType().Name} has no words.", nameof(objection)),
        };

    private static string WhyNot(CannotPlace doubt) =>
        doubt switch
        {
            { Cell.Length: > 0 } => $"do not know \"{doubt.Cell}\"",
            { Column: "country" } => "it is empty, absent, or neither a name nor a letter code",
            _ => "it is empty or absent",
        };
}
