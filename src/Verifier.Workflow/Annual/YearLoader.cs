using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Analyses.Style;
using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Intake;
using Verifier.Intake.Books;
using Verifier.Intake.Facts;
using Verifier.Intake.Files;
using Verifier.Intake.FundFiles;
using Verifier.Ledger.Records;
using Verifier.Workflow.Analysis;
using Verifier.Workflow.History;
using Verifier.Workflow.Inputs;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Annual;

/// <summary>Gathers a year from the ledger and from the files that the fund file names for it.</summary>
internal sealed class YearLoader
{
    private static readonly FactSpec Portfolio = new("portfolio", FactType.Text);

    private static readonly Dictionary<AnnualFile, (FactSpec[] Needed, FactSpec[] Optional)> Tables = new()
    {
        [AnnualFile.Inflation] = (
            [FactReader.Date, new("currency", FactType.Text), new("inflation_pct", FactType.Number)],
            []
        ),
        [AnnualFile.Costs] = (
            [FactReader.Date, Portfolio, new("management", FactType.Number)],
            [new("custody", FactType.Number)]
        ),
        [AnnualFile.Unlisted] = (UnlistedReturns.Needs, UnlistedReturns.MayHave),
        [AnnualFile.Strategies] = (StrategyReturns.Needs, StrategyReturns.MayHave),
        [AnnualFile.Segments] = (SegmentRows.Needs, []),
    };

    private readonly FundWorkspace workspace;
    private readonly FundHistory history;
    private readonly AnnualSettings settings;
    private readonly int year;
    private readonly List<RevisionRecord> revisions,
        quarters;

    public YearLoader(FundWorkspace workspace, FundHistory history, int year)
    {
        (this.workspace, this.history, this.year, settings) = (workspace, history, year, workspace.Settings.Annual);
        revisions = [.. history.Months.Where(month => month.Year <= year).Select(history.Verified)];
        if (revisions is not [.., { } last] || last.Month.Year != year)
        {
            throw new RefusalException(
                workspace.FundPath,
                $"No month of {year} has been verified here.",
                "Run the months first, or check the work folder."
            );
        }

        quarters = [.. revisions.Where(revision => HasStyleFiles(revision.Month))];
        var paths = settings.Files.Values.Concat(quarters.SelectMany(quarter => StyleFiles(quarter.Month)));
        Files = paths.Distinct().ToDictionary(path => path, workspace.Read);
    }

    public IReadOnlyDictionary<string, byte[]> Files { get; }

    /// <summary>
    /// Changes with whatever the report is written from, but for the fund file's comments and other sections.
    /// </summary>
    public string Basis => AnnualBasis.Of(workspace, history, year, revisions, Files.Values);

    public FundYear Load()
    {
        workspace.Environment.Progress($"Gathering {year}");
        var ledger = revisions.Select(Recall).ToList();
        var earlierReturns = Book(AnnualFile.History, InputKind.Returns)?.Returns ?? [];
        var earlierValues = Book(AnnualFile.HistoryValues, InputKind.Values)?.Values ?? [];
        var findings = ledger.Select(month => month.Findings).ToList();
        return new FundYear
        {
            Fund = workspace.Settings.Fund,
            Year = year,
            Settings = settings,
            Ledger = ledger,
            Record = new TrackRecord(findings, earlierReturns, earlierValues, settings.Inception),
            Tables = Tables.Keys.Where(settings.Files.ContainsKey).ToDictionary(file => file, ReadTable),
            OtherAssets = Book(AnnualFile.OtherAssets, InputKind.Values)?.Values ?? [],
            RiskFree = ReadRiskFree(),
            Restatements = Restatements(),
            Profiles = [.. quarters.SelectMany(ProfileAt)],
        };
    }

    private VerifiedMonth Recall(RevisionRecord revision) =>
        new(history.FindingsOf(revision), history.IsReleased(revision), history.Breaks(revision.Month));

    private IReadOnlyList<Fact> ReadTable(AnnualFile file)
    {
        var (needed, optional) = Tables[file];
        return [.. FactReader.Read(Open(settings.Files[file]), file.Code(), needed, optional).Rows];
    }

    private MonthlySeries ReadRiskFree() =>
        settings.Files.TryGetValue(AnnualFile.RiskFree, out var path)
            ? SeriesReader.RiskFree(Open(path))
            : MonthlySeries.None;

    /// <summary>Those whose notes still stand, and all of the year's own, however old.</summary>
    private List<Restatement> Restatements()
    {
        var standing = history.StandingNotes(workspace.Today);
        var ofTheYear = history.StandingNotes(LocalDate.MinIsoValue).Where(note => note.Month.Year == year);
        return [.. standing.Union(ofTheYear).Where(note => note.Month.Year <= year)];
    }

    private bool HasStyleFiles(YearMonth month)
    {
        var endsAQuarter = month.Year == year && month.Month % 3 == 0;
        return endsAQuarter && Find(settings.Style?.Benchmark, month) is not null;
    }

    private IEnumerable<string> StyleFiles(YearMonth month)
    {
        string?[] patterns = [settings.Style?.Benchmark, settings.Style?.Companies, settings.Style?.Returns];
        return patterns.Select(pattern => Find(pattern, month)).OfType<string>();
    }

    private string? Find(string? pattern, YearMonth month) =>
        pattern is not null && SourceFiles.Find(workspace.Folder, pattern, month) is [var first, ..] ? first : null;

    private InputFile Open(string path) => InputFile.FromBytes(path, Files[path]);

    private FileBook? Book(AnnualFile file, InputKind kind) =>
        settings.Files.TryGetValue(file, out var path) ? Book(path, kind, workspace.Settings.Fund) : null;

    private FileBook Book(string path, InputKind kind, Fund? fund)
    {
        var options = new ReadOptions(new Source(Party.Manager, "history", kind), new Symbols())
        {
            Fund = fund,
            BaseCurrency = workspace.Settings.Fund.BaseCurrency.Code,
        };
        return BookReader.Read(Open(path), options).Book;
    }

    /// <summary>None where the portfolio or its benchmark has no holdings at the quarter's end.</summary>
    private IEnumerable<(YearMonth, Profile)> ProfileAt(RevisionRecord quarter)
    {
        var style = settings.Style!;
        var month = quarter.Month;
        var held = CustodiansHoldings(quarter, style.Portfolio);
        var benchmarkFile = Book(Find(style.Benchmark, month)!, InputKind.Holdings, fund: null);
        var benchmark = benchmarkFile
            .Holdings.Groups.Where(group => group.Date == HoldingTable.Undated || month.CanCloseOn(group.Date))
            .ToList();
        if (held.Count == 0 || benchmark.Count == 0)
        {
            return [];
        }

        var companies = Find(style.Companies, month) is { } companiesPath
            ? Analyses.Companies(Open(companiesPath), month)
            : [];
        var stocks = Stock.Join(held, benchmark, companies, Countries.Code);
        var returns = Find(style.Returns, month) is { } returnsPath
            ? new ReturnPanel(Analyses.StockReturns(Open(returnsPath)), month)
            : null;
        return [(month, Profile.Of(stocks, returns))];
    }

    /// <summary>At the month's close, as the ledger has them.</summary>
    private List<HoldingGroup> CustodiansHoldings(RevisionRecord revision, PortfolioId portfolio)
    {
        var needsRates = revision.Inputs.Any(input => input.Source.Currency is not null);
        var current = Stored(revision.Inputs.Where(input => IsHoldings(input) || IsRates(input)));
        var opening = Stored(revision.OpeningInputs.Where(IsRates));
        var loader = BookLoader.OfStored(revision, history.Ledger.ReadBlob);
        var files = new MonthFiles(loader, revision.Month, current, opening);
        if (Snapshot.AtClose(files.Delivery.Current, revision.Month) is not { } close)
        {
            return [];
        }

        var fund = workspace.Settings.Fund;
        var accounts = fund.AccountsUnder(fund.Portfolio(portfolio)).ToHashSet();
        return [.. close.Holdings.Where(one => accounts.Contains(one.Key)).SelectMany(one => one.Value.Groups)];

        static bool IsHoldings(StoredInput input) =>
            input.Source is { Party: Party.Custodian, Kind: InputKind.Holdings };

        bool IsRates(StoredInput input) => needsRates && input.Source is { Party: Party.Market, Kind: InputKind.Fx };

        List<WantedFile> Stored(IEnumerable<StoredInput> inputs) =>
            [.. inputs.Select(input => WantedFile.Stored(input, history.Ledger.ReadBlob))];
    }
}
