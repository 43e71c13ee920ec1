using Verifier.Core.Funds;
using Verifier.Core.Review;

namespace Verifier.Reports.Wording;

/// <summary>Why a month waits, and what has changed. No template can reword these, or leave them out.</summary>
internal sealed class SignOffWords(Language language)
{
    private readonly Notation notation = new(language);

    /// <summary>The reasons that a month's status does not already give.</summary>
    public IEnumerable<string> BeyondTheStatus(IEnumerable<HoldReason> reasons) =>
        reasons.Except([HoldReason.Differs, HoldReason.Incomplete]).Select(Of);

    public string Of(HoldReason reason) =>
        reason switch
        {
            HoldReason.Differs => Say(
                "A check broke, or a return is misstated or not settled.",
                "En kontroll ga brudd, eller en avkastning er feil eller uavklart."
            ),
            HoldReason.Incomplete => Say("The verification is incomplete.", "Verifiseringen er ufullstendig."),
            HoldReason.Restatement => Say(
                "It corrects a released return by more than 1 bp.",
                "Den retter en frigitt avkastning med mer enn 1 bp."
            ),
            HoldReason.SettingsChanged => Say(
                "An earlier revision had to wait, and a setting has changed since.",
                "En tidligere versjon måtte vente, og en innstilling er endret siden."
            ),
            HoldReason.FewerChecks => Say(
                "An earlier revision had to wait, and less is checked now than was then.",
                "En tidligere versjon måtte vente, og mindre blir kontrollert nå enn da."
            ),
            HoldReason.UnapprovedCorrection => Say(
                "Its report mentions a correction that has not been approved yet.",
                "Rapporten omtaler en rettelse som ennå ikke er godkjent."
            ),
            _ => Say("An annual report always needs approval.", "En årsrapport må alltid godkjennes."),
        };

    public string Of(ToleranceChange change, string currency)
    {
        var subject = SubjectOf(change.Tolerance) + (change.AssetClass.Length > 0 ? $" ({change.AssetClass})" : "");
        var (before, after) = (Size(change.Before), Size(change.After));
        return Say(
            $"The tolerance for {subject} has changed from {before} to {after}.",
            $"Toleransen for {subject} er endret fra {before} til {after}."
        );

        string Size(decimal value) =>
            change.Tolerance switch
            {
                Tolerance.MarketValuePct => notation.ExactPercent(value),
                Tolerance.StaleDays => $"{notation.Number(value)} {Say("days", "dager")}",
                Tolerance.Amount => $"{notation.Number(value)} {currency}",
                _ when value == 1 => Say("1 basis point", "1 basispunkt"),
                _ => $"{notation.Number(value)} {Say("basis points", "basispunkter")}",
            };
    }

    public string NowAgrees(YearMonth month) =>
        Say(
            $"We told you earlier that the figures for {notation.Month(month)} differed. "
                + "We have verified the month again, and they now agree within the limits.",
            $"Vi har tidligere meldt om avvik i tallene for {notation.Month(month)}. "
                + "Vi har verifisert måneden på nytt, og tallene stemmer nå innenfor grensene."
        );

    public string Say(string english, string norwegian) => language == Language.Nb ? norwegian : english;

    private string SubjectOf(Tolerance tolerance) =>
        tolerance switch
        {
            Tolerance.MarketValuePct => Say("market values", "markedsverdier"),
            Tolerance.ReturnBp => Say("returns", "avkastning"),
            Tolerance.WeightBp => Say("benchmark weights", "referansevekter"),
            Tolerance.IndexDivergenceBp => Say("the distance from the benchmark", "avstanden til referanseindeksen"),
            Tolerance.FxBp => Say("exchange rates", "valutakurser"),
            Tolerance.PriceBp => Say("prices", "kurser"),
            Tolerance.ModelBp => Say("accrued income and derivatives", "påløpte inntekter og derivater"),
            Tolerance.ExpenseBp => Say("fees and expenses", "gebyrer og kostnader"),
            Tolerance.StaleDays => Say("the age of market data", "markedsdataenes alder"),
            _ => Say("rounding", "avrunding"),
        };
}
