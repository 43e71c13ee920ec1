using NodaTime.Text;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>The exceptions about flows.</summary>
internal static class FlowExceptions
{
    public static void AddTo(DraftExceptions drafts, MonthFacts facts)
    {
        foreach (var same in facts.FlowFindings.GroupBy(finding => finding.Id))
        {
            Add(drafts, facts, [.. same]);
        }

        foreach (var portfolio in facts.Fund.WithAccounts)
        {
            AddUnreported(drafts, facts, portfolio);
            AddTiming(drafts, facts, portfolio);
        }
    }

    private static void Add(DraftExceptions drafts, MonthFacts facts, List<FlowFinding> findings)
    {
        var finding = findings.MaxBy(one => SizeOf(one.Difference))!;
        var difference = finding.Difference;
        var flows = findings.SelectMany(one => one.Difference.Ours.Concat(one.Difference.Theirs));

        // It may be in the parties' cash as well.
        var inCash = drafts.Find(finding.Id)?.Item;
        var party = finding.IsShared ? Blame.Both : ExceptionItem.BlameOf(finding.Party);
        var valueEffect = inCash?.ValueEffect ?? 0;
        var draft = drafts.Add(
            new ExceptionItem(
                finding.Id,
                finding.Portfolio.Name,
                finding.Mended ?? difference.Cause,
                finding.Nature,
                party,
                findings.Sum(one => SizeOf(one.Difference)),
                valueEffect
            )
            {
                Account = finding.CashRoll?.Account
                    ?? finding.BookedAs?.Account
                    ?? (difference.Ours is [var only] ? only.Holder.AsAccount() : null)
                    ?? AccountId.None,
                Count = findings.Count,
                Date = difference.Date,
                Currency = facts.Fund.BaseCurrency,
                Ours = difference.Theirs.Sum(flow => flow.Value.Amount) + difference.Amount,
                Theirs = difference.Theirs.Sum(flow => flow.Value.Amount),
                OurError = party == Blame.Custodian ? valueEffect : 0,
                TheirError = party == Blame.Manager ? -valueEffect : 0,
                Custodians = [.. difference.Ours.Select(flow => flow.Provider).Distinct()],
                Managers = [.. difference.Theirs.Select(flow => flow.Provider).Distinct()],
                Detail = Finding.AllOf(
                    difference.Detail,
                    finding.BookedAs is { } booked ? new FlowBookedAs(booked.Type, booked.TradeDate) : null
                ),
                Evidence =
                [
                    .. flows
                        .Select(flow => flow.Origin)
                        .Concat(finding.BookedAs is null ? [] : [finding.BookedAs.Origin])
                        .Take(ExceptionItem.MostOrigins),
                ],
            }
        );

        foreach (var one in findings)
        {
            // The letter is in the manager's return only where it sends no flows of its own.
            var isInAReturn =
                one.IsInFlows || one.IsShared || facts.ManagersFlows.WhyNotCompared(one.Portfolio) is not null;
            draft.Flows.AddRange(isInAReturn ? ByDate(one.Difference) : []);
            Control?[] broken =
            [
                one.IsInFlows ? Control.Flow : null,
                one.IsInLetter ? Control.Transfer : null,
                one.CashRoll is null ? null : Control.Cash,
            ];
            draft.Controls.UnionWith(broken.OfType<Control>());
        }
    }

    private static decimal SizeOf(FlowDifference difference) =>
        Math.Abs(difference.Detail is FlowDatesDiffer moved ? moved.Amount : difference.Amount);

    private static DatedAmount[] ByDate(FlowDifference difference) =>
        difference.Detail is FlowDatesDiffer moved
            ? [new(moved.Ours, moved.Amount), new(moved.Theirs, -moved.Amount)]
            : [new(difference.Date, difference.Amount)];

    private static void AddUnreported(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio)
    {
        foreach (var (at, flow) in facts.Unreported[portfolio.Name].Index())
        {
            var trade = flow.Transaction;
            var value = Rounding.To(flow.Value ?? 0, 2);

            // The manager may have the flow that the custodian's own file lacks, which makes two against one.
            var known = drafts.All.FirstOrDefault(draft =>
                draft.Item is { Cause: Cause.FlowMissing, Ours: 0, Theirs: { } theirs }
                && draft.Item.Portfolio == portfolio.Name
                && Math.Abs(theirs - value) <= Math.Abs(value) / 10
                && draft.Item.Party != Blame.Manager
            );
            if (known is not null)
            {
                var nature = known.Item.Nature == Nature.Open ? Nature.Error : known.Item.Nature;
                known.Item = known.Item with
                {
                    Nature = nature,
                    Party = known.Item.Party ?? Blame.Custodian,
                    Evidence = [.. known.Item.Evidence.Union([trade.Origin])],
                };
                known.Controls.Add(Control.Flow);
                continue;
            }

            var id = facts.Ids.OfThisMonth(
                Topic.Flow,
                trade.Account.Code,
                LocalDatePattern.Iso.Format(trade.TradeDate),
                trade.Security.Code
            );
            id += drafts.Find(id) is null ? "" : FormattableString.Invariant($"/{at + 1}");
            var draft = drafts.Add(
                new ExceptionItem(id, portfolio.Name, Cause.FlowMissing, Nature.Open, null, Math.Abs(value), 0)
                {
                    Account = trade.Account,
                    Security = trade.IsFreeDelivery ? trade.Security : SecurityId.None,
                    Name = trade.IsFreeDelivery
                        ? facts.Custodians.Closing.Find(trade.Account, trade.Security)?.First.Name ?? ""
                        : "",
                    Date = trade.TradeDate,
                    Custodians = [flow.Provider],
                    Detail = flow.Detail,
                    Evidence = [trade.Origin],
                }
            );
            draft.InDoubt = new Shift(
                0,
                0,
                [new DatedAmount(facts.Custodians.Period.NearestDayTo(trade.TradeDate), -value)]
            );
            draft.Controls.Add(Control.Flow);
        }
    }

    // Moves within the portfolio, and flows between the two closes, meet no control. They still move the return.
    private static void AddTiming(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio)
    {
        if (portfolio.Children.Count > 0 || facts.ManagersFlows.WhyNotCompared(portfolio) is not null)
        {
            return;
        }

        var ours = facts.Custodians.Flows.Into(portfolio).Except(facts.ManagersFlows.OursInto(portfolio)).ToList();
        var theirs = facts.Manager.Flows.Into(portfolio).Except(facts.ManagersFlows.TheirsInto(portfolio)).ToList();
        var days = Transfers
            .DifferencesByDay(ours, theirs)
            .Where(day => !facts.Tolerances.IsRounding(day.Amount))
            .ToList();
        if (days.Count == 0)
        {
            return;
        }

        var id = ExceptionIds.OfNoise(Nature.Timing, portfolio.Name, Cause.FlowDate);
        var draft = drafts.Find(id)
            ?? drafts.Add(
                new ExceptionItem(id, portfolio.Name, Cause.FlowDate, Nature.Timing, null, 0, 0)
                {
                    Count = 0,
                    Detail = new FlowsOnTheirWay(),
                }
            );
        draft.Item = draft.Item with
        {
            Size =
                draft.Item.Size
                + Math.Max(days.Sum(day => Math.Max(day.Amount, 0)), days.Sum(day => Math.Max(-day.Amount, 0))),
            Count = draft.Item.Count + Math.Max(ours.Count, theirs.Count),
            Evidence =
            [
                .. draft
                    .Item.Evidence.Concat(ours.Concat(theirs).Select(flow => flow.Origin))
                    .Take(ExceptionItem.MostOrigins),
            ],
        };
        draft.Flows.AddRange(days.Select(day => day with { Date = facts.Custodians.Period.NearestDayTo(day.Date) }));
    }
}

[StoredAs("flows-on-their-way")]
internal sealed record FlowsOnTheirWay : Finding;

[StoredAs("flow-booked-as", "type", "date")]
internal sealed record FlowBookedAs(string Type, LocalDate Date) : Finding;
