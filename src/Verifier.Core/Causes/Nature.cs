namespace Verifier.Core.Causes;

/// <summary>What a difference means for the figures.</summary>
internal enum Nature
{
    /// <summary>The evidence shows who is wrong.</summary>
    Error,

    /// <summary>A real difference, or an unexplained rest, and nothing shows who is wrong.</summary>
    Open,

    /// <summary>Last month's error or open item is gone, which moves this month's return.</summary>
    Reversal,

    /// <summary>Both are right, as of different moments.</summary>
    Timing,

    /// <summary>Both are right by their own conventions.</summary>
    Method,
}

internal static class Natures
{
    /// <summary>Errors and open items are what people review, and what providers are asked about.</summary>
    public static bool IsReal(this Nature nature) => nature is Nature.Error or Nature.Open;
}
