using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>
/// Says which exception each misvalued row belongs to. A wrong rate is one, however many rows have it, and so are
/// prices that are wrong throughout a class.
/// </summary>
internal static class MisvaluationIds
{
    /// <summary>Past this many in a portfolio, the smallest share one exception.</summary>
    public const int MostOfTheirOwn = 1_000;

    private const int FewestThroughout = 20;
    private const int FewestBondsThroughout = 5;
    private const decimal NearlyAll = 0.7m;

    public static List<Misvaluation> Give(
        PortfolioId portfolio,
        IReadOnlyList<(AccountValuation Valuation, OddRates Rates)> accounts,
        ExceptionIds ids
    )
    {
        var shared = new Dictionary<(Topic, string), string>();
        string Shared(Topic topic, string subject) =>
            shared.GetValueOrDefault((topic, subject))
            ?? (
                shared[(topic, subject)] = ids.Of(
                    topic,
                    Party.Custodian,
                    portfolio.Code,
                    subject,
                    Party.Custodian.Code()
                )
            );

        var (named, single) = (new List<Misvaluation>(), new List<Misvaluation>());
        foreach (var (valuation, rates) in accounts)
        {
            var throughout = ClassesWrongThroughout(valuation);
            foreach (var fault in valuation.Faults)
            {
                var id =
                    fault.IsOfRate ? (rates.IsOdd(fault.Row) ? null : Shared(Topic.Rate, fault.Row.Currency.Code))
                    : fault.Cause != Cause.CorporateAction && throughout.Contains(fault.Row.AssetClass)
                        ? Shared(Topic.File, fault.Row.AssetClass)
                    : null;
                (id is null ? single : named).Add(id is null ? fault : fault with { Exception = id });
            }
        }

        var positions = single
            .GroupBy(fault => (Topic: TopicOf(fault), fault.Account, fault.Row.Security))
            .OrderByDescending(rows => rows.Sum(fault => fault.Size));
        foreach (var (rank, rows) in positions.Index())
        {
            var (topic, account, security) = rows.Key;
            var id =
                rank < MostOfTheirOwn
                    ? ids.Of(topic, Party.Custodian, account.Code, security.Code)
                    : Shared(Topic.File, "smallest");
            named.AddRange(rows.Select(fault => fault with { Exception = id }));
        }

        return named;
    }

    private static Topic TopicOf(Misvaluation fault) =>
        fault.IsOfRate ? Topic.Rate
        : fault.IsOfPrice ? Topic.Price
        : fault.Cause == Cause.CorporateAction ? Topic.Quantity
        : Topic.Value;

    private static HashSet<string> ClassesWrongThroughout(AccountValuation valuation) =>
        [
            .. from count in valuation
                .Faults.Where(fault => !fault.IsOfRate && !fault.MayBeAccrued)
                .DistinctBy(fault => fault.Row.Origin)
                .CountBy(fault => fault.Row.AssetClass)
            where
                count.Value >= (count.Key == AssetClasses.Bond ? FewestBondsThroughout : FewestThroughout)
                && count.Value >= valuation.RowsOf(count.Key) * NearlyAll
            select count.Key,
        ];
}
