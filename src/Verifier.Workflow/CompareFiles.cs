using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Months;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Intake;
using Verifier.Intake.Books;
using Verifier.Intake.Layouts;
using Verifier.Ledger.Chain;
using Verifier.Reports.Data;
using Verifier.Reports.Workbooks;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;

namespace Verifier.Workflow;

/// <summary>Reconciles two holdings files with no fund file.</summary>
internal static class CompareFiles
{
    /// <summary>One file, and the layout to read it by, if it needs one.</summary>
    internal sealed record Input(string Path, Layout? Layout = null);

    public static (Comparison Comparison, IReadOnlyList<string> Outputs) Run(
        Input ours,
        Input theirs,
        string outFolder,
        string? baseCurrency
    )
    {
        Reports.Workbooks.Grid.Book.WarmUp();
        var csv = new DifferencesCsv();
        var comparison = Compare(ours, theirs, baseCurrency, csv);
        var workbook = Task.Run(() => ComparisonWorkbook.Write(comparison));
        var workbookPath = Path.Combine(outFolder, Documents.Workbook);
        var csvPath = Path.Combine(outFolder, Documents.Differences);
        WholeFile.Fill(csvPath, csv.WriteTo);
        WholeFile.Write(workbookPath, workbook.GetAwaiter().GetResult());
        return (comparison, [workbookPath, csvPath]);
    }

    private static Comparison Compare(Input ours, Input theirs, string? baseCurrency, DifferencesCsv csv)
    {
        var symbols = new Symbols();
        var (our, their) = Both(
            () => Read(ours, Party.Custodian, symbols, baseCurrency),
            () => Read(theirs, Party.Manager, symbols, baseCurrency)
        );
        if (our.Reading.ValueCurrency is { } currency && their.Reading.ValueCurrency is { } other && currency != other)
        {
            their = Read(theirs, Party.Manager, symbols, currency);
            if (their.Reading.ValueCurrency != currency)
            {
                throw new RefusalException(
                    theirs.Path,
                    $"Its values are in {other}, and those of {ours.Path} in {currency}.",
                    "Name a currency that both have with --base."
                );
            }
        }

        return HoldingsComparer.Compare(
            our.Reading.Book,
            our.Summary,
            their.Reading.Book,
            their.Summary,
            new Currency(our.Reading.ValueCurrency ?? their.Reading.ValueCurrency ?? baseCurrency ?? ""),
            csv.Add
        );
    }

    private static (Reading Reading, InputSummary Summary) Read(
        Input input,
        Party party,
        Symbols symbols,
        string? baseCurrency
    ) => UserFiles.Open(input.Path, file =>
        {
            var source = new Source(party, Path.GetFileName(input.Path), InputKind.Holdings);
            var hash = Task.Run(() => UserFiles.HashOf(file));
            var options = new ReadOptions(source, symbols) { BaseCurrency = baseCurrency, Layout = input.Layout };
            var reading = BookReader.Read(file, options);
            var sha256 = hash.GetAwaiter().GetResult();
            var book = reading.Book;
            return (reading, new InputSummary(input.Path, source, IsOpening: false, sha256, book.Count, book.Total));
        });

    /// <summary>Runs the two side by side. If both are refused, the user hears of both.</summary>
    private static (T First, T Second) Both<T>(Func<T> first, Func<T> second)
    {
        Task<T>[] tasks = [Task.Run(first), Task.Run(second)];
        Task both = Task.WhenAll(tasks);
        both.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();

        var refusals = tasks.Select(task => task.Exception?.InnerException).OfType<RefusalException>();
        var problems = refusals.SelectMany(refusal => refusal.Problems).Distinct().ToList();
        return problems.Count > 0
            ? throw new RefusalException(problems)
            : (tasks[0].GetAwaiter().GetResult(), tasks[1].GetAwaiter().GetResult());
    }
}
