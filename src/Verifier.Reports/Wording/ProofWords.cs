using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Remarks;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>What the proofs of the custodians' books find, and what they lack.</summary>
internal static class ProofWords
{
    public static void AddTo(Phrasebook words)
    {
        AddValuation(words);
        AddIncome(words);
        AddTrades(words);
        AddCash(words);
        AddGaps(words);
    }

    private static void AddValuation(Phrasebook words)
    {
        words.Add<PriceOffMarket>(
            en: it =>
                $"The custodian's price is {Display.Number(it.Price)}, and the market's {Display.Number(it.Market)}.",
            nb: it => $"Depotbankens kurs er {Norwegian.Number(it.Price)}, og markedets {Norwegian.Number(it.Market)}."
        );
        words.Add<MarketsPrice>(
            en: it => $"The market's is {Display.Number(it.Price)}.",
            nb: it => $"Markedets er {Norwegian.Number(it.Price)}."
        );
        words.Add<SplitNotFollowed>(
            en: it =>
                $"The split of {Display.Date(it.Date)} gave {Display.Number(it.Ratio)} units for one, "
                + $"and the custodian's holding is {Display.Number(Math.Abs(it.Lacking))} units from that.",
            nb: it =>
                $"Splitten {Norwegian.Date(it.Date)} ga {Norwegian.Number(it.Ratio)} enheter for én, "
                + $"og depotbankens beholdning avviker med {Norwegian.Number(Math.Abs(it.Lacking))} enheter."
        );
        words.Add<PricesUnmoved>(
            en: it =>
                $"The custodians' price is last month's in {Display.Count(it.Rows, "row")}, "
                + $"and no market price says whether it should be. The largest: {Display.List(it.Largest)}.",
            nb: it =>
                $"Depotbankenes kurs er forrige måneds i {Norwegian.Number(it.Rows)} av radene, "
                + $"og ingen markedskurs viser om den skal være det. De største: {Norwegian.List(it.Largest)}."
        );
        words.Add<PricesOfNothingHeld>(
            en: it =>
                $"{Display.List(it.Files)} has no price of the closing day for anything that the custodians hold, "
                + "so no price was tested. Check its dates, identifiers and currencies.",
            nb: it =>
                $"{Norwegian.List(it.Files)} har ingen kurs ved månedsslutt for noe depotbankene fører, "
                + "så ingen kurs er kontrollert. Se over datoer, koder og valutaer."
        );
    }

    private static void AddIncome(Phrasebook words)
    {
        words.Add<IncomeDiffers>(
            en: it =>
                $"{it.Currency} {Display.Amount(it.Due)} was due from {Display.Date(it.ExDate)}"
                + (
                    it.TaxPct is > 0 and var tax
                        ? $", after {Display.Number(Rounding.To(tax, 2))}% tax"
                        : ", with no tax stated"
                )
                + (
                    it.Booked == 0
                        ? ", and the custodian has none of it."
                        : $", and the custodian has {Display.Amount(it.Booked)}."
                ),
            nb: it =>
                $"{it.Currency} {Norwegian.Amount(it.Due)} var til gode fra {Norwegian.Date(it.ExDate)}"
                + (
                    it.TaxPct is > 0 and var tax
                        ? $", etter {Norwegian.Number(Rounding.To(tax, 2))} % skatt"
                        : ", uten oppgitt skatt"
                )
                + (
                    it.Booked == 0
                        ? ", og depotbanken har ikke ført noe."
                        : $", og depotbanken har ført {Norwegian.Amount(it.Booked)}."
                )
        );
        words.Add<AccruedFellWithoutCoupon>(
            en: it =>
                $"Accrued interest had fallen by {it.Currency} {Display.Amount(it.Fall)} on {Display.Date(it.By)}, "
                + "and no coupon came. The coupon is at least that; the market's events would give its amount.",
            nb: it =>
                $"Påløpte renter hadde falt med {it.Currency} {Norwegian.Amount(it.Fall)} {Norwegian.Date(it.By)}, "
                + "uten at noen kupong kom. Kupongen er minst så stor; markedets hendelser ville gitt beløpet."
        );
        words.Add<IncomeLacking>(
            en: it =>
                $"The manager's books lack just the {it.Currency} {Display.Amount(it.Amount)} of income that the "
                + $"custodian has from {it.Security} on {Display.Date(it.Date)}.",
            nb: it =>
                $"Hos forvalteren mangler nøyaktig de {it.Currency} {Norwegian.Amount(it.Amount)} i inntekt som "
                + $"depotbanken har fra {it.Security} {Norwegian.Date(it.Date)}."
        );
        words.Add<EventBearsOutCustodian>(
            en: _ => "The market's event gives the custodian's amount.",
            nb: _ => "Markedets hendelse gir depotbankens beløp."
        );
        words.Add<IncomeLeftOut>(
            en: it =>
                $"One party's transactions have no income at all for {Display.List(it.Accounts)}, "
                + "so only the trades were compared there.",
            nb: it =>
                $"Den ene partens transaksjoner har ingen inntekter for {Norwegian.List(it.Accounts)}, "
                + "så bare handlene er sammenlignet der."
        );
    }

    private static void AddTrades(Phrasebook words)
    {
        words.Add<TransactionsDiffer>(
            en: it =>
                (it.IsIncome ? "The month's income comes to " : "The month's transactions come to ")
                + $"{Net(it, it.OurQuantity, it.OurCash, Language.En)} at the custodian, "
                + $"and {Net(it, it.TheirQuantity, it.TheirCash, Language.En)} at the manager.",
            nb: it =>
                (it.IsIncome ? "Månedens inntekter utgjør " : "Månedens transaksjoner utgjør ")
                + $"{Net(it, it.OurQuantity, it.OurCash, Language.Nb)} hos depotbanken, "
                + $"og {Net(it, it.TheirQuantity, it.TheirCash, Language.Nb)} hos forvalteren."
        );
        words.Add<TransactionsMissHolding>(
            en: it => $"The {it.Party.Code()}'s transactions do not lead to its own holding.",
            nb: it => $"Transaksjonene hos {Norwegian.Name(it.Party)} gir ikke partens egen beholdning."
        );
        words.Add<CashBearsOutCustodian>(
            en: it => "The parties' cash agrees, and the custodian's transactions lead to it.",
            nb: _ => "Partenes kontanter stemmer overens, og depotbankens transaksjoner gir samme saldo."
        );
        words.Add<QuantityUnaccounted>(
            en: it => $"No trade and no cash accounts for {Display.Number(it.Excess)} units.",
            nb: it => $"Verken handler eller kontanter forklarer {Norwegian.Number(it.Excess)} enheter."
        );
        words.Add<MovementNotListed>(
            en: it => $"The cash moved by {it.Currency} {Display.Amount(it.Amount)} beyond what the transactions list.",
            nb: it =>
                $"Saldoen er endret med {it.Currency} {Norwegian.Amount(it.Amount)} utover det transaksjonene viser."
        );
    }

    private static void AddCash(Phrasebook words)
    {
        words.Add<CashMissesStatement>(
            en: it =>
                $"In {it.Account}, the custodian's opening cash and the bank's entries lead to {it.Currency} "
                + $"{Display.Amount(it.Expected)}, but it reports {Display.Amount(it.Found)}.",
            nb: it =>
                $"På {it.Account} gir depotbankens inngående saldo og bankens posteringer {it.Currency} "
                + $"{Norwegian.Amount(it.Expected)}, men den oppgir {Norwegian.Amount(it.Found)}."
        );
        words.Add<BankBearsOutCash>(
            en: _ => "The bank's statement has the custodian's balance.",
            nb: _ => "Bankens kontoutskrift gir depotbankens saldo."
        );
        words.Add<StatementsWithoutCash>(
            en: it =>
                $"The bank statements have entries for {Display.List(it.Accounts)}, "
                + "and the custodians list no cash under that code at both ends of the month. "
                + "The entries were not tested. A layout's values can give them the custodian's code.",
            nb: it =>
                $"Kontoutskriftene har posteringer for {Norwegian.List(it.Accounts)}, "
                + "og depotbankene fører ingen kontanter under den koden ved månedens start og slutt. "
                + "Posteringene er ikke kontrollert. Med values i et oppsett kan de få depotbankens kode."
        );
        words.Add<FlowBookedAs>(
            en: it => $"The custodian booked that very amount as \"{it.Type}\" on {Display.Date(it.Date)}.",
            nb: it => $"Depotbanken førte nøyaktig dette beløpet som «{it.Type}» {Norwegian.Date(it.Date)}."
        );
        words.Add<CitedExpense>(
            en: it => $"\"{it.Type}\" of {Display.Amount(it.Amount)} on {Display.Date(it.Date)}.",
            nb: it => $"«{it.Type}» på {Norwegian.Amount(it.Amount)} den {Norwegian.Date(it.Date)}."
        );
        words.Add<ExpensesOverLimit>(
            en: it =>
                $"Fees and other expenses come to {Display.Amount(it.Total)}, "
                + $"and the limit is {Display.Amount(it.Limit)}. The largest:",
            nb: it =>
                $"Gebyrer og andre kostnader utgjør {Norwegian.Amount(it.Total)}, "
                + $"og grensen er {Norwegian.Amount(it.Limit)}. Den største:"
        );
        words.Add<FeesInTheReturn>(
            en: it =>
                $"{it.Portfolio}: fees of {Display.Amount(it.Amount)} are transactions and no flows, "
                + "so the return is after them.",
            nb: it =>
                $"{it.Portfolio}: gebyrer på {Norwegian.Amount(it.Amount)} er transaksjoner og ikke overføringer, "
                + "så avkastningen er etter disse."
        );
        words.Add<UnknownReceipts>(
            en: it =>
                $"In the {it.Portfolio} portfolio {Display.Amount(it.Amount)} came in as "
                + $"{Display.List(it.Types.Select(type => $"\"{type}\""))}, which does not say what it was. "
                + "Our return counts it as a gain.",
            nb: it =>
                $"I porteføljen {it.Portfolio} kom {Norwegian.Amount(it.Amount)} inn som "
                + $"{Norwegian.List(it.Types.Select(type => $"«{type}»"))}, som ikke sier hva det var. "
                + "Vår avkastning regner det som gevinst."
        );
    }

    private static void AddGaps(Phrasebook words)
    {
        words.Add<ControlTurnedOff>(en: _ => "the fund file turns it off", nb: _ => "fondsfilen slår den av");
        words.Add<NoQuantitiesAndPrices>(
            en: it => $"it needs the custodians' holdings, with quantities and prices, for {Display.List(it.Accounts)}",
            nb: it => $"den trenger depotbankenes beholdninger, med antall og kurs, for {Norwegian.List(it.Accounts)}"
        );
        words.Add<NoEventsOrCompleteTransactions>(
            en: _ => "it needs the market's events, or the custodians' transactions declared complete",
            nb: _ => "den trenger markedets hendelser, eller depotbankenes transaksjoner erklært fullstendige"
        );
        words.Add<IncomeNotListed>(
            en: _ => "income was due, and it needs custodians' transactions that list income",
            nb: _ => "det var inntekter til gode, og den trenger transaksjoner fra depotbankene som viser inntekter"
        );
        words.Add<NeedsBothPartiesTransactions>(
            en: _ => "it needs both parties' transactions",
            nb: _ => "den trenger begge parters transaksjoner"
        );
        words.Add<ExpenseWithoutValue>(
            en: it => $"the expense at {it.Origin} lacks its amount, or a rate for its currency",
            nb: it => $"kostnaden i {it.Origin} mangler beløp, eller kurs for valutaen"
        );
    }

    private static string Net(TransactionsDiffer figures, decimal quantity, decimal? cash, Language language)
    {
        var isEnglish = language == Language.En;
        var units = isEnglish ? $"{Display.Number(quantity)} units" : $"{Norwegian.Number(quantity)} enheter";
        var money = $"{figures.Currency} {(isEnglish ? Display.Amount(cash ?? 0) : Norwegian.Amount(cash ?? 0))}";
        return figures.IsIncome ? money
            : cash is null ? units
            : $"{units} for {money}";
    }
}
