using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>The evidence for the causes of a difference in value.</summary>
internal static class CauseWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<AccountLacking>(
            en: it => $"The {it.Party.Code()}'s files have nothing for account {it.Account}.",
            nb: it => $"Filene fra {Norwegian.Name(it.Party)} har ingenting for konto {it.Account}."
        );
        words.Add<OneSidedAccrual>(
            en: it => $"Only the {it.HeldBy.Code()} carries this accrual.",
            nb: it => $"Bare {Norwegian.Name(it.HeldBy)} fører denne avsetningen."
        );
        words.Add<HeldByOneSide>(
            en: it => $"Only the {it.HeldBy.Code()} has this position.",
            nb: it => $"Bare {Norwegian.Name(it.HeldBy)} har denne beholdningen."
        );
        words.Add<OtherIdentifier>(
            en: it => $"The manager has the same holding as {it.TheirSecurity}.",
            nb: it => $"Forvalteren fører samme beholdning som {it.TheirSecurity}."
        );
        words.Add<RowRepeated>(
            en: it =>
                $"The {it.Party.Code()}'s file repeats a row; "
                + $"without {Display.List(it.Lines.Select(English.Line))} the sides agree.",
            nb: it =>
                $"Filen fra {Norwegian.Name(it.Party)} gjentar en rad; uten "
                + $"{Norwegian.List(it.Lines.Select(Norwegian.Line))} er partene enige."
        );
        words.Add<QuantitiesDiffer>(
            en: it =>
                $"Quantity {Display.Number(it.Ours)} against the manager's {Display.Number(it.Theirs)}"
                + (it.WithUnsettled ? " with the unsettled trade." : "."),
            nb: it =>
                $"Antall {Norwegian.Number(it.Ours)} mot forvalterens {Norwegian.Number(it.Theirs)}"
                + (it.WithUnsettled ? " med den uoppgjorte handelen." : ".")
        );
        words.Add<PendingTrade>(
            en: it => $"{it.Security} traded {Display.Date(it.Traded)} to settle {Display.Date(it.Settles)}",
            nb: it => $"{it.Security} handlet {Norwegian.Date(it.Traded)} med oppgjør {Norwegian.Date(it.Settles)}"
        );
        words.Add<TradesLeftOut>(
            en: it =>
                $"The {it.Party.Code()} leaves out {Display.List(it.Trades.Select(English.Of), most: 3)}"
                + (it.IsDeclared ? ", as its settlement basis declares." : "."),
            nb: it =>
                $"Hos {Norwegian.Name(it.Party)} mangler "
                + $"{Norwegian.List(it.Trades.Select(Norwegian.Of), most: 3)}"
                + (it.IsDeclared ? ", som følge av at parten bokfører ved oppgjør." : ".")
        );
        words.Add<SignsOpposite>(en: _ => "The signs are opposite.", nb: _ => "Fortegnene er motsatte.");
        words.Add<SignExpected>(
            en: it =>
                (it.ByTransactions ? "By last month's holding and the transactions" : "By last month's holding")
                + (it.IsPositive ? " it should be positive." : " it should be negative."),
            nb: it =>
                (
                    it.ByTransactions
                        ? "Etter forrige måneds beholdning og transaksjonene"
                        : "Etter forrige måneds beholdning"
                ) + (it.IsPositive ? " skal den være positiv." : " skal den være negativ.")
        );
        words.Add<CorporateActionMissed>(
            en: it => $"The {it.Party.Code()}'s holding does not follow the {it.Type} of {Display.Date(it.Date)}.",
            nb: it =>
                $"Beholdningen hos {Norwegian.Name(it.Party)} følger ikke selskapshendelsen ({it.Type}) "
                + $"{Norwegian.Date(it.Date)}."
        );
        words.Add<RollGivesManagersQuantity>(
            en: _ => "The custodian's own opening holding and transactions give the manager's quantity.",
            nb: _ => "Depotbankens egen inngående beholdning og transaksjoner gir forvalterens antall."
        );
        words.Add<QuotedPrice>(
            en: it =>
                it.Factor is 0 or 1
                    ? Display.Number(it.Price)
                    : $"{Display.Number(it.Price)} (factor {Display.Number(it.Factor)})",
            nb: it =>
                it.Factor is 0 or 1
                    ? Norwegian.Number(it.Price)
                    : $"{Norwegian.Number(it.Price)} (faktor {Norwegian.Number(it.Factor)})"
        );
        words.Add<PricesDiffer>(
            en: it => $"Price {English.Of(it.Ours)} against the manager's {English.Of(it.Theirs)}.",
            nb: it => $"Kurs {Norwegian.Of(it.Ours)} mot forvalterens {Norwegian.Of(it.Theirs)}."
        );
        words.Add<PricedInOtherCurrencies>(
            en: it =>
                $"Price {it.OurCurrency} {English.Of(it.Ours)} against the manager's {it.TheirCurrency} "
                + $"{English.Of(it.Theirs)}.",
            nb: it =>
                $"Kurs {it.OurCurrency} {Norwegian.Of(it.Ours)} mot forvalterens {it.TheirCurrency} "
                + $"{Norwegian.Of(it.Theirs)}."
        );
        words.Add<PriceScaled>(
            en: it => $"That is a factor of {Display.Number(it.Scale)}.",
            nb: it => $"Det er en faktor på {Norwegian.Number(it.Scale)}."
        );
        words.Add<PriceScaledSinceLastMonth>(
            en: it =>
                $"That is a factor of {Display.Number(it.Scale)}; last month's price was "
                + $"{English.Of(it.LastMonth)}"
                + (it.WasBeforeSplit ? ", before the split." : "."),
            nb: it =>
                $"Det er en faktor på {Norwegian.Number(it.Scale)}; forrige måneds kurs var "
                + $"{Norwegian.Of(it.LastMonth)}"
                + (it.WasBeforeSplit ? ", før splitten." : ".")
        );
        words.Add<StalePrice>(
            en: it => $"The {it.Party.Code()}'s price is unchanged since last month.",
            nb: it => $"Kursen hos {Norwegian.Name(it.Party)} er uendret siden forrige måned."
        );
        words.Add<AccruedDiffers>(
            en: it =>
                $"Accrued {Display.Amount(it.Ours)} against the manager's {Display.Amount(it.Theirs)}, "
                + "in local currency.",
            nb: it =>
                $"Påløpt {Norwegian.Amount(it.Ours)} mot forvalterens {Norwegian.Amount(it.Theirs)}, i lokal valuta."
        );
        words.Add<RatesDiffer>(
            en: it =>
                $"Rate {Display.List(it.Ours.Select(Display.Number))} against the manager's "
                + $"{Display.List(it.Theirs.Select(Display.Number))}",
            nb: it =>
                $"Valutakurs {Norwegian.List(it.Ours.Select(Norwegian.Number))} mot forvalterens "
                + $"{Norwegian.List(it.Theirs.Select(Norwegian.Number))}"
        );
        words.Add<RatesAgainstMarket>(
            en: it => $"{English.Of(it.Rates)}; the market's is {Display.Number(it.Market)}.",
            nb: it => $"{Norwegian.Of(it.Rates)}; markedets er {Norwegian.Number(it.Market)}."
        );
        words.Add<RatesWithoutMarket>(en: it => $"{English.Of(it.Rates)}.", nb: it => $"{Norwegian.Of(it.Rates)}.");
        words.Add<RatesOfOtherCurrencies>(
            en: it =>
                $"{English.Of(it.Rates)}: the same price is in {it.OurCurrency} here and in {it.TheirCurrency} "
                + "there.",
            nb: it => $"{Norwegian.Of(it.Rates)}: samme kurs er i {it.OurCurrency} her og i {it.TheirCurrency} der."
        );
        words.Add<RatesAreInverses>(
            en: it => $"{English.Of(it.Rates)}: one is the inverse of the other.",
            nb: it => $"{Norwegian.Of(it.Rates)}: den ene er den omvendte av den andre."
        );
        words.Add<RateOffMarket>(
            en: it => $"Rate {Display.Number(it.Rate)}; the market's is {Display.Number(it.Market)}.",
            nb: it => $"Valutakurs {Norwegian.Number(it.Rate)}; markedets er {Norwegian.Number(it.Market)}."
        );
        words.Add<RowDoesNotMultiplyOut>(
            en: it =>
                $"The {it.Party.Code()}'s row states {Display.Amount(it.Stated)} but multiplies out to "
                + $"{Display.Amount(it.Product)}.",
            nb: it =>
                $"Raden hos {Norwegian.Name(it.Party)} oppgir {Norwegian.Amount(it.Stated)}, men regnestykket gir "
                + $"{Norwegian.Amount(it.Product)}."
        );
        words.Add<NeitherRowShownWrong>(
            en: _ =>
                "The stated values differ by more than the figures shown account for; neither row is shown to be "
                + "wrong.",
            nb: _ => "De oppgitte verdiene avviker mer enn tallene forklarer; ingenting viser hvilken rad som er feil."
        );
        words.Add<StatedWithoutPrices>(
            en: it =>
                $"Stated at {Display.Amount(it.Ours)} against the manager's {Display.Amount(it.Theirs)}; "
                + "the files give no price that says why.",
            nb: it =>
                $"Oppgitt til {Norwegian.Amount(it.Ours)} mot forvalterens {Norwegian.Amount(it.Theirs)}; filene "
                + "har ingen kurs som viser hvorfor."
        );
        words.Add<NoPositionAccountsForIt>(
            en: _ => "No position accounts for this part.",
            nb: _ => "Ingen beholdning forklarer denne delen."
        );
        words.Add<StatedApartFromHoldings>(
            en: it =>
                $"The {it.Party.Code()}'s stated value is {Display.Amount(Math.Abs(it.StatedLessHeld))} "
                + (it.StatedLessHeld > 0 ? "above" : "below")
                + " the sum of its own holdings.",
            nb: it =>
                $"Verdien som {Norwegian.Name(it.Party)} oppgir, er "
                + $"{Norwegian.Amount(Math.Abs(it.StatedLessHeld))} "
                + (it.StatedLessHeld > 0 ? "over" : "under")
                + " summen av partens egne beholdninger."
        );
        words.Add<AccountValueDiffers>(
            en: it => $"{it.Account} by {Display.Amount(it.Amount)}",
            nb: it => $"{it.Account} med {Norwegian.Amount(it.Amount)}"
        );
        words.Add<AccountValuesDiffer>(
            en: it => $"The accounts' values differ: {Display.List(it.Accounts.Select(English.Of))}.",
            nb: it => $"Kontoenes verdier avviker: {Norwegian.List(it.Accounts.Select(Norwegian.Of))}."
        );
        words.Add<SumOfSmallDifferences>(
            en: _ => "It is the sum of differences too small to list.",
            nb: _ => "Det er summen av avvik som er for små til å listes opp."
        );
    }

    /// <summary>What to do about a check whose largest cause this is.</summary>
    public static string? AdviceOn(Cause cause, Control control) =>
        cause switch
        {
            Cause.Sign or Cause.FxInverted when control is Control.Transfer or Control.Flow =>
                "Ask the party named on Transfers to correct the flow, or else both.",
            Cause.FlowMissing or Cause.FlowDate or Cause.FlowAmount =>
                "Confirm the flow's date and amount with the custodian and the manager.",
            Cause.MissingAccount => "Ask the side that lacks the account for its statement.",
            Cause.AccrualEstimate => "Ask what the estimate rests on, and when it will be booked.",
            Cause.Identifier => "Agree on one identifier for the holding.",
            Cause.MissingPosition or Cause.Quantity => "Ask both sides for the trades in the largest positions.",
            Cause.TradeMissing or Cause.TradeDuplicate or Cause.TradeTerms =>
                "Ask both sides for the trade's confirmation.",
            Cause.CashGap => "Ask for the account's cash statement, and find the entry that only one side has.",
            Cause.IncomeMissing or Cause.IncomeAmount => "Ask both sides for the advice of the dividend or coupon.",
            Cause.Expense => "Ask for the invoices, and hold them against the agreed fees.",
            Cause.DerivativeValue => "Ask both sides for the account's derivatives, contract by contract.",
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
            Cause.Method => "The manager uses another method or other valuation dates. Confirm it, and record it as "
                + "explained.",
            Cause.Basket => "Compare the basket's weights and rates with the manager's.",
            Cause.Weights or Cause.IndexReturn => "Compare weights, index levels and rates with the manager's.",
            Cause.Rounding => "Ask the manager to quote the return with more decimals.",
            Cause.NotReproducible =>
                "Ask the manager for the working: its own values and flows do not give its figure.",
            Cause.Unexplained when control == Control.Return =>
                "Ask the manager for the values and flows behind its figure.",
            Cause.Unexplained => "The files do not show why. Ask both sides for the positions behind their totals.",
            _ => null,
        };
}
