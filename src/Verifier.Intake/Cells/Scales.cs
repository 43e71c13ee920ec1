namespace Verifier.Intake.Cells;

internal static class Scales
{
    /// <summary>The scale that a word such as "millions" names.</summary>
    public static decimal? Of(string word) =>
        Words.Key(word) switch
        {
            "cents" or "pence" or "ore" => 0.01m,
            "k" or "t" or "000" or "000s" or "1000" or "thousand" or "thousands" or "tusen" or "tausend" or "tsd" =>
                1_000,
            "lakh" or "lakhs" or "lac" or "lacs" => 100_000,
            "m" or "mn" or "mm" or "mill" or "million" or "millions" or "millioner" or "millionen" or "mio" =>
                1_000_000,
            "crore" or "crores" => 10_000_000,
            "bn" or "billion" or "billions" or "mrd" or "milliarder" or "milliarden" => 1_000_000_000,
            _ => null,
        };
}
