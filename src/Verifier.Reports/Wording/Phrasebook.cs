using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Reports.Wording;

/// <summary>The words for every kind of finding. Each has both languages, or none.</summary>
internal sealed class Phrasebook
{
    private static readonly Phrasebook Whole = Compile();

    private readonly Dictionary<Type, (Func<Finding, string> English, Func<Finding, string> Norwegian)> phrases = [];

    /// <summary>Empty for no finding.</summary>
    public static string In(Language language, Finding? finding)
    {
        if (finding is null)
        {
            return "";
        }

        var (english, norwegian) = Whole.phrases[finding.GetType()];
        return language == Language.Nb ? norwegian(finding) : english(finding);
    }

    public void Add<T>(Func<T, string> en, Func<T, string> nb)
        where T : Finding => phrases.Add(typeof(T), (finding => en((T)finding), finding => nb((T)finding)));

    private static Phrasebook Compile()
    {
        var words = new Phrasebook();
        GeneralWords.AddTo(words);
        CauseWords.AddTo(words);
        FlowWords.AddTo(words);
        BridgeWords.AddTo(words);
        ReturnWords.AddTo(words);
        MarketWords.AddTo(words);
        ControlWords.AddTo(words);
        MandateWords.AddTo(words);
        CaveatWords.AddTo(words);
        FileWords.AddTo(words);
        AligningWords.AddTo(words);
        ExceptionWords.AddTo(words);
        ProofWords.AddTo(words);
        return words;
    }
}
