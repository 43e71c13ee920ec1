using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>
/// What the custodians' own books and the market show of a month. The manager's records are never handed in, so an
/// error that both parties share is found like any other.
/// </summary>
internal sealed class CustodianProofs
{
    private readonly Dictionary<AccountId, QuantityRoll> quantities;

    public CustodianProofs(
        Fund fund,
        CustodianBooks books,
        Market market,
        Delivery delivery,
        ValuationSources sources,
        IEnumerable<IncomeLine> carried
    )
    {
        var ids = sources.Ids;
        Cash = new CashRolls(fund, books, market);
        Statements = new BankStatements(fund, delivery, books, Cash);
        quantities = fund
            .WithAccounts.SelectMany(portfolio => books.OpenAccountsOf(fund, portfolio))
            .ToDictionary(
                account => account,
                account => QuantityRoll.Of(fund, books, account).WithoutLateBookings(books, ids)
            );
        Income = new IncomeProof(fund, books, market, sources.Vendors, Cash, ids, carried);

        Valuation = new ValuationProof(
            fund,
            books.Closing,
            books.Opening,
            sources with
            {
                Unmoved = new UnmovedPrices(books.Opening),
            },
            Income
        );
    }

    public CashRolls Cash { get; }

    public BankStatements Statements { get; }

    public IncomeProof Income { get; }

    public ValuationProof Valuation { get; }

    /// <summary>Null for an account that was not open.</summary>
    public QuantityRoll? QuantitiesOf(AccountId account) => quantities.GetValueOrDefault(account);
}
