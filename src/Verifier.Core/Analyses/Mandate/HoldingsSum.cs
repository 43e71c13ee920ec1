using Verifier.Core.Books;
using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Mandate;

/// <summary>
/// The holdings that an amount takes in, each with its figure, and the first column that kept one from being told.
/// </summary>
internal sealed class HoldingsSum
{
    private readonly LimitAmount amount;

    public HoldingsSum(
        LimitAmount amount,
        IReadOnlyList<HoldingFacts> holdings,
        LocalDate? date,
        bool countsRows = false
    )
    {
        this.amount = amount;
        foreach (var term in amount.Terms)
        {
            foreach (var held in holdings)
            {
                var answer = term.Where.Of(held, date);
                if (answer.IsNo || term.Except.Of(held, date).IsYes)
                {
                    continue;
                }

                var figure = countsRows ? CountOf(held) : held.Number(term.Column);
                if (figure == 0 && (countsRows || !answer.IsYes))
                {
                    continue;
                }

                MissingColumn ??= answer.MissingColumn ?? (figure is null ? term.Column : null);
                if (answer.IsYes && figure is { } value)
                {
                    Items.Add((held, term.IsGross ? Math.Abs(value) : value));
                }
            }
        }
    }

    public List<(HoldingFacts Held, decimal Value)> Items { get; } = [];

    public string? MissingColumn { get; private set; }

    public Finding? Need => MissingColumn is null ? null : new NeedsColumn(MissingColumn);

    public decimal Total => Math.Min(Items.Sum(item => item.Value) * amount.Times, amount.AtMost ?? decimal.MaxValue);

    /// <summary>Adds the figures up by the first of the columns that is filled.</summary>
    public List<Contribution> Groups(IReadOnlyList<string> by, bool oncePerSecurity = false)
    {
        var counted = oncePerSecurity
            ? Items.OrderByDescending(item => item.Value).DistinctBy(item => item.Held.Security)
            : Items;
        var groups = counted.ToLookup(item => KeyOf(item.Held), StringComparer.OrdinalIgnoreCase);
        if (groups[""].Any(item => item.Value != 0))
        {
            MissingColumn ??= by[0];
        }

        return [.. groups.Where(group => group.Key.Length > 0).Select(Sum)];

        string KeyOf(HoldingFacts held) => by.Select(held.Text).FirstOrDefault(text => text.Length > 0, "");

        static Contribution Sum(IGrouping<string, (HoldingFacts Held, decimal Value)> group) =>
            new(group.Key, group.Sum(item => item.Value), group.First().Held.Origin.ToString());
    }

    // A line with nothing in it, such as one of a sold security, matters to no limit.
    private static int CountOf(HoldingFacts held)
    {
        var isEmpty = held.Number("market_value") is 0 && held.Number("quantity") is null or 0;
        return isEmpty && held.Text("asset_class") != AssetClasses.Derivative ? 0 : 1;
    }
}
