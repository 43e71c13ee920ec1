namespace Verifier.Ledger.Stores;

/// <summary>
/// The script at index n takes a store from version n to n + 1. A released script never changes: the audit compares
/// with it.
/// </summary>
internal static class Schema
{
    public static IReadOnlyList<string> Sqlite { get; } =
    [
        """
            CREATE TABLE ledger_entries (
              fund TEXT NOT NULL, sequence INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT NOT NULL, month TEXT NOT NULL, at TEXT NOT NULL,
              actor TEXT NOT NULL, body TEXT NOT NULL, blobs TEXT NOT NULL, previous_hash TEXT NOT NULL, hash TEXT NOT NULL);
            CREATE INDEX ledger_entries_by_kind ON ledger_entries (kind, month);
            CREATE INDEX ledger_entries_by_month ON ledger_entries (month);
            CREATE TABLE ledger_blobs (
              fund TEXT NOT NULL, hash TEXT NOT NULL, part INTEGER NOT NULL, length INTEGER NOT NULL, checksum TEXT NOT NULL,
              content BLOB NOT NULL, PRIMARY KEY (fund, hash, part));
            CREATE TRIGGER ledger_entries_no_update BEFORE UPDATE ON ledger_entries BEGIN SELECT RAISE(ABORT, 'the ledger only appends'); END;
            CREATE TRIGGER ledger_entries_no_delete BEFORE DELETE ON ledger_entries BEGIN SELECT RAISE(ABORT, 'the ledger only appends'); END;
            CREATE TRIGGER ledger_blobs_no_update BEFORE UPDATE ON ledger_blobs BEGIN SELECT RAISE(ABORT, 'the ledger only appends'); END;
            CREATE TRIGGER ledger_blobs_no_delete BEFORE DELETE ON ledger_blobs BEGIN SELECT RAISE(ABORT, 'the ledger only appends'); END;
            """,
    ];

    public static IReadOnlyList<string> Postgres { get; } =
    [
        """
            CREATE TABLE ledger_entries (
              fund text NOT NULL, sequence bigint NOT NULL, kind text NOT NULL, month text NOT NULL, at text NOT NULL,
              actor text NOT NULL, body text NOT NULL, blobs text NOT NULL, previous_hash text NOT NULL, hash text NOT NULL,
              PRIMARY KEY (fund, sequence));
            CREATE INDEX ledger_entries_by_kind ON ledger_entries (fund, kind, month);
            CREATE INDEX ledger_entries_by_month ON ledger_entries (fund, month);
            CREATE TABLE ledger_blobs (
              fund text NOT NULL, hash text NOT NULL, part bigint NOT NULL, length bigint NOT NULL, checksum text NOT NULL,
              content bytea NOT NULL, PRIMARY KEY (fund, hash, part));
            ALTER TABLE ledger_blobs ALTER content SET STORAGE EXTERNAL;
            CREATE OR REPLACE FUNCTION ledger_only_appends() RETURNS trigger LANGUAGE plpgsql
              AS $$ BEGIN RAISE EXCEPTION 'the ledger only appends'; END $$;
            CREATE TRIGGER only_appends BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_entries EXECUTE FUNCTION ledger_only_appends();
            CREATE TRIGGER only_appends BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_blobs EXECUTE FUNCTION ledger_only_appends();
            """,
    ];
}
