using Verifier.Core.Books;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>Says whose a row is, in a file that may name accounts or portfolios. A transfer letter speaks of portfolios.</summary>
internal sealed class Holders
{
    private readonly Field account;
    private readonly Field portfolio;
    private readonly Names names;
    private readonly bool isLetter;

    public Holders(Table table, Names names, bool isLetter)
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
        if (
            ofAccount.Length + ofPortfolio.Length == 0
            && (account.IsPresent ? account : portfolio) is { IsPresent: true } column
        )
        {
            column.Fault(column.WhyEmpty());
        }

        return ofAccount.Length == 0 || (isLetter && ofPortfolio.Length > 0) ? Holder.Portfolio(ofPortfolio)
            : isLetter && names.IsPortfolioAlone(ofAccount) ? Holder.Portfolio(names.Portfolio(ofAccount))
            : Holder.Account(ofAccount);
    }
}
