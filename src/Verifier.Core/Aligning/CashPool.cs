using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>
/// Nets an account's cash, receivables, payables and accruals, by currency and then across currencies. What does not
/// offset is compared as it stood.
/// </summary>
internal sealed class CashPool(AccountId account, Currency baseCurrency, Tolerances tolerances, AlignmentLog log)
{
    private readonly List<LikePosition> lines = [];
    private readonly List<CashItem> inPositions = [];

    public bool IsEmpty => lines.Count == 0;

    public void Add(Position? ours, Position? theirs)
    {
        // One code may stand for cash in several currencies.
        var areApart = new[] { ours, theirs }.Any(side => side?.Rows.DistinctBy(CurrencyOf).Skip(1).Any() == true);
        if (!areApart)
        {
            lines.Add(LineOf(ours, theirs));
            return;
        }

        var (our, their) = ((ours?.Rows ?? []).ToLookup(CurrencyOf), (theirs?.Rows ?? []).ToLookup(CurrencyOf));
        foreach (var currency in our.Concat(their).Select(rows => rows.Key).Distinct())
        {
            lines.Add(LineOf(PositionOf(our[currency]), PositionOf(their[currency])));
        }
    }

    /// <summary>
    /// Takes a security whose accrued income differs, since a line or the cash may have that amount. False if there is
    /// no such difference.
    /// </summary>
    public bool Holds(LikePosition like)
    {
        if (
            like is not { Ours: { } ours, Theirs: { } theirs }
            || ours.Quantity != theirs.Quantity
            || ours.IsInAnotherCurrencyThan(theirs)
        )
        {
            return false;
        }

        var our = AccruedInside.Of(ours, theirs, baseCurrency, tolerances);
        var their = AccruedInside.Of(theirs, ours, baseCurrency, tolerances);
        if (our is null || their is null || (our.Certain == 0) == (their.Certain == 0))
        {
            return false;
        }

        var (side, inside) = our.Certain != 0 ? (ours, our) : (theirs, their);
        var value = new Money(Rounding.To(inside.Amount * inside.Rate, 2), side.First.Value?.Currency ?? baseCurrency);
        HoldingsRow[] line = [CashLines.AsCash(side.First, Rounding.To(inside.Amount, 2)) with { Value = value }];
        var without = side.First with
        {
            Value = side.First.Value - value,
            Accrued = inside.IsHidden
                ? null
                : Money.Of((side.First.Accrued?.Amount ?? 0) - inside.Amount, side.First.Currency),
        };
        var emptied = new Position([without, .. side.Rows.Skip(1)]).CountedAs(side.Quantity);
        inPositions.Add(
            new CashItem(CurrencyOf(side.First), side == ours ? line : [], side == ours ? [] : line)
            {
                Slack = inside.Slack,
                Alone = like,
                Emptied = side == ours ? like with { Ours = emptied } : like with { Theirs = emptied },
            }
        );
        return true;
    }

    /// <summary>Securities come first and cash last, since the trades in the former explain the latter.</summary>
    public IEnumerable<LikePosition> Net()
    {
        var isInBaseOnly = MustGoByValue();
        List<CashItem> items =
        [
            .. lines.Select(line => ItemOf(line, isInBaseOnly)),
            .. inPositions.Select(item => isInBaseOnly ? ByValue(item) : item),
        ];

        // An accrual that both have under one code, at one amount, differs only in its rate.
        var left = items.FindAll(item => item.Alone is not null && item.Amount != 0);
        var cash = items
            .Where(item => item.Alone is null)
            .GroupBy(item => item.Currency)
            .ToDictionary(same => same.Key, same => same.ToList());

        List<LikePosition> across =
        [
            .. new AccrualNetting(left, cash, tolerances)
                .Run()
                .Select(group => Pooled(group.Kind, AlignmentKind.Accruals, group.Items)),
        ];

        var unnetted = left.ToHashSet();
        var apart = items
            .Select(item => item.Amount == 0 || unnetted.Contains(item) ? item.Alone : item.Emptied)
            .OfType<LikePosition>();
        return
        [
            .. apart,
            .. across,
            .. cash.Values.Select(parts => Pooled(PositionKind.Cash, AlignmentKind.Cash, parts)),
        ];
    }

    private static Position? PositionOf(IEnumerable<HoldingsRow> rows) =>
        rows.ToList() is [_, ..] some ? new Position(some) : null;

    private static LikePosition LineOf(Position? ours, Position? theirs)
    {
        var isCash = ours?.IsCash == true || theirs?.IsCash == true;
        return new LikePosition(isCash ? PositionKind.Cash : PositionKind.Accrual, ours, theirs);
    }

    private LikePosition Pooled(PositionKind kind, AlignmentKind logged, List<CashItem> items)
    {
        // The pool goes by the code of its largest balance.
        var inOrder = items
            .OrderBy(item => item.Alone is not null)
            .ThenByDescending(item => Math.Abs(item.Ours.Value() ?? item.Theirs.Value() ?? 0))
            .ToList();
        var pooled = new LikePosition(
            kind,
            PositionOf(inOrder.SelectMany(item => item.Ours)),
            PositionOf(inOrder.SelectMany(item => item.Theirs))
        );
        if (items.Count > 1)
        {
            log.Add(Alignment.Of(account, logged, pooled.Ours, pooled.Theirs));
        }

        return pooled with
        {
            Slack = items.Sum(item => item.Slack),
        };
    }

    // A side that does not say how much of which currency it has can only be met in base currency.
    private bool MustGoByValue()
    {
        var rows = lines
            .SelectMany(line => new[] { line.Ours, line.Theirs })
            .SelectMany(side => side?.Rows ?? [])
            .ToList();
        var isForeign = rows.Exists(row => CurrencyOf(row) != baseCurrency);
        return rows.Exists(row =>
                CashLines.LocalAmountOf(row, baseCurrency) is null || (isForeign && !row.Currency.IsGiven)
            )
            || lines.Exists(line =>
                line is { Ours: { } ours, Theirs: { } theirs } && ours.IsInAnotherCurrencyThan(theirs)
            );
    }

    private CashItem ItemOf(LikePosition line, bool isInBaseOnly)
    {
        List<HoldingsRow> AsCash(Position? side) =>
            [
                .. (side?.Rows ?? []).Select(row =>
                    isInBaseOnly ? ByValue(row) : CashLines.AsCash(row, CashLines.LocalAmountOf(row, baseCurrency) ?? 0)
                ),
            ];

        return new CashItem(
            isInBaseOnly ? baseCurrency : CurrencyOf(line.Any.First),
            AsCash(line.Ours),
            AsCash(line.Theirs)
        )
        {
            Alone = line.Kind == PositionKind.Cash ? null : line,
        };
    }

    private CashItem ByValue(CashItem item) =>
        new(baseCurrency, [.. item.Ours.Select(ByValue)], [.. item.Theirs.Select(ByValue)])
        {
            Slack = item.Amount == 0 ? 0 : Math.Abs(item.Slack * item.Value / item.Amount),
            Alone = item.Alone,
            Emptied = item.Emptied,
        };

    private HoldingsRow ByValue(HoldingsRow row) =>
        CashLines.AsCash(row, row.Value?.Amount ?? 0) with
        {
            Currency = baseCurrency,
            Rate = null,
        };

    private Currency CurrencyOf(HoldingsRow row) => row.Currency.Or(baseCurrency);
}
