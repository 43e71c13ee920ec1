using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Months;
using Verifier.Core.Proving;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>Why a control was not run, and the faults that broke one.</summary>
internal static class ControlWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<ManagerStatesNoValue>(
            en: _ => "the manager states no month-end value",
            nb: _ => "forvalteren oppgir ingen verdi ved månedsslutt"
        );
        words.Add<ManagerGivesQuantitiesOnly>(
            en: _ => "the manager's statement has quantities but no values",
            nb: _ => "forvalterens oppgave har antall, men ingen verdier"
        );
        words.Add<NoClosingHoldings>(
            en: it =>
                it.Party == Party.Manager
                    ? "the manager sent no month-end holdings"
                    : "the custodians sent no month-end holdings",
            nb: it => $"{Norwegian.Name(it.Party)} har ikke sendt beholdninger ved månedsslutt"
        );
        words.Add<HoldingsFromOneSideAtMost>(
            en: it => $"only one side, or neither, sent holdings for {Display.List(it.Accounts)}",
            nb: it => $"bare én part, eller ingen, har sendt beholdninger for {Norwegian.List(it.Accounts)}"
        );
        words.Add<PositionDiffers>(
            en: it =>
                it.Account.IsGiven
                    ? $"{it.Security} in {it.Account}: {English.Of(it.Causes)}"
                    : $"{it.Security}: {English.Of(it.Causes)}",
            nb: it =>
                it.Account.IsGiven
                    ? $"{it.Security} på {it.Account}: {Norwegian.Of(it.Causes)}"
                    : $"{it.Security}: {Norwegian.Of(it.Causes)}"
        );
        words.Add<AccountNotValued>(
            en: it => $"No custodian has a value for {it.Account} on {Display.Date(it.Date)}.",
            nb: it => $"Ingen depotbank har en verdi for {it.Account} {Norwegian.Date(it.Date)}."
        );
        words.Add<ValuedWhileNotOpen>(
            en: it => $"{it.Account} is not open on {Display.Date(it.Date)}, but is not empty.",
            nb: it => $"{it.Account} er ikke åpen {Norwegian.Date(it.Date)}, men er ikke tom."
        );
        words.Add<ValuedAsAWhole>(
            en: _ => "the custodians value the portfolio as a whole, not by account",
            nb: _ => "depotbankene verdsetter porteføljen samlet, ikke per konto"
        );
        words.Add<InNoPortfolio>(
            en: it =>
                $"{it.Provider} has a {it.What.Code()}"
                + (it.Amount is { } amount ? $" of {Display.Amount(amount)}" : "")
                + $" for {it.Holder}, which is in no portfolio of the fund file.",
            nb: it =>
                $"{it.Provider} har en {InNorwegian(it.What)}"
                + (it.Amount is { } amount ? $" på {Norwegian.Amount(amount)}" : "")
                + $" for {it.Holder}, som ikke hører til noen portefølje i fondsfilen."
        );
        words.Add<MayLackLeadingZeros>(
            en: it => $"It may be {it.Account}: spreadsheets drop leading zeros.",
            nb: it => $"Det kan være {it.Account}: regneark fjerner innledende nuller."
        );
        words.Add<OpeningRestated>(
            en: it =>
                $"This month's file values {it.Holder} at {Display.Amount(it.Now)} on {Display.Date(it.Date)}; "
                + $"that month's own file had {Display.Amount(it.Then)}.",
            nb: it =>
                $"Denne månedens fil verdsetter {it.Holder} til {Norwegian.Amount(it.Now)} "
                + $"{Norwegian.Date(it.Date)}; den månedens egen fil hadde {Norwegian.Amount(it.Then)}."
        );
        words.Add<OnlyForAccounts>(
            en: it => $"{English.Of(it.Reason)} for {Display.List(it.Accounts)}",
            nb: it => $"{Norwegian.Of(it.Reason)} for {Norwegian.List(it.Accounts)}"
        );
        words.Add<NoHoldingsToRoll>(
            en: _ => "the custodians sent no holdings",
            nb: _ => "depotbankene har ikke sendt beholdninger"
        );
        words.Add<NoTransactionsToRoll>(
            en: _ => "the custodians sent no transactions",
            nb: _ => "depotbankene har ikke sendt transaksjoner"
        );
        words.Add<NoQuantitiesToRoll>(
            en: _ => "the custodians' holdings lack quantities",
            nb: _ => "depotbankenes beholdninger mangler antall"
        );
        words.Add<QuantityDoesNotRoll>(
            en: it =>
                $"{it.Security} in {it.Account} opened at {Display.Number(it.Opened)} and its transactions come to "
                + $"{Display.Number(it.Traded)}, but it closes at {Display.Number(it.Closed)}.",
            nb: it =>
                $"{it.Security} på {it.Account} startet på {Norwegian.Number(it.Opened)} og transaksjonene utgjør "
                + $"{Norwegian.Number(it.Traded)}, men beholdningen ender på {Norwegian.Number(it.Closed)}."
        );
        words.Add<NoTransferLetter>(
            en: _ => "there is no transfer letter from the manager",
            nb: _ => "det foreligger ikke noe overføringsbrev fra forvalteren"
        );
        words.Add<NoFlowsFile>(
            en: _ => "there is no file of flows from the custodians",
            nb: _ => "det foreligger ingen fil med overføringer fra depotbankene"
        );
        words.Add<FlowsForParentOnly>(
            en: it =>
                it.Party == Party.Manager
                    ? "the letter gives its transfers for a parent portfolio only"
                    : "the custodians give their flows for a parent portfolio only",
            nb: it => $"{Norwegian.Name(it.Party)} oppgir overføringene bare for en overordnet portefølje"
        );
        words.Add<NoFlowsFileFrom>(
            en: it => $"there is no file of flows from {Display.List(it.Providers)}",
            nb: it => $"det foreligger ingen fil med overføringer fra {Norwegian.List(it.Providers)}"
        );
        words.Add<FlowOfAnOlderMonth>(
            en: it =>
                $"one side now lists a flow of {Display.Date(it.Date)}; if it is new, add it to that month's file and "
                + "run that month again",
            nb: it =>
                $"én part fører nå en overføring {Norwegian.Date(it.Date)}; er den ny, må den legges inn i filen "
                + "for den måneden, og måneden kjøres på nytt"
        );
        words.Add<NoQuotedReturn>(
            en: _ => "the manager quotes no such return",
            nb: _ => "forvalteren oppgir ikke denne avkastningen"
        );
        words.Add<FundHasNoBenchmark>(
            en: _ => "the fund file names no benchmark",
            nb: _ => "fondsfilen oppgir ingen referanseindeks"
        );
        words.Add<NoQuotedWeights>(
            en: _ => "the manager states no weights",
            nb: _ => "forvalteren oppgir ingen vekter"
        );
        words.Add<WeightDiffers>(
            en: it =>
                $"{it.Component} opens at {Display.Fixed(it.OurPct, 4)}%; the manager has "
                + (it.TheirPct is { } theirs ? $"{Display.Number(theirs)}%." : "no such component."),
            nb: it =>
                $"{it.Component} starter på {Norwegian.Fixed(it.OurPct, 4)} %; forvalteren har "
                + (it.TheirPct is { } theirs ? $"{Norwegian.Number(theirs)} %." : "ikke denne delen.")
        );
        words.Add<NoOfficialValue>(
            en: _ => "the official accounts value no portfolio at the month's end",
            nb: _ => "det offisielle regnskapet verdsetter ingen portefølje ved månedsslutt"
        );
        words.Add<FileGivesQuantitiesOnly>(
            en: it => $"{it.File} has quantities but no values",
            nb: it => $"{it.File} har antall, men ingen verdier"
        );
    }

    private static string InNorwegian(StrayKind kind) =>
        kind switch
        {
            StrayKind.Value => "verdi",
            StrayKind.Flow => "overføring",
            _ => "transaksjon",
        };

    /// <summary>
    /// What to do about a break. None for a control whose advice follows from its faults or its causes.
    /// </summary>
    public static string? AdviceOn(Control control) =>
        control switch
        {
            Control.IndexDivergence =>
                "Look for a missing flow or a wrong value. If there is none, ask the manager what moved "
                    + "the portfolio from its benchmark.",
            Control.Mandate =>
                "Confirm the facts behind it on Limits, and ask the manager how it will be brought within "
                    + "the limit.",
            Control.OfficialAccounts =>
                "Ask the manager to reconcile its official accounts with the custodians' value.",
            Control.BenchmarkWeight =>
                "Compare the manager's weights with the fund file's, and the month from which they apply.",
            Control.BenchmarkReturn => "Compare weights, index levels and rates with the manager's.",
            Control.Quantity =>
                "Filter Positions on this portfolio, and ask both sides for the trades and corporate actions in each.",

            Control.Trade => "Ask both sides for the confirmations of the transactions on Faults.",
            Control.Flow => "Confirm each flow's date and amount with the custodian and the manager.",
            Control.Position =>
                "Filter Positions on this portfolio, and query the largest rows with the party that each "
                    + "names, or both.",
            _ => null,
        };

    /// <summary>None for a fault whose control has advice of its own.</summary>
    public static string? AdviceOn(FaultKind fault, string provider) =>
        fault switch
        {
            FaultKind.NoClosingValue or FaultKind.NoOpeningValue =>
                $"Ask {provider} for the account's value, or give its opening or closing date in the fund file.",
            FaultKind.ValueWhileNotOpen =>
                $"Check the account's dates in the fund file, or ask {provider} why it has a value.",
            FaultKind.InNoPortfolio =>
                $"Add the account to a portfolio in the fund file, or ask {provider} why it was sent.",
            FaultKind.RestatedOpening =>
                $"Ask {provider} which value is right. If it is the new one, run last month again with a "
                    + "corrected file.",
            FaultKind.CashRoll => $"Ask {provider} for the movements that explain its closing cash.",
            FaultKind.BankStatement => $"Ask {provider} to reconcile its cash with the bank's statement.",
            FaultKind.IncomeDiffers => $"Ask {provider} to book the income that Income shows as due.",
            FaultKind.Expense => $"Ask {provider} for the invoices, and hold them against the agreed fees.",
            FaultKind.Misvalued => $"Ask {provider} to correct the rows that Prices shows at fault.",
            FaultKind.NoFlow => $"Ask {provider} for the flow that goes with the transaction.",
            FaultKind.QuantityRoll => $"Ask {provider} for the transactions that explain the change in quantity.",
            _ => null,
        };
}
