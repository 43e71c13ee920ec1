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

    public static WantedFile Stored(StoredInput input, Func<string, byte[]> readBlob)
    {
        var layoutFile = input.LayoutHash is { } layout ? Blob.Of(readBlob(layout)) : null;
        return new WantedFile(input.Path, input.Source, input.Layout, layoutFile, input.Hash, read => read(Open()));

        InputFile Open()
        {
            lock (LedgerGate)
            {
                return InputFile.FromBytes(input.Path, readBlob(input.Hash));
            }
        }
    }
}

/// <summary>A file that has been read, with the bytes for the ledger to keep.</summary>
internal sealed record LoadedFile(StoredInput Input, FileBook Book, IReadOnlyList<Blob> Blobs);

/// <summary>
/// Reads files side by side. A month's files open the next month, and a history file serves them all, so each is read
/// once.
/// </summary>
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
        var sideBySide = new ParallelOptions { MaxDegreeOfParallelism = 2 * Environment.ProcessorCount };
        try
        {
            Parallel.For(0, distinct.Count, sideBySide, index => results[index] = TryLoad(distinct[index]));
        }
        catch (AggregateException failures)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        RefuseIfAny([.. results.SelectMany(result => result.Problems).Distinct()]);
        lastTime = [.. distinct.Zip(results.Select(result => result.Loaded).OfType<LoadedFile>())];
        var byKey = lastTime.ToDictionary(pair => Key(pair.Wanted), pair => pair.Loaded);
        return [.. files.Select(file => byKey[Key(file)])];
    }

    private static (string, Source, string?, string?, string?) Key(WantedFile file) =>
        (file.Path, file.Source, file.Layout, file.LayoutFile?.Hash, file.StoredHash);

    private static void RefuseIfAny(List<Problem> problems)
    {
        if (problems.Count > MostProblems)
        {
            var more = $"There are {Display.Number(problems.Count - MostProblems)} more faults.";
            throw new RefusalException([
                .. problems.Take(MostProblems),
                new Problem("", null, null, more, "Mend these first."),
            ]);
        }

        if (problems.Count > 0)
        {
            throw new RefusalException(problems);
        }
    }

    private (LoadedFile? Loaded, IReadOnlyList<Problem> Problems) TryLoad(WantedFile file)
    {
        try
        {
            return (Known(file) ?? file.Use(content => Read(file, content)), []);
        }
        catch (RefusalException refusal)
        {
            return (null, refusal.Problems);
        }
    }

    /// <summary>
    /// A file that came from the inbox last time may be asked for by its hash now, since it has been stored.
    /// </summary>
    private LoadedFile? Known(WantedFile file)
    {
        foreach (var (wanted, loaded) in lastTime)
        {
            var asStored = wanted with { StoredHash = loaded.Input.Hash };
            if (Key(wanted) == Key(file) || Key(asStored) == Key(file))
            {
                return loaded;
            }
        }

        return null;
    }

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

    private static Layout? LayoutOf(WantedFile file)
    {
        if (file.Layout is not { } name)
        {
            return null;
        }

        if (file.LayoutFile is { } yaml)
        {
            return LayoutReader.Parse(name, yaml.Unpack());
        }

        return BuiltInLayouts.Named(name)
            ?? throw new RefusalException(
                file.Path,
                $"Its source names the layout \"{name}\", and no built-in layout has that name.",
                "Name a built-in layout, or a .yaml file."
            );
    }
}
