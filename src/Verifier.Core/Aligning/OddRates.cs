using Verifier.Core.Books;

namespace Verifier.Core.Aligning;

/// <summary>
/// Tells a rate that one security alone has, where the account's other rows in that currency share another, from one
/// that runs through the account.
/// </summary>
internal sealed class OddRates(AccountHoldings? held)
{
    private const int Several = -1;

    // With more rates than this in a currency, each row has its own.
    private const int MostRates = 10;

    private HashSet<(string Currency, decimal? Rate)>? odd;

    public bool IsOdd(HoldingsRow row) => (odd ??= Find()).Contains((row.Currency.Code, row.Rate?.Value));

    private HashSet<(string, decimal?)> Find()
    {
        var users = new Dictionary<(string Currency, decimal? Rate), int>();
        foreach (var group in held?.Groups ?? [])
        {
            foreach (var holding in group.Rows.Select(row => group.Table[row]))
            {
                var key = (group.Table.Symbols[holding.Currency], holding.Rate.Value);
                users[key] =
                    users.GetValueOrDefault(key, holding.Security) == holding.Security ? holding.Security : Several;
            }
        }

        return
        [
            .. from rates in users.GroupBy(rate => rate.Key.Currency)
            where rates.Count() <= MostRates && rates.Any(rate => rate.Value == Several)
            from rate in rates
            where rate.Value != Several
            select rate.Key,
        ];
    }
}
