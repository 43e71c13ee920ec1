using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Intake.Tables;
using static Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>
/// The figures that some senders have beside the standard ones, kept by row until the values are settled.
/// </summary>
internal sealed class SideFigures
{
    private readonly Field? localValue;
    private readonly Field? localAccrued;
    private readonly Field? accruedInBase;
    private readonly Field? withAccrued;
    private readonly Field? netAssets;
    private readonly BlockList<(PackedDecimal Local, PackedDecimal Accrued, PackedDecimal WithAccrued)>? rows;

    public SideFigures(Table table)
    {
        Field? Present(Column column) => table[column].IsPresent ? table[column] : null;
        var accrued = Present(Accrued);
        var value = table[Value];
        var valueCurrency = value.Headings.Select(heading => heading.Currency).FirstOrDefault()
            ?? table.Request.BaseCurrency;
        var isInBase = accrued?.Headings is [{ Currency: { } named }, ..] && named == valueCurrency;
        (localAccrued, accruedInBase) = isInBase ? (null, accrued) : (accrued, Present(AccruedInBase));
        localValue = Present(LocalValue);
        netAssets = Present(NetAssets);
        withAccrued =
            (localAccrued ?? accruedInBase) is not null && table[ValueWithAccrued].Index != value.Index
                ? Present(ValueWithAccrued)
                : null;
        rows = (localValue ?? accruedInBase ?? withAccrued) is null ? null : new();
    }

    public bool HasLocalValues => localValue is not null;

    public bool HasAccruedInBase => accruedInBase is not null;

    public bool HasAccrued => (localAccrued ?? accruedInBase) is not null;

    /// <summary>The net assets that the file states, by date and account.</summary>
    public Dictionary<(LocalDate Date, int Account), decimal> StatedNetAssets { get; } = [];

    public PackedDecimal LocalAccrued() => localAccrued?.Packed() ?? default;

    public void Add(in Holding holding, Signs signs)
    {
        if (rows is not null)
        {
            ref var row = ref rows.Add();
            row.Local = localValue is null ? default : signs.Of(localValue);
            row.Accrued = accruedInBase?.Packed() ?? default;
            row.WithAccrued = withAccrued?.PackedIfNumber() ?? default;
        }

        if (netAssets?.Number() is { } stated)
        {
            StatedNetAssets[(holding.Date, holding.Account)] = stated;
        }
    }

    public decimal? LocalValueOf(int row) => rows?[row].Local.Value;

    public decimal? AccruedInBaseOf(int row) => rows?[row].Accrued.Value;

    public decimal? ValueWithAccruedOf(int row) => rows?[row].WithAccrued.Value;
}
