using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>Accruals that offset each other, outside any one currency's cash.</summary>
internal sealed record OffsettingAccruals(PositionKind Kind, List<CashItem> Items);

/// <summary>Finds what each of an account's accruals offsets, and takes those that do out of the list.</summary>
/// <param name="left">The accruals that offset nothing so far.</param>
/// <param name="cashByCurrency">The balances. An accrual that offsets one is added to it.</param>
/// <param name="tolerances">How near two amounts must be.</param>
internal sealed class AccrualNetting(
    List<CashItem> left,
    Dictionary<Currency, List<CashItem>> cashByCurrency,
    Tolerances tolerances
)
{
    /// <summary>Exact matches go first, so that a rough one cannot take what they need.</summary>
    public List<OffsettingAccruals> Run()
    {
        NetInEachCurrency(ExactlyAgainst);
        List<OffsettingAccruals> groups = [.. NetInterest(), .. NetAcrossCurrencies()];
        NetInEachCurrency(ExactlyAgainst);
        NetInEachCurrency(NearerWith);
        return groups;
    }

    private static decimal Net(IEnumerable<CashItem> items) => items.Sum(item => item.Amount);

    private void NetInEachCurrency(Func<List<CashItem>, List<CashItem>, List<CashItem>> choose)
    {
        foreach (var accruals in left.ToLookup(item => item.Currency))
        {
            var netted = choose(cashByCurrency.GetValueOrDefault(accruals.Key, []), [.. accruals]).ToHashSet();
            if (netted.Count > 0)
            {
                cashByCurrency.TryAdd(accruals.Key, []);
                cashByCurrency[accruals.Key].AddRange(accruals.Where(netted.Contains));
                left.RemoveAll(netted.Contains);
            }
        }
    }

    // A receivable is taken to be in the other side's cash if that accounts for most of the receivable.
    private static List<CashItem> NearerWith(List<CashItem> cash, List<CashItem> accruals)
    {
        var (gap, taken) = (Net(cash), new List<CashItem>());
        foreach (
            var line in accruals.Where(item => item.Emptied is null).OrderByDescending(item => Math.Abs(item.Amount))
        )
        {
            if (Math.Abs(gap + line.Amount) < Math.Abs(line.Amount) / 2)
            {
                gap += line.Amount;
                taken.Add(line);
            }
        }

        return taken;
    }

    private List<CashItem> ExactlyAgainst(List<CashItem> cash, List<CashItem> accruals)
    {
        var rounding = RoundingIn([.. cash, .. accruals]);
        var slack = rounding + cash.Sum(item => item.Slack);
        if (Math.Abs(Net(cash) + Net(accruals)) <= slack + accruals.Sum(item => item.Slack))
        {
            return accruals;
        }

        var paired = Offsets.InPairs(accruals, item => item.Amount, item => item.Slack + (rounding / 2));
        List<CashItem> rest = [.. accruals.Except(paired)];
        var gap = Net(cash) + Net(paired);
        var againstCash = Offsets.Against(
            gap,
            slack + paired.Sum(item => item.Slack),
            rest,
            item => item.Amount,
            item => item.Slack
        );
        return
        [
            .. paired,
            .. againstCash.Count > 0
                ? againstCash
                : Offsets.Against(0, rounding, rest, item => item.Amount, item => item.Slack),
        ];
    }

    // What is rounding in base currency, in the items' own.
    private decimal RoundingIn(List<CashItem> items)
    {
        var rate = items
            .SelectMany(item => item.Ours.Concat(item.Theirs))
            .Select(row => row.Rate?.Value)
            .FirstOrDefault(known => known > 0);
        return tolerances.Amount / (rate ?? 1);
    }

    // Two day counts keep a line for all bonds' interest from being their exact sum.
    private List<OffsettingAccruals> NetInterest()
    {
        var bonds = left.FindAll(item => item.IsBondsInterest);
        var limit = tolerances.ModelLimit(bonds.Sum(item => Math.Abs(item.Alone?.Any.Value ?? 0)));
        var interest = bonds.Sum(item => item.Value);
        var onLines =
            bonds.Count == 0
                ? []
                : Offsets.Against(
                    interest,
                    Math.Min(limit, Math.Abs(interest) / 5),
                    left.FindAll(item => item.Emptied is null && item.Value * Math.Sign(interest) < 0),
                    item => item.Value,
                    _ => 0
                );
        return onLines.Count == 0 ? [] : [Take(PositionKind.InterestOnLines, [.. bonds, .. onLines])];
    }

    private List<OffsettingAccruals> NetAcrossCurrencies()
    {
        var groups = new List<OffsettingAccruals>();
        while (left.DistinctBy(item => item.Currency).Skip(1).Any())
        {
            // Each side's rate may be a fixing away from the other's, and half of the sum without sign is one side.
            var offsetting = Offsets.Against(
                0,
                tolerances.Amount,
                left,
                item => item.Value,
                item => tolerances.FixingLimit(item.Value) / 2
            );
            if (!offsetting.DistinctBy(item => item.Currency).Skip(1).Any())
            {
                break;
            }

            groups.Add(Take(PositionKind.AccrualsAcrossCurrencies, offsetting));
        }

        return groups;
    }

    private OffsettingAccruals Take(PositionKind kind, List<CashItem> offsetting)
    {
        left.RemoveAll(offsetting.ToHashSet().Contains);
        return new OffsettingAccruals(kind, offsetting);
    }
}
