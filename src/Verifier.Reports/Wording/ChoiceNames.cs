using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;

namespace Verifier.Reports.Wording;

/// <summary>Causes, controls, verdicts and the like as labels, in either language.</summary>
internal static class ChoiceNames
{
    private static readonly Dictionary<Enum, string> InNorwegian = new()
    {
        [Cause.MissingAccount] = "Manglende konto",
        [Cause.AccrualEstimate] = "Avsetning",
        [Cause.Identifier] = "Identifikator",
        [Cause.MissingPosition] = "Manglende beholdning",
        [Cause.DuplicateRow] = "Dobbel rad",
        [Cause.Sign] = "Fortegn",
        [Cause.CorporateAction] = "Selskapshendelse",
        [Cause.UnsettledTrade] = "Uoppgjort handel",
        [Cause.Quantity] = "Antall",
        [Cause.PriceScale] = "Kursskala",
        [Cause.StalePrice] = "Gammel kurs",
        [Cause.Price] = "Kurs",
        [Cause.AccruedInterest] = "Påløpte renter",
        [Cause.Income] = "Inntekt",
        [Cause.FxInverted] = "Invertert valutakurs",
        [Cause.FxRate] = "Valutakurs",
        [Cause.StatedValue] = "Oppgitt verdi",
        [Cause.FlowMissing] = "Manglende overføring",
        [Cause.FlowDate] = "Overføringsdato",
        [Cause.FlowAmount] = "Overføringsbeløp",
        [Cause.Rounding] = "Avrunding",
        [Cause.NotReproducible] = "Kan ikke gjenskapes",
        [Cause.Method] = "Metode",
        [Cause.OpeningValue] = "Inngående verdi",
        [Cause.Flow] = "Overføring",
        [Cause.ClosingValue] = "Utgående verdi",
        [Cause.Basket] = "Valutakurv",
        [Cause.Weights] = "Vekter",
        [Cause.IndexReturn] = "Indeksavkastning",
        [Cause.Unexplained] = "Uforklart",
        [Cause.TradeMissing] = "Manglende handel",
        [Cause.TradeDuplicate] = "Dobbel handel",
        [Cause.TradeTerms] = "Handelsvilkår",
        [Cause.CashGap] = "Kontantavvik",
        [Cause.DerivativeValue] = "Derivatverdi",
        [Cause.IncomeMissing] = "Manglende inntekt",
        [Cause.IncomeAmount] = "Inntektsbeløp",
        [Cause.Expense] = "Kostnad",

        [Control.MarketValue] = "Markedsverdi",
        [Control.Position] = "Beholdning",
        [Control.Quantity] = "Antall",
        [Control.Cash] = "Kontanter",
        [Control.Valuation] = "Verdsettelse",
        [Control.Income] = "Inntekt",
        [Control.Trade] = "Handler",
        [Control.Expense] = "Kostnader",
        [Control.Flow] = "Inn- og utbetalinger",
        [Control.Completeness] = "Fullstendighet",
        [Control.Continuity] = "Kontinuitet",
        [Control.Transfer] = "Overføringer",
        [Control.Return] = "Avkastning",
        [Control.BenchmarkReturn] = "Referanseavkastning",
        [Control.BenchmarkWeight] = "Referansevekt",
        [Control.IndexDivergence] = "Avstand til indeksen",
        [Control.OfficialAccounts] = "Offisielt regnskap",
        [Control.Mandate] = "Mandat",

        [Nature.Error] = "Feil",
        [Nature.Open] = "Uavklart",
        [Nature.Reversal] = "Reversering",
        [Nature.Timing] = "Tidspunkt",
        [Nature.Method] = "Metode",

        [Blame.Custodian] = "Depotbank",
        [Blame.Manager] = "Forvalter",
        [Blame.Both] = "Begge",

        [Party.Custodian] = "Depotbank",
        [Party.Manager] = "Forvalter",
        [Party.Market] = "Marked",

        [Verdict.NotVerified] = "Ikke verifisert",
        [Verdict.Misstated] = "Feil oppgitt",
        [Verdict.Open] = "Uavklart",
        [Verdict.Confirmed] = "Bekreftet",
        [Verdict.Method] = "Metode",

        [MonthStatus.Agreed] = "Stemmer",
        [MonthStatus.Noted] = "Merknad",
        [MonthStatus.Incomplete] = "Ufullstendig",
        [MonthStatus.Break] = "Brudd",

        [CheckStatus.Agreed] = "Stemmer",
        [CheckStatus.Noted] = "Merknad",
        [CheckStatus.Break] = "Brudd",
        [CheckStatus.NotRun] = "Ikke kjørt",

        [Decision.Explained] = "Forklart",
        [Decision.Queried] = "Spurt",
        [Decision.AwaitingCorrection] = "Venter på rettelse",
        [Decision.Unresolved] = "Uløst",

        [BreakState.New] = "Nytt",
        [BreakState.CarriedOver] = "Videreført",
        [BreakState.Changed] = "Endret",
        [BreakState.Explained] = "Forklart",
        [BreakState.Cleared] = "Borte",

        [RestatementClass.Immaterial] = "Ubetydelig",
        [RestatementClass.NotMaterial] = "Ikke vesentlig",
        [RestatementClass.Material] = "Vesentlig",

        [StaffRole.Reader] = "Leser",
        [StaffRole.Reviewer] = "Saksbehandler",
        [StaffRole.Approver] = "Godkjenner",
    };

    /// <summary>The kinds of choice that have names, so that a test can ask for every one of their values.</summary>
    public static IEnumerable<Type> Kinds => InNorwegian.Keys.Select(choice => choice.GetType()).Distinct();

    public static bool Has(Enum choice) => InNorwegian.ContainsKey(choice);

    public static string Of<T>(T choice, Language language)
        where T : struct, Enum => language == Language.Nb ? InNorwegian[choice] : SheetWords.Of(choice);
}
