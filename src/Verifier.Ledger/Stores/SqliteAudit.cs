using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace Verifier.Ledger.Stores;

/// <summary>What a SQLite file can show of tampering beyond the fund's own rows.</summary>
internal static class SqliteAudit
{
    public static void Run(DbConnection database, string fund, IReadOnlyList<string> migrations, List<string> signs)
    {
        using var model = new SqliteConnection("Data Source=:memory:");
        model.Open();
        model.Run(string.Join('\n', migrations));
        var (expected, found) = (Objects(model), Objects(database));
        signs.AddRange(
            expected.Except(found).Select(one => $"The ledger's {one.Type} {one.Name} was removed or changed.")
        );
        signs.AddRange(
            found
                .ExceptBy(expected.Select(one => one.Name), one => one.Name)
                .Select(one => $"The {one.Type} {one.Name} was added.")
        );

        signs.AddRange(
            database
                .Query("PRAGMA integrity_check(10)", row => row.Text(0))
                .Where(answer => answer != "ok")
                .Select(answer => $"The database file is damaged: {answer.ReplaceLineEndings(" ")}")
        );
        if (found.Count(one => one is { Type: "table", Name: "ledger_entries" or "ledger_blobs" }) < 2)
        {
            return;
        }

        signs.AddRange(
            database.Query(
                "SELECT sequence FROM ledger_entries WHERE fund IS NOT @p0",
                row => $"Entry {row.Whole(0)} was altered or inserted: it names another fund.",
                fund
            )
        );
        signs.AddRange(
            database.Query(
                "SELECT DISTINCT hash FROM ledger_blobs WHERE fund IS NOT @p0",
                row => $"The stored file {row.Text(0)} was altered or inserted: it names another fund.",
                fund
            )
        );

        // SQLite counts the entries itself, which shows a cut at the end even without an anchor, unless the count was
        // changed too.
        var (counted, counters, newest) = database.Query(
            """
            SELECT coalesce((SELECT seq FROM sqlite_sequence WHERE name = 'ledger_entries'), 0),
              (SELECT count(*) FROM sqlite_sequence),
              (SELECT coalesce(max(sequence), 0) FROM ledger_entries)
            """,
            row => (row.Whole(0), row.Whole(1), row.Whole(2))
        )[0];
        if (counted != newest)
        {
            signs.Add(
                $"The database has counted {counted} entries, but the newest is number {newest}: "
                    + "entries were cut off, or the count was altered."
            );
        }
        else if (counters != 1)
        {
            signs.Add("The database's count of entries was removed or added to.");
        }
    }

    private static List<(string Type, string Name, string Sql)> Objects(DbConnection database) =>
        database.Query("SELECT type, name, sql FROM sqlite_master WHERE name NOT GLOB 'sqlite_*' ORDER BY name", row =>
            (row.Text(0), row.Text(1), row.Text(2).ReplaceLineEndings("\n"))
        );
}
