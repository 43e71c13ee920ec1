using Verifier.Core.Books;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>Says whose a row is, in a file that may name accounts or portfolios. A transfer letter speaks of portfolios.</summary>
internal sealed class Holders
{
    private readonly Field account,
        portfolio;
    private readonly Names names;
    private readonly bool isLetter;

    public Holders(Table table, Names names, bool isLetter)
    {
        (account, portfolio, this.names, this.isLetter) = (
            table[StandardColumns.Account],
            table[StandardColumns.Portfolio],
            names,
            isLetter
        );
        if (!account.IsPresent)
        {
            names.SupplyHolder(table, portfolio);
        }

        (account.Tidy, portfolio.Tidy) = (names.Account, names.Portfolio);
    }

    public Holder OfRow()
    {
        var (ofAccount, ofPortfolio) = (account.Text(), portfolio.Text());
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
