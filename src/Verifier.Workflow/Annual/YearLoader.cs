using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Analyses.Style;
using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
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

        quarters = settings.Style is not { } style
            ? []
            :
            [
                .. revisions.Where(one =>
                    one.Month.Year == year && one.Month.Month % 3 == 0 && Find(style.Benchmark, one.Month) is not null
                ),
            ];
        var styleFiles = quarters.SelectMany(one =>
            new[] { settings.Style!.Benchmark, settings.Style.Companies, settings.Style.Returns }.Select(pattern =>
                Find(pattern, one.Month)
            )
        );
        Files = settings
            .Files.Values.Concat(styleFiles.OfType<string>())
            .Distinct()
            .ToDictionary(path => path, workspace.Read);
    }

    public IReadOnlyDictionary<string, byte[]> Files { get; }

    /// <summary>Changes with whatever the report is written from, but for the fund file's comments and other sections.</summary>
    public string Basis => AnnualBasis.Of(workspace, history, year, revisions, Files.Values);

    public FundYear Load()
    {
        workspace.Environment.Progress($"Gathering {year}");
        List<VerifiedMonth> ledger =
        [
            .. revisions.Select(one => new VerifiedMonth(
                history.FindingsOf(one),
                history.IsReleased(one),
                history.Breaks(one.Month)
            )),
        ];
        return new FundYear
        {
            Fund = workspace.Settings.Fund,
            Year = year,
            Settings = settings,
            Ledger = ledger,
            Record = new TrackRecord(
                [.. ledger.Select(month => month.Findings)],
                Book(AnnualFile.History, InputKind.Returns)?.Returns ?? [],
                Book(AnnualFile.HistoryValues, InputKind.Values)?.Values ?? [],
                settings.Inception
            ),
            Tables = Tables
                .Where(table => settings.Files.ContainsKey(table.Key))
                .ToDictionary(
                    table => table.Key,
                    IReadOnlyList<Fact> (table) =>
                        [
                            .. FactReader
                                .Read(
                                    Open(settings.Files[table.Key]),
                                    table.Key.Code(),
                                    table.Value.Needed,
                                    table.Value.Optional
                                )
                                .Rows,
                        ]
                ),
            OtherAssets = Book(AnnualFile.OtherAssets, InputKind.Values)?.Values ?? [],
            RiskFree = settings.Files.TryGetValue(AnnualFile.RiskFree, out var path)
                ? SeriesReader.RiskFree(Open(path))
                : MonthlySeries.None,
            Restatements =
            [
                .. history
                    .StandingNotes(workspace.Today)
                    .Union(history.StandingNotes(LocalDate.MinIsoValue).Where(note => note.Month.Year == year))
                    .Where(note => note.Month.Year <= year),
            ],
            Profiles = [.. quarters.SelectMany(ProfileAt)],
        };
    }

    private string? Find(string? pattern, YearMonth month) =>
        pattern is not null && SourceFiles.Find(workspace.Folder, pattern, month) is [var first, ..] ? first : null;

    private InputFile Open(string path) => InputFile.FromBytes(path, Files[path]);

    private FileBook? Book(AnnualFile file, InputKind kind) =>
        settings.Files.TryGetValue(file, out var path) ? Book(path, kind, workspace.Settings.Fund) : null;

    private FileBook Book(string path, InputKind kind, Fund? fund) =>
        BookReader
            .Read(
                Open(path),
                new ReadOptions(new Source(Party.Manager, "history", kind), new Symbols())
                {
                    Fund = fund,
                    BaseCurrency = workspace.Settings.Fund.BaseCurrency.Code,
                }
            )
            .Book;

    /// <summary>The portfolio's holdings are the custodians', as the ledger has them.</summary>
    private IEnumerable<(YearMonth, Profile)> ProfileAt(RevisionRecord quarter)
    {
        var (style, month) = (settings.Style!, quarter.Month);
        var loader = BookLoader.OfStored(quarter, history.Ledger.ReadBlob);
        var isConverted = quarter.Inputs.Any(input => input.Source.Currency is not null);
        bool IsRates(StoredInput input) => isConverted && input.Source is { Party: Party.Market, Kind: InputKind.Fx };
        List<WantedFile> Stored(IEnumerable<StoredInput> inputs) =>
            [.. inputs.Select(input => WantedFile.Stored(input, history.Ledger.ReadBlob))];
        var wanted = Stored(
            quarter.Inputs.Where(input =>
                input.Source is { Party: Party.Custodian, Kind: InputKind.Holdings } || IsRates(input)
            )
        );
        var files = new MonthFiles(loader, month, wanted, Stored(quarter.OpeningInputs.Where(IsRates)));
        var accounts = workspace
            .Settings.Fund.Family(workspace.Settings.Fund.Portfolio(style.Portfolio))
            .SelectMany(portfolio => portfolio.Accounts)
            .ToHashSet();
        List<HoldingGroup> held =
        [
            .. Snapshot
                .AtClose(files.Delivery.Current, month)
                ?.Holdings.Where(one => accounts.Contains(one.Key))
                .SelectMany(one => one.Value.Groups)
                ?? [],
        ];
        List<HoldingGroup> index =
        [
            .. Book(Find(style.Benchmark, month)!, InputKind.Holdings, null)
                .Holdings.Groups.Where(group => group.Date == HoldingTable.Undated || month.CanCloseOn(group.Date)),
        ];
        if (held.Count > 0 && index.Count > 0)
        {
            var stocks = Stock.Join(
                held,
                index,
                Find(style.Companies, month) is { } companies ? Analyses.Companies(Open(companies), month) : [],
                Countries.Code
            );
            yield return (
                month,
                Profile.Of(
                    stocks,
                    Find(style.Returns, month) is { } returns
                        ? new ReturnPanel(Analyses.StockReturns(Open(returns)), month)
                        : null
                )
            );
        }
    }
}
