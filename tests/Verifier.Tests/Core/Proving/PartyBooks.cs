using System.Globalization;
using Verifier.Core.Funds;
using Verifier.Tests.Core.Aligning;
using Verifier.Tests.Support;
using static Verifier.Tests.Core.Proving.NoisyFund;

namespace Verifier.Tests.Core.Proving;

/// <summary>
/// One party's books of a <see cref="NoisyFund"/>, entry by entry, with the errors that are planted in them.
/// </summary>
internal sealed class PartyBooks(NoisyFund fund, Party party, Sender sender)
{
    private readonly Dictionary<string, decimal> cash = Currencies.ToDictionary(currency => currency, _ => 900_000m);
    private readonly decimal[] quantities =
    [
        .. Enumerable.Range(0, Count).Select(at => fund.Security(at, 0).Quantity!.Value),
    ];
    private readonly List<Plant> plants = [.. fund.Plants.Where(plant => plant.IsIn(party))];
    private readonly List<Action> mendings = [];
    private readonly List<(decimal Amount, decimal Weight)> flows = [];

    private Sender? Lister => party == Party.Custodian || fund.HasBothLists ? sender : null;

    public void Write()
    {
        var may = Close(0);
        sender.Sends(InputKind.Flows).InFileOf(6);
        for (var at = 0; at < Count; at++)
        {
            BookIncome(at);
            BookTrade(at);
            BookSplit(at);
        }

        BookFlows();
        BookTheRest();
        var june = Close(1);
        var gain = june - may - flows.Sum(flow => flow.Amount);
        Quote("06", gain / (may + flows.Sum(flow => flow.Amount * flow.Weight)));

        sender.InFileOf(7);
        mendings.ForEach(mend => mend());
        Quote("07", (Close(2) / june) - 1);
    }

    private void Quote(string month, decimal growth)
    {
        if (party == Party.Manager)
        {
            sender.Quotes(Math.Round(growth * 100, 4), month: month);
        }
    }

    private Plant? PlantIn(int at) => plants.Find(plant => plant.At == at);

    private void IfMended(Plant plant, Action mend) => mendings.AddRange(plant.IsMended ? [mend] : []);

    private List<Held> Shown(IEnumerable<Held> lines) =>
        Presentations.Show(lines, party == Party.Manager ? fund.Ways : []);

    private void Book(string day, int at, string type, decimal quantity, decimal amount)
    {
        List(day, at, type, quantity, amount);
        Move(at, quantity, amount);
    }

    private void List(string day, int at, string type, decimal quantity, decimal amount) =>
        Lister?.Books(day, Shown([fund.Security(at, 0)])[0], type, quantity, amount);

    private void Move(int at, decimal quantity, decimal amount)
    {
        quantities[at] += quantity;
        cash[CurrencyOf(at)] += amount;
    }

    private void BookIncome(int at)
    {
        var (type, due) = (
            IsBond(at) ? "coupon" : "dividend",
            Math.Round(quantities[at] * fund.IncomeForOneUnit(at) * (1 - (TaxPctOf(at) / 100)), 2)
        );
        var plant = PlantIn(at);
        var lacking = plant?.Slip switch
        {
            Slip.IncomeMissing => due,
            Slip.IncomeShort => Math.Round(due * plant.Share, 2),
            _ => 0,
        };
        if (lacking != due)
        {
            Book(ExDate, at, type, 0, due - lacking);
        }

        if (lacking != 0)
        {
            IfMended(plant!, () => Book(ExDate, at, type, 0, lacking));
        }
    }

    private void BookTrade(int at)
    {
        var line = fund.Security(at, 0);
        var quantity = Math.Round(line.Quantity!.Value / (at + 4)) * (at % 2 == 0 ? 1 : -1);
        var (type, amount) = (
            quantity > 0 ? "buy" : "sell",
            Math.Round(-quantity * line.Price!.Value * (line.Factor ?? 1), 2)
        );
        switch (PlantIn(at))
        {
            case { Slip: Slip.TradeTwice } plant:
                Book(TradeDate, at, type, quantity, amount);
                Book(TradeDate, at, type, quantity, amount);
                IfMended(plant, () => Book(TradeDate, at, "cancel", -quantity, -amount));
                break;
            case { Slip: Slip.TradeLeftOut } plant:
                IfMended(plant, () => Book(TradeDate, at, type, quantity, amount));
                break;
            case { Slip: Slip.TradeAmount } plant:
                var wrong = Math.Round(amount * (1 + plant.Share), 2);
                Book(TradeDate, at, type, quantity, wrong);
                IfMended(plant, () => Book(TradeDate, at, "cancel", -quantity, -wrong));
                IfMended(plant, () => Book(TradeDate, at, type, quantity, amount));
                break;
            case { Slip: Slip.TradeUnlisted } plant:
                Move(at, quantity, amount);
                IfMended(plant, () => List(TradeDate, at, type, quantity, amount));
                break;
            default:
                Book(TradeDate, at, type, quantity, amount);
                break;
        }
    }

    private void BookSplit(int at)
    {
        var added = 2 * quantities[at];
        if (PlantIn(at) is { Slip: Slip.SplitMissed } plant)
        {
            IfMended(plant, () => Book(SplitDate, at, "split", added, 0));
        }
        else if (Splits(at))
        {
            Book(SplitDate, at, "split", added, 0);
        }
    }

    private void BookFlows()
    {
        foreach (var (number, (day, amount)) in Inflows.Index())
        {
            cash["NOK"] += amount;
            var slip =
                fund.Plants.Where(plant => plant.IsOfAFlow).ElementAtOrDefault(number) is { } plant && plant.IsIn(party)
                    ? plant.Slip
                    : (Slip?)null;
            if (slip is null)
            {
                sender.Flow(day, amount);
                flows.Add((amount, (30 - int.Parse(day[3..], CultureInfo.InvariantCulture)) / 30m));
            }
            else if (slip == Slip.FlowAsIncome)
            {
                Lister?.Pays(day, "interest", amount);
            }
        }
    }

    private void BookTheRest()
    {
        foreach (var plant in plants)
        {
            var (at, gap, excess) = (
                plant.At,
                Math.Round(-777_777 * plant.Share, 2),
                Math.Round(quantities[plant.At] * plant.Share)
            );
            switch (plant.Slip)
            {
                case Slip.CashGap:
                    Move(at, 0, gap);
                    IfMended(plant, () => Move(at, 0, -gap));
                    break;
                case Slip.Quantity:
                    Move(at, excess, 0);
                    IfMended(plant, () => Move(at, -excess, 0));
                    break;
                case Slip.Fee:
                    Lister?.Pays("06-28", "custody fee", -1_234_567);
                    cash["NOK"] -= 1_234_567;
                    break;
            }
        }
    }

    /// <summary>Sends the holdings, and gives their value.</summary>
    private decimal Close(int close)
    {
        var right = Enumerable
            .Range(0, Count)
            .Select(at => WithAccrued(fund.Security(at, close) with { Quantity = quantities[at] }, at, close));
        var lines = right.Select(
            (line, at) =>
                PlantIn(at) is { } plant && close > 0 && !(close == 2 && plant.IsMended) ? Misvalued(line, plant) : line
        );
        var shown = Shown([
            .. lines,
            .. cash.Select(balance => Held.Cash(balance.Value, balance.Key, RateOf(balance.Key, close))),
        ]);
        sender.InFileOf(5 + close).Holds(Closes[close], shown);
        return shown.Sum(line => Math.Round(line.Value!.Value, 2));
    }

    private Held WithAccrued(Held line, int at, int close) =>
        IsBond(at)
            ? line with
            {
                Accrued = Math.Round(line.Quantity!.Value * fund.IncomeForOneUnit(at) * ((close + 11.7m) % 12) / 12, 2),
            }
            : line;

    private Held Misvalued(Held line, Plant plant) =>
        plant.Slip switch
        {
            Slip.Price => line with { Price = Math.Round(line.Price!.Value * (1 + plant.Share), 4) },
            Slip.StalePrice => line with { Price = fund.Security(plant.At, 0).Price },
            Slip.PriceInPence => line with { Price = line.Price * 100 },
            Slip.Rate => line with { Rate = Math.Round(line.Rate!.Value * (1 + plant.Share), 6) },
            Slip.InvertedRate => line with { Rate = Math.Round(1 / line.Rate!.Value, 8) },
            Slip.StatedValue => line with { Stated = line.Value * (1 - plant.Share) },
            _ => line,
        };
}
