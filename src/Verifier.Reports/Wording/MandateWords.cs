using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Controls;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>Limits that are breached, and what others need.</summary>
internal static class MandateWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<LimitNeeds>(
            en: it => $"it needs {English.Of(it.Need)}",
            nb: it => $"den krever {Norwegian.Of(it.Need)}"
        );
        words.Add<LimitBreached>(
            en: it =>
                (it.IsAim ? $"{it.Text} ({it.Clause}, an aim): " : $"{it.Text} ({it.Clause}): ")
                + $"{Display.Fixed(it.Value, DecimalsOf(it))} against {Display.Number(it.Bound)}, in {it.Unit}.",
            nb: it =>
                (it.IsAim ? $"{it.Text} ({it.Clause}, et mål): " : $"{it.Text} ({it.Clause}): ")
                + $"{Norwegian.Fixed(it.Value, DecimalsOf(it))} mot {Norwegian.Number(it.Bound)}, i {it.Unit}."
        );
        words.Add<NeedsColumn>(en: it => it.Column, nb: it => $"kolonnen {it.Column}");
        words.Add<NeedsBenchmarkColumn>(
            en: it => $"{it.Column} in the benchmark's holdings",
            nb: it => $"kolonnen {it.Column} i referanseindeksens beholdninger"
        );
        words.Add<NeedsHoldingsOf>(
            en: it => $"the holdings of {Display.List(it.Accounts)}",
            nb: it => $"beholdningene på {Norwegian.List(it.Accounts)}"
        );
        words.Add<NeedsABase>(
            en: _ => "holdings of its base, which is nothing",
            nb: _ => "beholdninger i grunnlaget, som er tomt"
        );
        words.Add<NeedsHoldingsOfItsKind>(en: _ => "holdings of its kind", nb: _ => "beholdninger av sitt slag");
        words.Add<NeedsBenchmarkHoldings>(
            en: _ => "the benchmark's holdings",
            nb: _ => "referanseindeksens beholdninger"
        );
        words.Add<NeedsRiskData>(
            en: _ => "the benchmark's holdings and the securities' past returns",
            nb: _ => "referanseindeksens beholdninger og verdipapirenes tidligere avkastning"
        );
        words.Add<NeedsMoreReturns>(
            en: it => $"return_pct on {it.Dates} dates that all holdings share ({it.ShortestHistory} has the fewest)",
            nb: it => $"return_pct på {it.Dates} datoer som alle beholdningene har ({it.ShortestHistory} har færrest)"
        );
    }

    private static int DecimalsOf(LimitBreached breach) =>
        Display.DecimalsToTellApart(breach.Value, breach.Bound, breach.Unit == "%" ? 2 : 0);
}
