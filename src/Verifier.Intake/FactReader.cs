using Verifier.Core.Arrays;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Intake.Facts;
using Verifier.Intake.Files;
using Verifier.Intake.Formats;
using Verifier.Intake.Kinds;

namespace Verifier.Intake;

/// <summary>Reads a table of facts: constituents, reference data, company figures, past returns.</summary>
internal static class FactReader
{
    public static FactSpec Security => FactColumns.Security;

    public static FactSpec Date => FactColumns.Date;

    /// <summary>None for the kinds that have standard columns.</summary>
    public static FactSpec[]? NeededFor(InputKind kind) =>
        InputKinds.Of(kind) is FactKind facts ? [.. facts.Needed] : null;

    /// <param name="file">Any table.</param>
    /// <param name="what">Its name in messages.</param>
    /// <param name="needed">The columns that the header must have.</param>
    /// <param name="optional">The others to read.</param>
    public static FactTable Read(
        InputFile file,
        string what,
        IEnumerable<FactSpec> needed,
        IEnumerable<FactSpec> optional
    )
    {
        using var table = TableOpener.Open(file, FactTables.Request(what, needed, optional, new Symbols()));
        return FactTables.Read(table);
    }
}
