using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Reports.Letters.Views;

/// <summary>A holding by the name that a reader would know, with its part of a difference.</summary>
internal sealed record HoldingView(string Name, decimal? Amount);

/// <summary>One finding: all of a portfolio's positions that differ for the same cause, with the same party at fault.</summary>
internal sealed record ValueCauseView(Cause Cause, Party? Party, bool IsExpected, int Count, decimal? Amount, decimal Gross)
{
    private const int MostNamed = 3;

    public required IReadOnlyList<HoldingView> Largest { get; init; }

    /// <summary>The side that has the holdings, where only one has.</summary>
    public Party? HeldBy { get; init; }

    /// <summary>The name of the party at fault. This and all below are given only if they are the same for every position.</summary>
    public string? Provider { get; init; }

    public string? Account { get; init; }

    public string? Currency { get; init; }

    /// <summary>The custodian's quantity, price, accrued income, rate or value: whichever the cause is about.</summary>
    public decimal? Ours { get; init; }

    public decimal? Theirs { get; init; }

    public bool IsCash { get; init; }

    /// <summary>Largest first, by what the positions differ in all, so that those which offset are not lost. What is unexplained comes last.</summary>
    public static List<ValueCauseView> Of(IEnumerable<PositionDifference> positions) =>
        [.. positions.SelectMany(position => position.Causes.Select(cause => (Position: position, Cause: cause)))
            .GroupBy(one => (one.Cause.Cause, one.Cause.Party, one.Cause.IsExpected, one.Cause.Cause == Cause.MissingAccount ? one.Position.Account : "", OnlyHolder(one.Position, one.Cause)))
            .Select(Of).OrderBy(view => view.Cause == Cause.Unexplained).ThenByDescending(view => view.Gross)];

    private static ValueCauseView Of(IEnumerable<(PositionDifference Position, PositionCause Cause)> same)
    {
        var (first, cause) = same.First();
        T? Common<T>(Func<PositionDifference, T?> pick) =>
            pick(first) is { } value && same.All(one => EqualityComparer<T>.Default.Equals(pick(one.Position), value)) ? value : default;
        var (ours, theirs) = (Common(position => FigureOf(cause.Cause, position.Ours)), Common(position => FigureOf(cause.Cause, position.Theirs)));

        return new ValueCauseView(
            cause.Cause, cause.Party, cause.IsExpected, same.Count(), same.All(one => one.Cause.Amount is null) ? null : same.Sum(one => one.Cause.Amount),
            same.Sum(one => Math.Abs(one.Cause.Amount ?? 0)))
        {
            Largest = [.. same.OrderByDescending(one => Math.Abs(one.Cause.Amount ?? 0)).Take(MostNamed)
                .Select(one => new HoldingView(one.Position.Name.Length > 0 ? one.Position.Name : one.Position.Security, one.Cause.Amount))],
            HeldBy = OnlyHolder(first, cause),
            Provider = cause.Party is { } party ? Common(position => (party == Core.Funds.Party.Custodian ? position.Ours : position.Theirs) is [var lot, ..] ? lot.Provider : null) : null,
            Account = Common(position => position.Account),
            Currency = Common(position => AnyLot(position)?.Currency),
            Ours = ours == theirs ? null : ours,
            Theirs = ours == theirs ? null : theirs,
            IsCash = Common(position => AnyLot(position) is { } lot && AssetClasses.IsCash(lot.AssetClass, lot.Security)),
        };
    }

    private static Lot? AnyLot(PositionDifference position) => position.Ours.Count > 0 ? position.Ours[0] : position.Theirs.Count > 0 ? position.Theirs[0] : null;

    private static Party? OnlyHolder(PositionDifference position, PositionCause cause) =>
        cause.Cause is not (Cause.MissingPosition or Cause.AccrualEstimate) ? null : position.Ours.Count > 0 ? Core.Funds.Party.Custodian : Core.Funds.Party.Manager;

    private static decimal? FigureOf(Cause cause, IReadOnlyList<Lot> lots) => lots.Count == 0 ? null : cause switch
    {
        Cause.Quantity or Cause.CorporateAction or Cause.Sign => lots.Any(lot => lot.Quantity is null) ? null : lots.Sum(lot => lot.Quantity),
        Cause.Price or Cause.StalePrice or Cause.PriceScale => lots.All(lot => lot.Price == lots[0].Price) ? lots[0].Price : null,
        Cause.AccruedInterest or Cause.Income => lots.All(lot => lot.Accrued is null) ? null : lots.Sum(lot => lot.Accrued),
        Cause.FxRate or Cause.FxInverted => lots.All(lot => lot.Rate == lots[0].Rate) ? lots[0].Rate : null,
        _ => null,
    };
}
