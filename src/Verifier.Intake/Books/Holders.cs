using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>
/// Says whose a row is, in a file that may name accounts or portfolios. A transfer letter speaks of portfolios.
/// </summary>
internal sealed class Holders
{
    private readonly Field account;
    private readonly Field portfolio;
    private readonly FundNames names;
    private readonly bool isLetter;

    public Holders(Table table, FundNames names, bool isLetter)
    {
        account = table[StandardColumns.Account];
        portfolio = table[StandardColumns.Portfolio];
        this.names = names;
        this.isLetter = isLetter;
        if (!account.IsPresent)
        {
            names.SupplyHolder(table, portfolio);
        }

        account.Tidy = names.Account;
        portfolio.Tidy = names.Portfolio;
    }

    public Holder OfRow()
    {
        var ofAccount = account.Text();
        var ofPortfolio = portfolio.Text();
        var column = account.IsPresent ? account : portfolio;
        if (ofAccount.Length + ofPortfolio.Length == 0 && column.IsPresent)
        {
            column.Fault(column.WhyEmpty());
        }

        if (ofAccount.Length == 0 || (isLetter && ofPortfolio.Length > 0))
        {
            return Holder.Portfolio(new PortfolioId(ofPortfolio));
        }

        var namesAPortfolio = isLetter && names.IsPortfolioAlone(ofAccount);
        return namesAPortfolio
            ? Holder.Portfolio(new PortfolioId(names.Portfolio(ofAccount)))
            : Holder.Account(new AccountId(ofAccount));
    }
}
