using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake;
using Verifier.Intake.Books;
using Verifier.Intake.Files;
using Verifier.Intake.FundFiles;
using Verifier.Intake.Layouts;
using Verifier.Intake.Rules;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;

namespace Verifier.Workflow.Inputs;

/// <summary>A file to read, from the inbox or from the ledger. Only a stored one has its hash beforehand.</summary>
internal sealed record WantedFile(
    string Path,
    Source Source,
    string? Layout,
    Blob? LayoutFile,
    string? StoredHash,
    Func<Func<InputFile, LoadedFile>, LoadedFile> Use
)
{
    // Files are read side by side, and a ledger is for one thread at a time.
    private static readonly Lock LedgerGate = new();

    public static WantedFile Stored(StoredInput input, Func<string, byte[]> readBlob) =>
        new(
            input.Path,
            input.Source,
            input.Layout,
            input.LayoutHash is { } layout ? Blob.Of(readBlob(layout)) : null,
            input.Hash,
            read =>
            {
                byte[] content;
                lock (LedgerGate)
                {
                    content = readBlob(input.Hash);
                }

                return read(InputFile.FromBytes(input.Path, content));
            }
        );
}

/// <summary>A file that has been read, with the bytes for the ledger to keep.</summary>
internal sealed record LoadedFile(StoredInput Input, FileBook Book, IReadOnlyList<Blob> Blobs);

/// <summary>Reads files side by side. A month's files open the next month, and a history file serves them all, so each is read once.</summary>
internal sealed class BookLoader(FundFile settings, IReadOnlyDictionary<string, byte[]> sideFiles)
{
    private const int MostProblems = 100;

    private readonly Symbols symbols = new();
    private readonly IReadOnlyDictionary<string, string> aliases = settings.AliasFile is { } name
        ? AliasTable.Read(name, sideFiles[name])
        : new Dictionary<string, string>();
    private List<(WantedFile Wanted, LoadedFile Loaded)> lastTime = [];

    public Fund Fund { get; } = FundRules.Complete(settings, sideFiles);

    /// <summary>Under the settings with which a revision was computed.</summary>
    public static BookLoader OfStored(RevisionRecord revision, Func<string, byte[]> readBlob) =>
        new(
            FundFileReader.Read(revision.FundFile.Path, readBlob(revision.FundFile.Hash)),
            revision.SideFiles.ToDictionary(file => file.Path, file => readBlob(file.Hash))
        );

    /// <exception cref="RefusalException">With the faults of every file, not only the first.</exception>
    public IReadOnlyList<LoadedFile> Load(IReadOnlyList<WantedFile> files)
    {
        var distinct = files.DistinctBy(Key).ToList();
        var results = new (LoadedFile? Loaded, IReadOnlyList<Problem> Problems)[distinct.Count];
        try
        {
            Parallel.For(
                0,
                distinct.Count,
                new ParallelOptions { MaxDegreeOfParallelism = 2 * Environment.ProcessorCount },
                index =>
                {
                    try
                    {
                        results[index] = (
                            Known(distinct[index]) ?? distinct[index].Use(content => Read(distinct[index], content)),
                            []
                        );
                    }
                    catch (RefusalException refusal)
                    {
                        results[index] = (null, refusal.Problems);
                    }
                }
            );
        }
        catch (AggregateException failures)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        if (results.SelectMany(result => result.Problems).Distinct().ToList() is [_, ..] problems)
        {
            throw new RefusalException(
                problems.Count <= MostProblems
                    ? problems
                    :
                    [
                        .. problems.Take(MostProblems),
                        new Problem(
                            "",
                            null,
                            null,
                            $"There are {Display.Number(problems.Count - MostProblems)} more faults.",
                            "Mend these first."
                        ),
                    ]
            );
        }

        lastTime = [.. distinct.Zip(results.Select(result => result.Loaded).OfType<LoadedFile>())];
        var byKey = lastTime.ToDictionary(pair => Key(pair.Wanted), pair => pair.Loaded);
        return [.. files.Select(file => byKey[Key(file)])];
    }

    private static (string, Source, string?, string?, string?) Key(WantedFile file) =>
        (file.Path, file.Source, file.Layout, file.LayoutFile?.Hash, file.StoredHash);

    private LoadedFile? Known(WantedFile file) =>
        lastTime
            .FirstOrDefault(known =>
                Key(known.Wanted) == Key(file)
                || Key(known.Wanted with { StoredHash = known.Loaded.Input.Hash }) == Key(file)
            )
            .Loaded;

    private LoadedFile Read(WantedFile file, InputFile content)
    {
        var packing = Task.Run(() => file.StoredHash is null ? Blob.Of(content.CopyTo) : null);
        var options = new ReadOptions(file.Source, symbols)
        {
            BaseCurrency = Fund.BaseCurrency.Code,
            Fund = Fund,
            Aliases = aliases,
            WasAccepted = file.StoredHash is not null,
            Layout = LayoutOf(file),
            Facts = FundRules.FactsOf(Fund, file.Source),
        };
        var book = BookReader.Read(content, options).Book;
        var blob = packing.GetAwaiter().GetResult();
        var input = new StoredInput(
            file.Path,
            file.StoredHash ?? blob?.Hash ?? "",
            file.Source,
            file.Layout,
            file.LayoutFile?.Hash
        );
        return new LoadedFile(input, book, [.. new[] { blob, file.LayoutFile }.OfType<Blob>()]);
    }

    private static Layout? LayoutOf(WantedFile file) =>
        file.Layout is not { } name ? null
        : file.LayoutFile is { } yaml ? LayoutReader.Parse(name, yaml.Unpack())
        : BuiltInLayouts.Named(name)
            ?? throw new RefusalException(
                file.Path,
                $"Its source names the layout \"{name}\", and no built-in layout has that name.",
                "Name a built-in layout, or a .yaml file."
            );
}
