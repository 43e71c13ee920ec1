using Npgsql;
using Verifier.Ledger.Stores;

namespace Verifier.Tests.Support;

/// <summary>
/// An empty schema on the server that <c>.ci/postgres</c> started. Without a server, making one skips the test.
/// </summary>
internal sealed class TempPostgres : IDisposable
{
    private const string Variable = "VERIFIER_TEST_POSTGRES";

    private readonly string schema = $"test_{Guid.NewGuid():N}";

    public TempPostgres()
    {
        var server = Environment.GetEnvironmentVariable(Variable);
        if (string.IsNullOrWhiteSpace(server))
        {
            Assert.Ignore($"{Variable} holds no connection string.");
        }

        ConnectionString = new NpgsqlConnectionStringBuilder(server)
        {
            SearchPath = schema,
            Pooling = false,
        }.ConnectionString;
        Run($"CREATE SCHEMA {schema}");
    }

    public string ConnectionString { get; }

    public NpgsqlConnection Connect()
    {
        var connection = new NpgsqlConnection(ConnectionString);
        connection.Open();
        return connection;
    }

    public void Run(string sql)
    {
        using var connection = Connect();
        connection.Run(sql);
    }

    public void Dispose() => Run($"DROP SCHEMA {schema} CASCADE");
}
