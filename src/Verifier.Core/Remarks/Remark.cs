using Verifier.Core.Values;

namespace Verifier.Core.Remarks;

internal enum RemarkKind
{
    /// <summary>
    /// Parties dated a close differently, with a business day between. The dates are the earliest and the latest.
    /// </summary>
    ClosingDatesDiffer,

    /// <summary>The custodians, or those named, sent no flows, so our returns assume that there were none.</summary>
    NoFlows,

    /// <summary>
    /// Money moved after its custodian's close, though before another's. The dates are that close and the flow's.
    /// </summary>
    FlowAfterClose,

    /// <summary>
    /// Money moved after one party's close and by the other's. The dates are the earlier close and the flow's.
    /// </summary>
    FlowBetweenCloses,

    /// <summary>A flow of an earlier month's date that last month's file lacked.</summary>
    LateFlow,

    /// <summary>
    /// The custodians' rows fail their own arithmetic or the market's rates, by more than a value may differ.
    /// </summary>
    DoubtfulRows,

    /// <summary>The manager states figures under names that the fund does not have.</summary>
    UnknownNames,

    /// <summary>Nearly all of a portfolio's capital came or went, so its return says little.</summary>
    ThinCapital,

    /// <summary>
    /// A portfolio had capital only between the dates, while its benchmark and the basket cover the month.
    /// </summary>
    PartOfMonth,

    /// <summary>A level or rate of the first date stood in for the second.</summary>
    EarlierMarketData,

    /// <summary>The custodians closed a month before its last weekday.</summary>
    EarlyClose,
    Calculation,
    Input,

    /// <summary>
    /// A custodian's file and the manager's have the same bytes, so their agreement may prove nothing.
    /// </summary>
    SameFile,

    /// <summary>A cause that runs through a whole file, with its remedy.</summary>
    WholeFile,

    /// <summary>Money came in under a type of transaction that says nothing of what it was.</summary>
    UnknownReceipts,
}

/// <summary>Something that a reader should know, though no control turns on it. </summary>
internal sealed record Remark(RemarkKind Kind, Finding Detail, LocalDate? From = null, LocalDate? To = null)
{
    /// <summary>The names that it is about.</summary>
    public IReadOnlyList<string> Subjects { get; init; } = [];

    /// <summary>Whether the Ministry is told of it, and not operations alone.</summary>
    public bool IsCaveat => Kind is not (RemarkKind.Calculation or RemarkKind.Input or RemarkKind.WholeFile);

    public static Remark OnWholeFile(Finding detail) => new(RemarkKind.WholeFile, detail);

    public static Remark OnInput(Finding detail) => new(RemarkKind.Input, detail);
}
