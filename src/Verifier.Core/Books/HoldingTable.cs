using System.Runtime.InteropServices;
using Verifier.Core.Funds;

namespace Verifier.Core.Books;

/// <summary>One row of a holdings file. Texts are numbers from <see cref="Symbols"/>.</summary>
internal struct Holding
{
    public PackedDecimal Quantity, Price, PriceFactor, Accrued, Rate, Value;
    public LocalDate Date;
    public int Line, Account, Security, Name, AssetClass, Currency, Country, Sector;
}

/// <summary>The rows of one file for one date and account.</summary>
internal sealed class HoldingGroup(HoldingTable table, LocalDate date, string account)
{
    private ExactSum sum;
    private bool lacksValue;

    public HoldingTable Table { get; } = table;

    public LocalDate Date { get; } = date;

    public string Account { get; } = account;

    public List<int> Rows { get; } = [];

    /// <summary>None for a statement of quantities alone.</summary>
    public decimal? Value => lacksValue ? null : sum.Value;

    public void Add(int row, PackedDecimal value)
    {
        Rows.Add(row);
        sum.Add(value);
        lacksValue |= !value.HasValue;
    }
}

/// <summary>The holdings of one file, as structs in blocks: no object for a row, and no copying as it grows.</summary>
internal sealed class HoldingTable(string file, Source source, Symbols symbols)
{
    /// <summary>The date of rows in a file that gives none.</summary>
    public static readonly LocalDate Undated;

    // Blocks this large are never moved by the garbage collector.
    private const int BlockBits = 11;
    private const int BlockMask = (1 << BlockBits) - 1;

    private readonly List<Holding[]> blocks = [];
    private readonly Dictionary<(LocalDate, int), HoldingGroup> groups = [];
    private readonly HoldingGroup?[] recent = new HoldingGroup[BlockMask + 1];

    public string File { get; } = file;

    public Source Source { get; } = source;

    public Symbols Symbols { get; } = symbols;

    public int Count { get; private set; }

    /// <summary>The further columns that a rule or an analysis asked for, row by row.</summary>
    public Facts.FactTable? Extra { get; set; }

    public IReadOnlyCollection<HoldingGroup> Groups => groups.Values;

    public ref readonly Holding this[int row] => ref blocks[row >> BlockBits][row & BlockMask];

    public void Add(in Holding holding)
    {
        if ((Count & BlockMask) == 0)
        {
            blocks.Add(new Holding[BlockMask + 1]);
        }

        blocks[^1][Count & BlockMask] = holding;
        ref var group = ref recent[holding.Account & BlockMask];
        if (group is null || group.Date != holding.Date || !ReferenceEquals(group.Account, Symbols[holding.Account]))
        {
            group = CollectionsMarshal.GetValueRefOrAddDefault(groups, (holding.Date, holding.Account), out _) ??= new HoldingGroup(this, holding.Date, Symbols[holding.Account]);
        }

        group.Add(Count++, holding.Value);
    }

    public void Rename(int row, int security) => blocks[row >> BlockBits][row & BlockMask].Security = security;

    public Lot Lot(int row)
    {
        ref readonly var holding = ref this[row];
        return new Lot(
            Source.Provider, new Origin(File, holding.Line), Symbols[holding.Security], Symbols[holding.Name], Symbols[holding.AssetClass],
            Symbols[holding.Currency], holding.Quantity.Value, holding.Price.Value, holding.PriceFactor.Value ?? 1, holding.Accrued.Value,
            holding.Rate.Value, holding.Value.Value);
    }
}
