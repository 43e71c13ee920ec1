using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>What the manager states for one month. Any part may be absent.</summary>
internal sealed class ManagerBooks
{
    private readonly Fund fund;

    public ManagerBooks(Fund fund, YearMonth month, Delivery delivery, ValuationPeriod ours, MarketLog log)
    {
        this.fund = fund;
        var files = delivery.From(Party.Manager);
        Sources = [.. files.Current.Select(book => book.Source).Distinct()];
        var before = month.PlusMonths(-1);
        Closing = Snapshot.AtClose(files.Current, month);
        Opening = Snapshot.AtClose(files.Earlier, before) ?? Snapshot.AtClose(files.Current, before);
        Period = new ValuationPeriod(Opening?.Date ?? ours.Opening, Closing?.Date ?? ours.Closing);
        Interim = Snapshot.ByDate(files.Current, date => date > Period.Opening && date < Period.Closing);
        Flows = new FlowBook(fund, files.Of(InputKind.Flows), Period);
        Letter = new FlowBook(fund, files.Of(InputKind.Transfers), ours);
        LetterInItsOwnMonth = Period == ours ? Letter : new FlowBook(fund, files.Of(InputKind.Transfers), Period);
        Trades = new TradeBook(files, Period, Opening, Closing, []);
        Market = new Market(fund, delivery, Party.Manager, Period.Opening, log);
        OfficialValues = files.Has(InputKind.Accounts)
            ? [.. files.Current.SelectMany(book => book.OfficialValues).Where(value => month.CanCloseOn(value.Date))]
            : null;
        Returns = [.. files.Current.SelectMany(book => book.Returns).Where(quoted => quoted.Month == month)];
        Weights = [.. files.Current.SelectMany(book => book.Weights).Where(quoted => quoted.Month == month)];
    }

    public IReadOnlyList<Source> Sources { get; }

    public ValuationPeriod Period { get; }

    public Snapshot? Opening { get; }

    public IReadOnlyList<Snapshot> Interim { get; }

    public Snapshot? Closing { get; }

    public FlowBook Flows { get; }

    /// <summary>Over the custodians' days, so that both sides' transfers of one day meet in the same month.</summary>
    public FlowBook Letter { get; }

    /// <summary>Between the manager's own closes, as its values have them.</summary>
    public FlowBook LetterInItsOwnMonth { get; }

    public TradeBook Trades { get; }

    /// <summary>The manager's own rates and levels. They only ever explain its figures.</summary>
    public Market Market { get; }

    /// <summary>The official accounts' values at the close. None where they are no source.</summary>
    public IReadOnlyList<StatedValue>? OfficialValues { get; }

    public IReadOnlyList<QuotedReturn> Returns { get; }

    public IReadOnlyList<QuotedWeight> Weights { get; }

    public QuotedReturn? Quoted(PortfolioId portfolio, Measure measure, ReturnBasis basis) =>
        Returns.FirstOrDefault(quoted =>
            quoted.Portfolio == portfolio && quoted.Measure == measure && quoted.Basis == basis
        );

    /// <summary>
    /// A list of holdings claims to be complete, so what it leaves out is worth nothing to the manager. A list of
    /// values may cover some portfolios only, and then there is no figure for the others.
    /// </summary>
    public Figure ValueOf(Snapshot? snapshot, Portfolio portfolio)
    {
        if (snapshot is null || (snapshot.Holdings.Count == 0 && !Covers(snapshot, portfolio)))
        {
            return new Gap(MissingInput.ManagerFigure, new ManagerStatesNoValue());
        }

        var valuation = snapshot.ValuationOf(fund, portfolio);
        return valuation.Unvalued.Count > 0
            ? new Gap(MissingInput.ManagerFigure, new ManagerGivesQuantitiesOnly())
            : valuation.Value.Amount;
    }

    private bool Covers(Snapshot snapshot, Portfolio portfolio)
    {
        if (snapshot.ValueOf(Holder.Portfolio(portfolio.Name)) is not null)
        {
            return true;
        }

        var hasOpenAccounts = portfolio.Accounts.Any(account => fund.IsOpen(account, snapshot.Date));
        var coversOwnAccounts = !hasOpenAccounts || portfolio.Accounts.Any(snapshot.Mentions);
        return coversOwnAccounts && fund.ChildrenOf(portfolio).All(child => Covers(snapshot, child));
    }
}

[StoredAs("manager-states-no-value")]
internal sealed record ManagerStatesNoValue : Finding;

[StoredAs("manager-gives-quantities-only")]
internal sealed record ManagerGivesQuantitiesOnly : Finding;
