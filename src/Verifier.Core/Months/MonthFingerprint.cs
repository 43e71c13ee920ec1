using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Months;

/// <summary>
/// The records and settings that a month used, and no others: a history file that grows, weights listed for later months and an
/// account that opens later all leave it as it is. Take it after the controls have run, when the market knows what was asked of it.
/// </summary>
internal static class MonthFingerprint
{
    public static string Of(MonthFacts facts, YearMonth month, Delivery delivery)
    {
        var print = new Fingerprint();
        var (custodians, manager) = (facts.Custodians, facts.Manager);
        AddSettings(print, facts.Fund, month, custodians.Span);
        foreach (
            var source in delivery
                .Current.Select(book => book.Source)
                .Where(source => source.Party != Party.Market)
                .Distinct()
        )
        {
            print.Add(source.Party, source.Provider, source.Kind, source.Basis);
        }

        AddSnapshots(
            print,
            ("ours", [custodians.Opening, .. custodians.Interim, custodians.Closing]),
            ("retold", [custodians.OpeningAsNowTold]),
            ("theirs", [manager.Opening, .. manager.Interim, manager.Closing])
        );
        foreach (
            var (label, flows) in new[]
            {
                ("ours", custodians.Flows),
                ("theirs", manager.Flows),
                ("letter", manager.Letter),
            }
        )
        {
            AddEach(flows.All.Concat(flows.Backdated), flow => print.Add(label, flow));
        }

        AddEach(manager.LetterInItsOwnMonth.All.Where(flow => !custodians.Span.Contains(flow.Date)), flow =>
            print.Add("letter", flow)
        );
        AddEach(
            facts.Fund.Portfolios.SelectMany(portfolio =>
                facts.Transfers.ComparedEarly(portfolio).Concat(facts.Transfers.ComparedLastMonth(portfolio))
            ),
            flow => print.Add("across", flow)
        );
        foreach (var (label, trades) in new[] { ("ours", custodians.Trades), ("theirs", manager.Trades) })
        {
            AddEach(trades.All, trade => print.Add(label, trade));
        }

        AddEach(delivery.Current, book =>
            AddEach(book.Cash.Where(entry => entry.Date.ToYearMonth() == month), entry =>
                print.Add(book.Source.Party.Code(), entry)
            )
        );
        AddEach(manager.Returns, quoted => print.Add(quoted.Portfolio, quoted.Measure, quoted.Basis, quoted.Pct));
        AddEach(manager.Weights, quoted =>
            print.Add(quoted.Benchmark, quoted.Component, quoted.Pct, quoted.LocalReturnPct)
        );
        AddEach(manager.Booked ?? [], value => print.Add("booked", value.Holder, value.Amount));
        AddEach(facts.Market.Used, used => print.Add(used.Date, used.Name, used.Currency, used.Value));
        AddEach(manager.Market.Used, used => print.Add("theirs", used.Date, used.Name, used.Currency, used.Value));
        AddEach(facts.Market.UsedFacts, print.Add);
        AddEach(facts.Limits, limit =>
            print.Add(limit.Id, limit.Status, limit.Value, FingerprintSpellings.Of(limit.Needs))
        );
        AddCarry(print, facts.Carry ?? new Carry([], [], []));
        return print.ToString();
    }

    private static void AddSettings(Fingerprint print, Fund fund, YearMonth month, Span span)
    {
        var limits = fund.Tolerances;
        print
            .Add(fund.Name, fund.BaseCurrency, fund.CurrencyBasket, fund.RulesHash)
            .Add(
                limits.MarketValuePct,
                limits.ReturnBp,
                limits.WeightBp,
                limits.IndexDivergenceBp,
                limits.FxBp,
                limits.StaleDays,
                limits.Amount
            );
        foreach (var benchmark in fund.Benchmarks)
        {
            print.AddRules(fund, benchmark, month);
            AddEach(benchmark.WeightedBy, part => print.Add(benchmark.Name, part.Key, part.Value));
            AddEach(benchmark.ByRule?.TaxPct ?? new Dictionary<string, decimal>(), tax =>
                print.Add(benchmark.Name, tax.Key, tax.Value)
            );
            AddEach(new[] { benchmark.Trigger }.OfType<Trigger>(), trigger =>
                print.Add(benchmark.Name, trigger.Component, trigger.StrategicPct, trigger.Points)
            );
        }

        foreach (
            var portfolio in fund.Portfolios.Where(portfolio =>
                fund.IsOpenBetween(portfolio, span.Opening, span.Closing)
            )
        )
        {
            print.Add(portfolio.Name, portfolio.Benchmark, portfolio.Method);
            AddEach(fund.Above(portfolio), parent => print.Add(portfolio.Name, "in", parent.Name));
            AddEach(
                portfolio.Accounts.Where(account => fund.IsOpenBetween(account, span.Opening, span.Closing)),
                account =>
                {
                    var life = fund.Lives.GetValueOrDefault(account);
                    print.Add(
                        portfolio.Name,
                        account,
                        life?.Opened > span.Opening ? life.Opened : null,
                        life?.Closed <= span.Closing ? life.Closed : null
                    );
                }
            );
        }
    }

    private static void AddSnapshots(Fingerprint print, params (string Label, Snapshot?[] Snapshots)[] sides)
    {
        var all = sides
            .SelectMany(side => side.Snapshots.OfType<Snapshot>().Select(snapshot => (side.Label, Snapshot: snapshot)))
            .ToList();
        AddEach(all, one =>
            AddEach(one.Snapshot.Values, value =>
                print.Add(one.Label, value.Date, value.Holder, value.Amount, value.Provider)
            )
        );
        print.Add(
            all.SelectMany(one =>
                one.Snapshot.Holdings.Values.SelectMany(held => held.Groups).Select(group => (one.Label, group))
            )
        );
    }

    private static void AddCarry(Fingerprint print, Carry carry)
    {
        AddEach(carry.YearSoFar, one =>
            print.Add(one.Month, one.Portfolio, one.Measure, one.Basis, one.OurPct, one.TheirPct, one.IsProvisional)
        );
        AddEach(carry.Weights, drifted =>
            AddEach(drifted.Percent, weight => print.Add(drifted.Benchmark, weight.Key, weight.Value))
        );
        AddEach(carry.Differences, open =>
            print.Add(open.Portfolio, open.Value, open.ValueEffectBp, open.Flow, open.FlowEffectBp)
        );
    }

    private static void AddEach<T>(IEnumerable<T> records, Action<T> add)
    {
        foreach (var record in records)
        {
            add(record);
        }
    }
}
