using System.Data.Common;

namespace Verifier.Ledger.Stores;

/// <summary>Runs statements whose values are the parameters <c>@p0</c>, <c>@p1</c> and so on.</summary>
internal static class Sql
{
    public static void Run(this DbConnection connection, string sql, params object[] values)
    {
        using var command = Command(connection, sql, values);
        command.ExecuteNonQuery();
    }

    public static List<T> Query<T>(
        this DbConnection connection,
        string sql,
        Func<DbDataReader, T> read,
        params object[] values
    )
    {
        using var command = Command(connection, sql, values);
        using var reader = command.ExecuteReader();
        List<T> rows = [];
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>
    /// SQLite lets a column hold any type. One of the wrong type is read as a value that matches no hash.
    /// </summary>
    public static string Text(this DbDataReader row, int column) => row.GetValue(column) as string ?? "\uFFFD";

    public static long Whole(this DbDataReader row, int column) => row.GetValue(column) as long? ?? -1;

    private static DbCommand Command(DbConnection connection, string sql, object[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{index}", value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
