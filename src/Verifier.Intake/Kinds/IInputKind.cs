using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Intake.Books;
using Verifier.Intake.Grids;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Kinds;

/// <summary>
/// What there is to know of one kind of input: who sends it, how it is read, and what it is used for.
/// </summary>
internal interface IInputKind
{
    InputKind Kind { get; }

    /// <summary>The kind whose columns, layouts and standard formats it shares. For most, that is its own.</summary>
    InputKind ReadAs { get; }

    /// <summary>The parties that may be its source.</summary>
    IReadOnlyList<Party> Senders { get; }

    /// <summary>Whether a source may give it in another currency than the fund's, to be converted.</summary>
    bool MayBeInOtherCurrency { get; }

    /// <summary>Whether a custodian's file of it says what the fund is worth.</summary>
    bool ValuesTheFund { get; }

    /// <summary>Whether a month's file is needed again for the opening of the next.</summary>
    bool OpensNextMonth { get; }

    /// <summary>Whether a quiet month's file may repeat older rows, and have none of its own month.</summary>
    bool MayHoldOnlyOlderRows { get; }

    /// <summary>The further columns that the fund's rules read from this party's file.</summary>
    IReadOnlyList<FactSpec> FactsReadBy(Fund fund, Party sender);

    /// <summary>What is asked of its table, with the built-in layouts that may know it.</summary>
    TableRequest Request();

    Table Open(RecognisedFile input, ReadOptions options);

    /// <summary>
    /// Reads the rows of the table that it has opened, and gives the values' currency if the file states it.
    /// </summary>
    string? ReadInto(FileBook book, Table table, ReadOptions options);

    StandardTable InStandardColumns(FileBook book);
}
