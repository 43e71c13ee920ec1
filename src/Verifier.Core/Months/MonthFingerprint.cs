using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Months;

/// <summary>
/// The records and settings that a month used, and no others: a history file that grows, weights listed for later
/// months and an account that opens later all leave it as it is. Two versions may make it differently, so only those of
/// one build are compared.
/// </summary>
internal sealed class MonthFingerprint
{
    private const string Ours = "ours";
    private const string Theirs = "theirs";
    private const string Letter = "letter";

    private readonly Fingerprint print = new();

    public static string Of(
        MonthFacts facts,
        YearMonth month,
        Delivery delivery,
        IReadOnlyList<Flow> linesAcrossCloses,
        MarketDataUsed marketData
    )
    {
        var parts = new MonthFingerprint();
        parts.AddSettings(facts.Fund, month);
        parts.AddPortfolios(facts.Fund, facts.Custodians.Period);
        parts.AddFiles(delivery, month);
        parts.AddSnapshots(facts.Custodians, facts.Manager);
        parts.AddMovements(facts.Custodians, facts.Manager, linesAcrossCloses);
        parts.AddFlows("deferred", facts.Fund.Portfolios.SelectMany(facts.Custodians.DeferredInto));
        parts.AddStatedFigures(facts.Manager);
        parts.AddMarketData(marketData);
        ForEach(facts.Vendors.OpeningPrices, price => parts.print.Add("opening", price));
        parts.AddLimits(facts.Limits);
        parts.AddBroughtForward(facts.BroughtForward ?? new CarryForward([], [], []));
        return parts.print.ToString();
    }

    private static void ForEach<T>(IEnumerable<T> records, Action<T> add)
    {
        foreach (var record in records)
        {
            add(record);
        }
    }

    private void AddSettings(Fund fund, YearMonth month)
    {
        var limits = fund.Tolerances;
        print.Add(fund.Name, fund.BaseCurrency.Code, fund.CurrencyBasket, fund.RulesHash);
        print.Add(
            limits.MarketValuePct,
            limits.ReturnBp,
            limits.WeightBp,
            limits.IndexDivergenceBp,
            limits.FxBp,
            limits.StaleDays,
            limits.Amount
        );
        // Here and below, a setting that older ledgers do not know counts only where it is not the default.
        var usual = new Tolerances();
        if (limits.PriceBp != usual.PriceBp || limits.ModelBp != usual.ModelBp)
        {
            print.Add(limits.PriceBp, limits.ModelBp);
        }

        if (limits.ExpenseBp != usual.ExpenseBp)
        {
            print.Add(Control.Expense, limits.ExpenseBp);
        }

        ForEach(fund.ControlsOff, control => print.Add(control, "off"));
        ForEach(limits.PriceBpByClass, limit => print.Add(limit.Key, limit.Value));
        foreach (var benchmark in fund.Benchmarks)
        {
            print.AddRules(fund, benchmark, month);
            ForEach(benchmark.WeightedBy, part => print.Add(benchmark.Name, part.Key, part.Value.Code));
            if (benchmark.ByRule is { } rule)
            {
                ForEach(rule.TaxPct, tax => print.Add(benchmark.Name, tax.Key, tax.Value));
            }

            if (benchmark.Trigger is { } trigger)
            {
                print.Add(benchmark.Name, trigger.Component, trigger.StrategicPct, trigger.Points);
            }
        }
    }

    private void AddPortfolios(Fund fund, ValuationPeriod period)
    {
        var portfolios = fund.Portfolios.Where(portfolio =>
            fund.IsOpenBetween(portfolio, period.Opening, period.Closing)
        );
        foreach (var portfolio in portfolios)
        {
            print.Add(portfolio.Name.Code, portfolio.Benchmark, portfolio.Method);
            if (portfolio.FlowTiming != FlowTiming.EndOfDay)
            {
                print.Add(portfolio.Name.Code, portfolio.FlowTiming);
            }

            ForEach(fund.Above(portfolio), parent => print.Add(portfolio.Name.Code, "in", parent.Name.Code));
            var accounts = portfolio.Accounts.Where(account =>
                fund.IsOpenBetween(account, period.Opening, period.Closing)
            );
            foreach (var account in accounts)
            {
                var life = fund.Lives.GetValueOrDefault(account);
                var openedInMonth = life?.Opened > period.Opening ? life.Opened : null;
                var closedInMonth = life?.Closed <= period.Closing ? life.Closed : null;
                print.Add(portfolio.Name.Code, account.Code, openedInMonth, closedInMonth);
            }
        }
    }

    private void AddFiles(Delivery delivery, YearMonth month)
    {
        var sources = delivery.Current.Select(book => book.Source).Where(source => source.Party != Party.Market);
        ForEach(sources.Distinct(), source => print.Add(source.Party, source.Provider, source.Kind, source.Basis));
        ForEach(sources.Distinct().Where(source => source.IsComplete), source =>
            print.Add(source.Provider, "complete")
        );
        foreach (var book in delivery.Current)
        {
            var ofTheMonth = book.DatedRecords.Where(record => record.Date.ToYearMonth() == month);
            ForEach(ofTheMonth, record => print.Add(book.Source.Party.Code(), record));
        }
    }

    private void AddSnapshots(CustodianBooks custodians, ManagerBooks manager)
    {
        Snapshot[] ours = [custodians.Opening, .. custodians.Interim, custodians.Closing];
        Snapshot?[] theirs = [manager.Opening, .. manager.Interim, manager.Closing];
        List<(string Label, Snapshot Snapshot)> all =
        [
            .. ours.Select(snapshot => (Ours, snapshot)),
            ("retold", custodians.OpeningAsNowTold),
            .. theirs.OfType<Snapshot>().Select(snapshot => (Theirs, snapshot)),
        ];
        foreach (var (label, snapshot) in all)
        {
            ForEach(snapshot.Values, value =>
                print.Add(label, value.Date, value.Holder, value.Value.Amount, value.Provider)
            );
        }

        print.Add(
            from one in all
            from held in one.Snapshot.Holdings.Values
            from rows in held.Groups
            select (one.Label, rows)
        );
    }

    private void AddMovements(CustodianBooks custodians, ManagerBooks manager, IReadOnlyList<Flow> linesAcrossCloses)
    {
        AddFlows(Ours, [.. custodians.Flows.All, .. custodians.Flows.Backdated]);
        AddFlows(Theirs, [.. manager.Flows.All, .. manager.Flows.Backdated]);
        AddFlows(Letter, [.. manager.Letter.All, .. manager.Letter.Backdated]);
        AddFlows(Letter, manager.LetterInItsOwnMonth.All.Where(flow => !custodians.Period.Contains(flow.Date)));
        AddFlows("across", linesAcrossCloses);
        ForEach(custodians.Trades.All, trade => print.Add(Ours, trade));
        ForEach(manager.Trades.All, trade => print.Add(Theirs, trade));
    }

    private void AddFlows(string label, IEnumerable<Flow> flows) => ForEach(flows, flow => print.Add(label, flow));

    private void AddStatedFigures(ManagerBooks manager)
    {
        ForEach(manager.Returns, quoted => print.Add(quoted.Portfolio.Code, quoted.Measure, quoted.Basis, quoted.Pct));
        ForEach(manager.Weights, quoted =>
            print.Add(quoted.Benchmark, quoted.Component, quoted.Pct, quoted.LocalReturnPct)
        );
        ForEach(manager.OfficialValues ?? [], value => print.Add("booked", value.Holder, value.Value.Amount));
    }

    private void AddMarketData(MarketDataUsed marketData)
    {
        foreach (var (party, used) in marketData.Observations)
        {
            object?[] fields = [used.Date, used.Name, used.Currency.Code, used.Value];
            print.Add(party == Party.Manager ? [Theirs, .. fields] : fields);
        }

        ForEach(marketData.Facts, print.Add);
    }

    private void AddLimits(IEnumerable<LimitResult> limits) =>
        ForEach(limits, limit => print.Add(limit.Id, limit.Status, limit.Value, FingerprintSpellings.Of(limit.Needs)));

    private void AddBroughtForward(CarryForward carryForward)
    {
        ForEach(carryForward.YearSoFar, one =>
            print.Add(
                one.Month,
                one.Portfolio.Code,
                one.Measure,
                one.Basis,
                one.OurPct,
                one.TheirPct,
                one.IsProvisional
            )
        );
        foreach (var drifted in carryForward.Weights)
        {
            ForEach(drifted.Percent, weight => print.Add(drifted.Benchmark, weight.Key, weight.Value));
        }

        ForEach(carryForward.Exceptions ?? [], item =>
            print.Add(item.Id, item.Nature, item.Party, item.ValueEffect, item.OurError, item.TheirError, item.Cash)
        );
        ForEach(carryForward.Income, line => print.Add(line.Account, line.Security, line.Date, line.Due, line.Booked));
        ForEach(carryForward.Pairs, pair => print.Add(pair.Account, pair.Ours, pair.Theirs));
        ForEach(carryForward.Differences, open =>
            print.Add(open.Portfolio.Code, open.Value, open.ValueEffectBp, open.Flow, open.FlowEffectBp)
        );
    }
}
