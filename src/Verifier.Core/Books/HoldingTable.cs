using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Verifier.Core.Arrays;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>One row of a holdings file. Texts are numbers from <see cref="Symbols"/>.</summary>
internal struct Holding
{
    public PackedDecimal Quantity;
    public PackedDecimal Price;
    public PackedDecimal PriceFactor;
    public PackedDecimal Accrued;
    public PackedDecimal Rate;
    public PackedDecimal Value;
    public LocalDate Date;
    public int Line;
    public int Account;
    public int Security;
    public int Name;
    public int AssetClass;
    public int Currency;
    public int Country,
        Sector;
}

/// <summary>
/// The holdings of one file, with no object for a row. What most rows have in common with others is kept once.
/// </summary>
internal sealed class HoldingTable(string file, Source source, Currency currency, Symbols symbols)
{
    /// <summary>The date of rows in a file that gives none.</summary>
    public static readonly LocalDate Undated;

    private const int RecentBits = 11;
    private const int RecentMask = (1 << RecentBits) - 1;

    private readonly BlockList<Row> rows = new();
    private readonly BlockList<Traits> traits = new();
    private readonly Dictionary<(LocalDate, int), HoldingGroup> groups = [];
    private (LocalDate Date, int Account, HoldingGroup? Group)[] recentGroups = [];
    private int[] recentTraits = [];

    public string File { get; } = file;

    public Source Source { get; } = source;

    /// <summary>That of its values, and the one that its rates lead to.</summary>
    public Currency Currency { get; } = currency;

    public Symbols Symbols { get; } = symbols;

    public int Count => rows.Count;

    /// <summary>The further columns that a rule or an analysis asked for, row by row.</summary>
    public FactTable? Extra { get; set; }

    /// <summary>A security's further identifiers, where the file has several columns of them.</summary>
    public Dictionary<int, int[]> OtherCodes { get; private set; } = [];

    /// <summary>Each security's exchange, where the file identifies by ticker.</summary>
    public Dictionary<int, int> Exchanges { get; private set; } = [];

    public IReadOnlyCollection<HoldingGroup> Groups => groups.Values;

    /// <summary>Every pair of currency and rate that a row has had, without going through the rows.</summary>
    public IEnumerable<(int Currency, PackedDecimal Rate)> Rates =>
        Enumerable.Range(0, traits.Count).Select(index => (traits[index].Currency, traits[index].Rate));

    public Holding this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref readonly var own = ref rows[row];
            ref readonly var shared = ref traits[own.Traits];
            return new Holding
            {
                Quantity = own.Quantity,
                Price = own.Price,
                PriceFactor = shared.PriceFactor,
                Accrued = own.Accrued,
                Rate = shared.Rate,
                Value = own.Value,
                Date = shared.Date,
                Line = own.Line,
                Account = own.Account,
                Security = own.Security,
                Name = own.Name,
                AssetClass = shared.AssetClass,
                Currency = shared.Currency,
                Country = shared.Country,
                Sector = shared.Sector,
            };
        }
    }

    /// <summary>All that a match needs of most rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Security, PackedDecimal Value, PackedDecimal Quantity) Brief(int row)
    {
        ref readonly var own = ref rows[row];
        return (own.Security, own.Value, own.Quantity);
    }

    public void Add(in Holding holding)
    {
        if (Count == 0)
        {
            recentGroups = new (LocalDate, int, HoldingGroup?)[RecentMask + 1];
            recentTraits = new int[RecentMask + 1];
        }

        GroupOf(holding.Date, holding.Account).Add(Count, holding.Value);
        var row = RowOf(holding);
        rows.Add() = row;
    }

    /// <summary>A row that states no rate has 1 if it is in the values' currency, or names none.</summary>
    public decimal? RateOf(in Holding holding, string? valueCurrency) =>
        holding.Rate.Value
        ?? (holding.Currency == Symbols.Empty || Symbols[holding.Currency] == valueCurrency ? 1 : null);

    /// <summary>Changes the figures of rows, given with their numbers. A row keeps its date and its account.</summary>
    public void Revise(Func<int, Holding, Holding> revise)
    {
        for (var row = 0; row < Count; row++)
        {
            rows[row] = RowOf(revise(row, this[row]));
        }

        foreach (var group in Groups)
        {
            group.Recount();
        }
    }

    /// <summary>For a copy of a table: takes over what it knows beyond its rows.</summary>
    public void TakeSideTablesOf(HoldingTable other) =>
        (Extra, OtherCodes, Exchanges) = (other.Extra, other.OtherCodes, other.Exchanges);

    public string AssetClassAt(int row) => Symbols[traits[rows[row].Traits].AssetClass];

    public void Rename(int row, int security) => rows[row] = rows[row] with { Security = security };

    public HoldingsRow RowAt(int row)
    {
        var holding = this[row];
        var local = new Currency(Symbols[holding.Currency]);
        return new HoldingsRow(
            Source.Provider,
            new Origin(File, holding.Line),
            new SecurityId(Symbols[holding.Security]),
            Symbols[holding.Name],
            Symbols[holding.AssetClass],
            local,
            holding.Quantity.Value,
            holding.Price.Value,
            holding.PriceFactor.Value ?? 1,
            Money.Of(holding.Accrued.Value, local),
            ExchangeRate.Of(holding.Rate.Value, local, Currency),
            Money.Of(holding.Value.Value, Currency)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Row RowOf(in Holding holding)
    {
        var shared = NumberOf(
            new Traits(
                holding.PriceFactor,
                holding.Rate,
                holding.Date,
                holding.AssetClass,
                holding.Currency,
                holding.Country,
                holding.Sector
            )
        );
        return new Row(
            holding.Quantity,
            holding.Price,
            holding.Accrued,
            holding.Value,
            holding.Line,
            holding.Account,
            holding.Security,
            holding.Name,
            shared
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private HoldingGroup GroupOf(LocalDate date, int account)
    {
        ref var recent = ref recentGroups[Spread(account)];
        if (recent.Group is null || recent.Account != account || recent.Date != date)
        {
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, (date, account), out _);
            group ??= new HoldingGroup(this, date, new AccountId(Symbols[account]));
            recent = (date, account, group);
        }

        return recent.Group;
    }

    // Traits that have dropped out of the recent ones are only kept twice.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NumberOf(in Traits wanted)
    {
        var hash = ((int)wanted.Rate.Digits * 31) + wanted.AssetClass;
        hash = (hash * 31) + wanted.Currency;
        hash = (hash * 31) + wanted.Country;
        hash = (hash * 31) + wanted.Sector;
        ref var recent = ref recentTraits[Spread(hash)];
        if (traits.Count == 0 || traits[recent] != wanted)
        {
            recent = traits.Count;
            traits.Add() = wanted;
        }

        return recent;
    }

    private static int Spread(int key) => (int)(((uint)key * 0x9E3779B1) >> (32 - RecentBits));

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Row(
        PackedDecimal Quantity,
        PackedDecimal Price,
        PackedDecimal Accrued,
        PackedDecimal Value,
        int Line,
        int Account,
        int Security,
        int Name,
        int Traits
    );

    private readonly record struct Traits(
        PackedDecimal PriceFactor,
        PackedDecimal Rate,
        LocalDate Date,
        int AssetClass,
        int Currency,
        int Country,
        int Sector
    );
}
