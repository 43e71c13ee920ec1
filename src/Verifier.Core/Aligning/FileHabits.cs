using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>
/// What runs through a whole file of holdings: values in another currency, or quantities in thousands. It is found
/// from a sample of the rows.
/// </summary>
internal sealed class FileHabits
{
    private const int Sample = 1_000;
    private const int FewestRows = 3;
    private const decimal Thousand = 1_000;

    // Some rows of a file may be wrong besides.
    private const decimal MostRows = 0.8m;

    // Accrued interest may be hidden in a value.
    private const decimal NearProduct = 0.15m;
    private const decimal NearRate = 0.02m;

    private readonly Currency baseCurrency;
    private readonly HashSet<(string File, string AssetClass)> inThousands = [];
    private readonly HashSet<string> inOtherCurrency = [];

    public FileHabits(
        IEnumerable<HoldingGroup> ours,
        IEnumerable<HoldingGroup> theirs,
        Currency baseCurrency,
        Func<Currency, decimal?> marketRate,
        AlignmentLog log
    )
    {
        this.baseCurrency = baseCurrency;
        var (ourFiles, theirFiles) = (SamplesOf(ours), SamplesOf(theirs));
        foreach (var (file, rows) in ourFiles.Concat(theirFiles))
        {
            foreach (
                var assetClass in rows.GroupBy(row => row.AssetClass).Where(AreInThousands).Select(same => same.Key)
            )
            {
                inThousands.Add((file, assetClass));
                log.SayOnce(new QuantitiesInThousands(file, assetClass));
            }
        }

        // With no market to go by, the custodians' rates are the measure of the manager's.
        var ourRates = ourFiles.SelectMany(file => file.Rows).ToLookup(row => row.Currency, RateOf);
        decimal? Market(Currency currency) => currency == baseCurrency ? 1 : marketRate(currency);
        decimal? MarketOrOurs(Currency currency) => Market(currency) ?? ourRates[currency].FirstOrDefault();

        FindOtherCurrencies(ourFiles, Market, log);
        FindOtherCurrencies(theirFiles, MarketOrOurs, log);
    }

    /// <summary>The file of the position, if its values are in another currency.</summary>
    public string? FileInOtherCurrency(Position? position) =>
        inOtherCurrency.Count > 0 && position is not null && inOtherCurrency.Contains(position.First.Origin.File)
            ? position.First.Origin.File
            : null;

    public bool IsInOtherCurrency(string file) => inOtherCurrency.Contains(file);

    public HoldingsRow InUnits(HoldingsRow row) =>
        inThousands.Count > 0 && inThousands.Contains((row.Origin.File, row.AssetClass)) && IsInThousands(row) != false
            ? row with
            {
                Quantity = row.Quantity * Thousand,
            }
            : row;

    public Position? InUnits(Position? position) =>
        inThousands.Count == 0 || position is null ? position : new Position([.. position.Rows.Select(InUnits)]);

    private static List<(string File, List<HoldingsRow> Rows)> SamplesOf(IEnumerable<HoldingGroup> groups)
    {
        List<HoldingsRow> SampleOf(IEnumerable<HoldingGroup> ofAFile)
        {
            var step = 1 + (ofAFile.Sum(group => group.Rows.Count) / Sample);
            return
            [
                .. ofAFile
                    .SelectMany(group =>
                        Enumerable
                            .Range(0, 1 + ((group.Rows.Count - 1) / step))
                            .Select(at => group.Table.RowAt(group.Rows[at * step]))
                    )
                    .Where(row => row.AssetClass != AssetClasses.Derivative),
            ];
        }

        return [.. groups.GroupBy(group => group.Table.File, (file, ofAFile) => (file, SampleOf(ofAFile)))];
    }

    private static decimal? RateOf(HoldingsRow row) =>
        row.Rate?.Value ?? (row.LocalValue()?.Amount is { } local and not 0 ? row.Value?.Amount / local : null);

    private static bool IsNear(decimal? figure, decimal? wanted, decimal share) =>
        figure is { } known && wanted is { } target && Math.Abs(known - target) <= Math.Abs(target) * share;

    private static bool MostAre(List<bool> tried) =>
        tried.Count(isSo => isSo) is >= FewestRows and var count && count >= tried.Count * MostRows;

    private bool AreInThousands(IEnumerable<HoldingsRow> rows) =>
        MostAre([.. rows.Select(IsInThousands).OfType<bool>()]);

    private bool? IsInThousands(HoldingsRow row)
    {
        var rate = row.Rate?.Value ?? (!row.Currency.IsGiven || row.Currency == baseCurrency ? 1 : null);
        var product = row.Quantity * row.Price * row.PriceFactor * rate;
        return product is null or 0 || row.Value is null
            ? null
            : IsNear(row.Value?.Amount, product * Thousand, NearProduct);
    }

    private void FindOtherCurrencies(
        List<(string File, List<HoldingsRow> Rows)> files,
        Func<Currency, decimal?> rateOf,
        AlignmentLog log
    )
    {
        foreach (var (file, sample) in files)
        {
            var rows = sample.FindAll(row => row.Currency.IsGiven && RateOf(row) is not null);
            var atPar = rows.Where(row => row.Currency != baseCurrency && IsNear(RateOf(row), 1, NearRate / 10))
                .Select(row => row.Currency);
            bool IsIn(Currency currency) =>
                rateOf(currency) is > 0 and var rate
                && !IsNear(rate, 1, 2 * NearRate)
                && MostAre([
                    .. rows.Where(row => rateOf(row.Currency) is not null)
                        .Select(row => IsNear(RateOf(row), rateOf(row.Currency) / rate, NearRate)),
                ]);

            if (atPar.Distinct().FirstOrDefault(IsIn) is { } other)
            {
                inOtherCurrency.Add(file);
                log.SayOnce(new ValuesInOtherCurrency(file, other));
            }
        }
    }
}

[StoredAs("quantities-in-thousands", "file", "asset_class")]
internal sealed record QuantitiesInThousands(string File, string AssetClass) : Finding;

[StoredAs("values-in-other-currency", "file", "currency")]
internal sealed record ValuesInOtherCurrency(string File, Currency Currency) : Finding;
