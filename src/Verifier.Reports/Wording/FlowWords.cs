using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>The evidence for the causes of a difference in flows.</summary>
internal static class FlowWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<FlowDatesDiffer>(
            en: it =>
                $"The custodians date {Display.Amount(it.Amount)} on {Display.Date(it.Ours)}, the manager on "
                + $"{Display.Date(it.Theirs)}.",
            nb: it =>
                $"Depotbankene daterer {Norwegian.Amount(it.Amount)} {Norwegian.Date(it.Ours)}, forvalteren "
                + $"{Norwegian.Date(it.Theirs)}."
        );
        words.Add<FlowAtInvertedRate>(
            en: it =>
                $"The {it.Party.Code()} booked {it.Currency} {Display.Amount(it.LocalAmount)} at "
                + $"{Display.Number(it.Rate)}, the inverse of {Display.Fixed(1 / it.Rate, 4)}"
                + (it.Market is { } market ? $"; the market's rate is {Display.Number(market)}." : "."),
            nb: it =>
                $"Hos {Norwegian.Name(it.Party)} er {it.Currency} {Norwegian.Amount(it.LocalAmount)} ført "
                + $"til {Norwegian.Number(it.Rate)}, det omvendte av {Norwegian.Fixed(1 / it.Rate, 4)}"
                + (it.Market is { } market ? $"; markedskursen er {Norwegian.Number(market)}." : ".")
        );
        words.Add<FlowSignsDiffer>(
            en: it => $"The custodians have {Display.Amount(it.Ours)}, the manager {Display.Amount(it.Theirs)}.",
            nb: it => $"Depotbankene har {Norwegian.Amount(it.Ours)}, forvalteren {Norwegian.Amount(it.Theirs)}."
        );
        words.Add<DayAgreesWithSignTurned>(
            en: it => $"With the custodians' {Display.Amount(it.Ours)} the other way, the day would agree.",
            nb: it => $"Med motsatt fortegn på depotbankenes {Norwegian.Amount(it.Ours)} ville dagen stemt."
        );
        words.Add<FlowOnOneSide>(
            en: it =>
                (it.HeldBy == Party.Manager ? "Only the manager has" : "Only the custodians have")
                + $" {Display.Amount(it.Amount)} on {Display.Date(it.Date)}.",
            nb: it => $"Bare {Norwegian.Name(it.HeldBy)} har {Norwegian.Amount(it.Amount)} {Norwegian.Date(it.Date)}."
        );
        words.Add<FlowAmountsDiffer>(
            en: it =>
                $"The custodians have {Display.Amount(it.Ours)} on {Display.Date(it.Date)}, the manager "
                + $"{Display.Amount(it.Theirs)}.",
            nb: it =>
                $"Depotbankene har {Norwegian.Amount(it.Ours)} {Norwegian.Date(it.Date)}, forvalteren "
                + $"{Norwegian.Amount(it.Theirs)}."
        );
    }
}
