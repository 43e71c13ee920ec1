using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Proving;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>What shows an exception, where that is more than one position's figures.</summary>
internal static class ExceptionWords
{
    public static void AddTo(Phrasebook words)
    {
        AddTrades(words);
        AddCash(words);
        AddFlows(words);
        words.Add<PoolsDiffer>(
            en: it =>
                $"The account's derivatives come to {Display.Amount(it.Ours)} against the manager's "
                + $"{Display.Amount(it.Theirs)}. Two models may differ by {Display.Amount(it.Limit)}.",
            nb: it =>
                $"Kontoens derivater utgjør {Norwegian.Amount(it.Ours)} mot forvalterens "
                + $"{Norwegian.Amount(it.Theirs)}. To modeller kan avvike med {Norwegian.Amount(it.Limit)}."
        );
        words.Add<AccrualsOffset>(
            en: it => $"Accruals of {Display.Amount(it.Ours)} offset the manager's {Display.Amount(it.Theirs)}.",
            nb: it =>
                $"Periodiseringer på {Norwegian.Amount(it.Ours)} motsvarer forvalterens {Norwegian.Amount(it.Theirs)}."
        );
        words.Add<QuantitiesFromOneSideAtMost>(
            en: it => $"a side gives no quantities for {Display.List(it.Accounts)}",
            nb: it => $"en av partene oppgir ikke antall for {Norwegian.List(it.Accounts)}"
        );
        words.Add<SameAsLastMonth>(
            en: _ => "The difference is the same as last month.",
            nb: _ => "Avviket er det samme som forrige måned."
        );
        words.Add<SmallestAddedUp>(
            en: it =>
                $"These are the {Display.Number(it.Count)} smallest of this cause, added up. "
                + "differences.csv has each one.",
            nb: it =>
                $"Dette er de {Norwegian.Number(it.Count)} minste med denne årsaken, lagt sammen. "
                + "differences.csv har hver enkelt."
        );
        words.Add<NotLookedAtAgain>(
            en: _ => "This month's files do not show whether it has been mended.",
            nb: _ => "Månedens filer viser ikke om det er rettet."
        );
        words.Add<GoneSinceLastMonth>(
            en: it =>
                "It was in the opening values, and is gone "
                + $"now.{(it.Was is null ? "" : $" Then: {English.Of(it.Was)}")}",
            nb: it =>
                "Det lå i inngående verdi, og er borte "
                + $"nå.{(it.Was is null ? "" : $" Den gang: {Norwegian.Of(it.Was)}")}"
        );
    }

    private static void AddTrades(Phrasebook words)
    {
        words.Add<CitedTrade>(
            en: it =>
                $"{(it.Quantity < 0 ? "sale" : "purchase")} of {Display.Number(Math.Abs(it.Quantity))} on "
                + $"{Display.Date(it.Date)}",
            nb: it =>
                $"{(it.Quantity < 0 ? "salg" : "kjøp")} av {Norwegian.Number(Math.Abs(it.Quantity))} den "
                + $"{Norwegian.Date(it.Date)}"
        );
        words.Add<TradeLacking>(
            en: it => $"The {it.Party.Code()} lacks a {English.Of(it.Trade)}.",
            nb: it => $"Hos {Norwegian.Name(it.Party)} mangler et {Norwegian.Of(it.Trade)}."
        );
        words.Add<TradeTwice>(
            en: it => $"The {it.Party.Code()}'s quantity counts a {English.Of(it.Trade)} twice.",
            nb: it => $"Hos {Norwegian.Name(it.Party)} er et {Norwegian.Of(it.Trade)} regnet to ganger."
        );
        words.Add<TradeTermsDiffer>(
            en: it => $"The custodian has a {English.Of(it.Ours)}, and the manager a {English.Of(it.Theirs)}.",
            nb: it => $"Depotbanken har et {Norwegian.Of(it.Ours)}, og forvalteren et {Norwegian.Of(it.Theirs)}."
        );
        words.Add<RollGivesCustodiansQuantity>(
            en: _ => "The manager's own opening and transactions give the custodian's quantity.",
            nb: _ => "Forvalterens egen inngående beholdning og transaksjoner gir depotbankens antall."
        );
    }

    private static void AddCash(Phrasebook words)
    {
        words.Add<CashDiffers>(
            en: it =>
                $"Cash {$"{it.Currency} {Display.Amount(it.Ours)}".Trim()} against the manager's "
                + $"{Display.Amount(it.Theirs)}"
                + (it.WithOtherCauses ? ", once the other causes are allowed for." : "."),
            nb: it =>
                $"Kontanter {$"{it.Currency} {Norwegian.Amount(it.Ours)}".Trim()} mot forvalterens "
                + $"{Norwegian.Amount(it.Theirs)}"
                + (it.WithOtherCauses ? ", når de andre årsakene er tatt hensyn til." : ".")
        );
        words.Add<CashDoesNotRoll>(
            en: it =>
                $"In {it.Account}, the custodian's opening cash, transactions and flows lead to {it.Currency} "
                + $"{Display.Amount(it.Expected)}, but it reports {Display.Amount(it.Found)}.",
            nb: it =>
                $"På {it.Account} gir depotbankens inngående saldo, transaksjoner og overføringer {it.Currency} "
                + $"{Norwegian.Amount(it.Expected)}, men den oppgir {Norwegian.Amount(it.Found)}."
        );
        words.Add<TransactionsNotComplete>(
            en: _ => "it needs the custodians' transactions, declared complete",
            nb: _ => "den trenger depotbankenes transaksjoner, erklært fullstendige"
        );
        words.Add<MovementsWithoutAmounts>(
            en: _ => "a trade, a flow or a line of cash lacks its amount in its own currency",
            nb: _ => "en handel, overføring eller kontantlinje mangler beløp i egen valuta"
        );
        words.Add<FlowsNotByAccount>(
            en: _ => "the custodians' flows do not say which account they went to",
            nb: _ => "depotbankenes overføringer sier ikke hvilken konto de gikk til"
        );
    }

    private static void AddFlows(Phrasebook words)
    {
        words.Add<ManagerSentNoFlows>(
            en: _ => "it needs the manager's flows or the custodians' transactions",
            nb: _ => "den trenger forvalterens overføringer eller depotbankenes transaksjoner"
        );
        words.Add<FlowsNotByPortfolio>(
            en: _ => "a side gives its flows for a parent portfolio only",
            nb: _ => "en av partene oppgir overføringene bare for en overordnet portefølje"
        );
        words.Add<MovementWithoutFlow>(
            en: it =>
                $"The custodian's transactions in {it.Account} have "
                + $"\"{it.Type}\"{(it.Security.IsGiven ? $" of {it.Security}" : "")} on {Display.Date(it.Date)}, "
                + "and no flow goes with it.",
            nb: it =>
                $"Depotbankens transaksjoner på {it.Account} har "
                + $"«{it.Type}»{(it.Security.IsGiven ? $" av {it.Security}" : "")} den {Norwegian.Date(it.Date)}, "
                + "uten noen tilhørende overføring."
        );
        words.Add<FlowsOnTheirWay>(
            en: _ =>
                "Money or securities were on their way between the portfolio's accounts, "
                + "or moved between the two parties' closes.",
            nb: _ =>
                "Penger eller verdipapirer var underveis mellom porteføljens kontoer, "
                + "eller ble flyttet mellom partenes månedsslutt."
        );
    }
}
