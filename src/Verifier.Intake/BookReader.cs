using System.Text.RegularExpressions;
using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;

namespace Verifier.Intake;

/// <summary>What is known of a file before it is read. With a fund, every record must have a date and a holder.</summary>
internal sealed record ReadOptions(Source Source, Symbols Symbols)
{
    public string? BaseCurrency { get; init; }

    public Layout? Layout { get; init; }

    public Fund? Fund { get; init; }

    /// <summary>Further columns to keep, for a rule or an analysis.</summary>
    public IReadOnlyList<FactSpec> Facts { get; init; } = [];

    public IReadOnlyDictionary<string, string> Aliases { get; init; } = new Dictionary<string, string>();

    /// <summary>The file comes from the ledger.</summary>
    public bool WasAccepted { get; init; }

    /// <summary>The currency that the file's values and amounts should be in.</summary>
    public string? ValueCurrency => Source.Currency ?? BaseCurrency;
}

/// <summary>A standard column, where it was found, and how its cells were understood.</summary>
internal sealed record ColumnReading(string Name, string From, string Convention);

/// <summary>A file's records, and how the file was understood.</summary>
internal sealed record Reading(FileBook Book, string? ValueCurrency, string Format)
{
    public string Layout { get; init; } = "";

    public IReadOnlyList<ColumnReading> Columns { get; init; } = [];

    public IReadOnlyList<string> Unread { get; init; } = [];

    public IReadOnlyList<SkippedLines> Skipped { get; init; } = [];
}

/// <summary>Turns one party's file into a book, or refuses it with every fault.</summary>
internal static class BookReader
{
    public static Reading Read(InputFile file, ReadOptions options)
    {
        try
        {
            var container = Container.Of(file, options.Layout?.Encoding);
            return container.IsStatement ? StatementBook.Read(container, options) : TableBook.Read(container, options);
        }
        catch (OverflowException)
        {
            throw new RefusalException(
                file.Name,
                "Its figures are too large to be real.",
                "Check the scale of its columns."
            );
        }
        catch (RegexMatchTimeoutException slow)
        {
            throw new RefusalException(
                file.Name,
                $"The layout's pattern /{slow.Pattern}/ takes too long on it.",
                "Write a simpler pattern."
            );
        }
        catch (OutOfMemoryException)
        {
            // The limits are for one file, and several may be read side by side.
            throw new RefusalException(
                file.Name,
                "The file is over the limit of the memory that is left.",
                "Give Verifier more memory."
            );
        }
    }
}
